// Touching the live picture of a real viewer.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import {
  assertNear,
  eventually,
  middleOf,
  touchscreen,
  useBrowser,
  waitForParam,
  waitForRoute,
} from '../support/browser.mjs';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { startViewer } from '../support/viewer.mjs';

/** From 10 m straight down, the picture is 20 m high, with north at the top. */
const fromAbove = {
  'camera.target': [0, 0, 0],
  'camera.yaw': 0,
  'camera.pitch': 90,
  'camera.distance': 10,
  'camera.fov': 90,
};

describe('the live picture', () => {
  const openPanel = useBrowser();
  let server, viewer, listener;

  before(async () => {
    server = await startServer();
    await server.call('POST', '/looks/calibration/apply');
    viewer = await startViewer(null, server.url, { name: '2', size: '32x32' });
    listener = await connect(server.url);
  });

  after(async () => {
    await listener.close();
    await viewer.stop();
    await server.stop();
  });

  async function start(t, values) {
    await server.call('PATCH', '/params', { ...fromAbove, ...values });
    const page = await openPanel(t, server.url);
    const picture = page.getByRole('img', { name: 'Live picture from 2' });
    await eventually(async () => assert.equal(await picture.evaluate((canvas) => canvas.width), 32));
    const [middle, { height }] = [await middleOf(picture), await picture.boundingBox()];
    /** In heights of the picture from its middle, with y down. */
    const at = (x, y) => ({ x: middle.x + x * height, y: middle.y + y * height });
    return { page, picture, at, touch: await touchscreen(page) };
  }

  async function assertRippleAt(x, z) {
    const { ripples } = await listener.notification('changed', ({ ripples }) => ripples);
    assertNear(ripples[0].x, x, 0.1);
    assertNear(ripples[0].z, z, 0.1);
  }

  it('a drag orbits, a pinch zooms, and so do the keys', async (t) => {
    const { picture, at, touch } = await start(t, { 'camera.yaw': 350, 'camera.pitch': 10 });
    await touch.press(at(0, 0));
    await touch.slideTo(at(1 / 3, 1 / 9));
    await touch.lift();
    await eventually(async () => assertNear(await server.get('/params/camera.yaw'), 20, 0.1));
    assertNear(await server.get('/params/camera.pitch'), 20, 0.1);

    await touch.press(at(-0.2, 0), at(0.2, 0));
    await touch.slideTo(at(-0.4, 0), at(0.4, 0));
    await touch.lift();
    await eventually(async () => assertNear(await server.get('/params/camera.distance'), 5, 0.02));
    assertNear(await server.get('/params/camera.yaw'), 20, 0.1);

    await picture.press('ArrowLeft');
    await eventually(async () => assertNear(await server.get('/params/camera.yaw'), 18, 0.1));
    for (let press = 0; press < 5; press++) await picture.press('Shift+ArrowDown');
    await waitForParam(server, 'camera.pitch', 90);
  });

  it('a tap starts a ripple under the finger, and none in the sky', async (t) => {
    const { at, touch } = await start(t, { 'camera.target': [3, 2, 0], 'camera.yaw': 90, 'camera.pitch': 0 });
    await touch.tap(at(0, -0.25));
    // The eye is at (-7, 2, 0) and looks east. This ray falls 1 in 2, and goes 1 in 2 to the south.
    await touch.tap(at(0.25, 0.25));
    await assertRippleAt(-3, 2);
  });

  it("a tap on a wall's screen allows for its place and its keystone", async (t) => {
    const { page, at, touch } = await start(t);
    const keystone = [
      [0.25, 0],
      [0.75, 0],
      [1, 1],
      [0, 1],
    ];
    await server.call('PUT', '/wall', { columns: 2, rows: 1, screens: [{ name: '2', keystone }] });
    t.after(() => server.call('DELETE', '/wall'));
    await waitForRoute(server, '/viewers', '2', ([{ screen }]) => screen);
    await page.getByRole('link', { name: 'Screens' }).click();
    await page.getByRole('button', { name: /^2 viewer 2 \d+ fps/ }).waitFor();
    // The trapezium's diagonals cross a third of the way down: the middle of the right screen, which spans 0 to 20 m.
    await touch.tap(at(0, 1 / 3 - 0.5));
    await assertRippleAt(10, 0);
  });
});
