// Every glTF 2, OBJ and FBX model of assimp-testmodels, which mixes good files with broken ones.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import test, { after } from 'node:test';
import { startStudio } from '../render/studio.mjs';
import { LIBRARY, withNeighbours } from './harness.mjs';

/** Those that must be refused, and why. All the others must draw. */
const REFUSALS = [
  [/PrimitiveMode_(0[0-37-9]|10)|point_cloud|testline|testpoints|SceneWithoutNodes/, /no triangles/],
  [/number_formats/, /any area/],
  [/BoxWithInfinites/, /infinite/],
  [/MissingBin/, /needs BoxTextured0\.bin/],
  [/AllIndicesOutOfRange|RecursiveNodes|SchemaFailures|NoScene|texcoord_crash|wrongTypes/, /cannot be read as glTF: ./],
  [/transparentTest/, /cannot be read as FBX: ./], // Its zero bytes have become spaces.
  [/malformed\.obj/, /cannot be read as OBJ: ./],
  [/empty\.obj/, /empty/],
];

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(path.join(folder, entry.name)) : path.join(folder, entry.name),
  );
}

const isGltf1 = (file) => file.startsWith(`${LIBRARY}/glTF/`);
const models = filesUnder(LIBRARY).filter((file) => /\.(glb|gltf|obj|fbx)$/i.test(file) && !isGltf1(file));
const studio = startStudio(after);

// A black floor under a white sky, so that whatever is lit stands out. The view is aslant, for the flat models.
const STAGE = {
  'scene.floor_color': [0, 0, 0],
  'fresnel.scale': 0,
  'sky.color': [1, 1, 1],
  'camera.yaw': 35,
  'camera.distance': 6,
};
const draw = (set, assets) => studio.radiance({ looks: ['calibration', STAGE], set, assets, size: [64, 48] });

test('each model draws, or is refused with a reason', async (t) => {
  assert.ok(models.length >= 90, `assimp-testmodels has only ${models.length} models`);
  const empty = await draw({});
  for (const file of models) {
    await t.test(path.relative(LIBRARY, file), async () => {
      const drawn = draw({ 'object.model': path.basename(file) }, withNeighbours(file));
      const [, reason] = REFUSALS.find(([pattern]) => pattern.test(file)) ?? [];
      if (reason) return assert.rejects(drawn, ({ actual }) => reason.test(actual));
      const { data } = await drawn;
      assert.ok(data.every(Number.isFinite));
      const changed = data.filter((value, i) => Math.abs(value - empty.data[i]) > 0.005).length / 3;
      assert.ok(changed >= 10, `it covers ${changed} pixels`);
    });
  }
});
