// The screen's part of the scene, as it is.
uniform sampler2D source;
uniform vec4 screen_in_canvas; // uv = screen * xy + zw
uniform bool resample;

in vec2 target_uv;
out vec4 color;

void main() {
    vec2 uv = target_uv * screen_in_canvas.xy + screen_in_canvas.zw;
    color = resample ? textureLod(source, uv, 0.0) : texelFetch(source, ivec2(uv * vec2(textureSize(source, 0))), 0);
}
