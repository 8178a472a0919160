import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { crop } from '../support/image.mjs';
import { runViewer, until } from '../support/viewer.mjs';
import { startXvfb } from '../support/xvfb.mjs';
import { SKY_ONLY, assertFailure, isColor, join, picture, startShow } from './harness.mjs';

let display;
before(async () => (display = await startXvfb()));
after(() => display.stop());

const RED = [255, 0, 0];
const RED_SKY = { ...SKY_ONLY, 'sky.color': [1, 0, 0] };

test('--timings shows a chart in the corner, even of a frozen scene, and T hides it', async (t) => {
  const server = await startShow(t, { ...RED_SKY, 'time.scale': 0 });
  await join(t, server, { display, size: '240x180', args: ['--timings'] });
  const hasInk = ({ data }) => data.some((value, i) => i % 3 === 1 && value > 200);
  await until(async () => hasInk(crop(await picture(server, 'viewer'), 0, 100, 60, 30)));
  assert.ok(isColor(crop(await picture(server, 'viewer'), 200, 0, 40, 180), RED));

  await display.xdotool('mousemove 20 20 key t');
  await until(async () => isColor(await picture(server, 'viewer'), RED));
});

test('--hold-fps halves the scale for a rate that is out of reach, and the picture keeps its size', async (t) => {
  const server = await startShow(t, RED_SKY);
  const env = { LIBGL_ALWAYS_SOFTWARE: '1' };
  const viewer = await join(t, server, { size: '640x360', args: ['--hold-fps', '1000'], env });
  await viewer.logged(/the render scale is now 0\.50/);
  const image = await picture(server, 'viewer');
  assert.ok(image.width === 640 && isColor(image, RED));
  assert.equal(await server.get('/params/quality.scale'), 1);
});

test('--hold-fps takes a rate, and is for live viewers alone', async () => {
  assertFailure(await runViewer(['--hold-fps', '0']), 2, /--hold-fps must be a number from 1 to 1000, but got "0"/);
  assertFailure(await runViewer(['--bench', '1', '--hold-fps', '60']), 2, /--hold-fps is for a live viewer/);
});
