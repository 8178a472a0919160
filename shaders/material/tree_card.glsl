uniform sampler2DArray tree_cards; // Premultiplied by coverage (a). r: openness; gb: the normal's x and y about 0.5

in vec3 card_uv;

// Ends the fragment if it falls between the leaves.
vec3 leaves() {
    vec4 card = texture(tree_cards, card_uv, -0.4);
    if (card.a < 0.42)
        discard;
    return card.rgb / card.a;
}
