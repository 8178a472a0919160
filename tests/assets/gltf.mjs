// Writes glTF 2 documents, with their numbers embedded.

export const TRIANGLE = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
];

const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };
const COMPONENT_TYPES = { Float32Array: 5126, Uint16Array: 5123 };

/**
 * `describe(data)` gives what differs from one node that holds one triangle; its `attributes` are that triangle's.
 * `data(rows, ArrayType)` stores a list of vectors, and gives its accessor.
 */
export function gltf(describe = () => ({})) {
  const [accessors, bufferViews, buffers] = [[], [], []];
  function data(rows, Type = Float32Array) {
    const bytes = Buffer.from(new Type(rows.flat()).buffer);
    const bound = (pick) => rows[0].map((_, i) => Math.fround(pick(...rows.map((row) => row[i]))));
    const byteLength = bytes.length;
    buffers.push({ byteLength, uri: `data:application/octet-stream;base64,${bytes.toString('base64')}` });
    bufferViews.push({ buffer: buffers.length - 1, byteLength });
    accessors.push({
      bufferView: bufferViews.length - 1,
      componentType: COMPONENT_TYPES[Type.name],
      count: rows.length,
      type: TYPES[rows[0].length],
      min: bound(Math.min),
      max: bound(Math.max),
    });
    return accessors.length - 1;
  }
  const POSITION = data(TRIANGLE);
  const { attributes, ...rest } = describe(data);
  return {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION, ...attributes }, material: rest.materials && 0 }] }],
    accessors,
    bufferViews,
    buffers,
    ...rest,
  };
}

/** A triangle whose uv is its xy, with the image at `uri`. `use` adds to the reference to its texture. */
export function textured(uri, { use, ...material } = {}) {
  return gltf((data) => ({
    attributes: {
      TEXCOORD_0: data(TRIANGLE.map(([x, y]) => [x, y])),
      TEXCOORD_1: data(TRIANGLE.map(() => [0.25, 0.5])),
    },
    extensionsUsed: use?.extensions && Object.keys(use.extensions),
    images: [{ uri }],
    textures: [{ source: 0 }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0, ...use } }, ...material }],
  }));
}

/** An animation in which `path` of `node` takes `values` at whole seconds from 0. */
export function clip(data, node, path, values) {
  return {
    samplers: [{ input: data(values.map((_, second) => [second])), output: data(values) }],
    channels: [{ sampler: 0, target: { node, path } }],
  };
}
