import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventually, pointOn, sliderValue, typeValue, useBrowser, waitForParam } from '../support/browser.mjs';
import { crop, decodePng, psnr } from '../support/image.mjs';
import { startServer } from '../support/server.mjs';
import { startViewer } from '../support/viewer.mjs';
import { startXvfb } from '../support/xvfb.mjs';

const [width, height] = [96, 64];

/** Frozen, and looking down so widely on a breeze that the bed and some glints are in view wherever the sun is. */
const view = { 'time.scale': 0, 'wind.speed': 6, 'camera.pitch': 60, 'camera.fov': 120, 'camera.distance': 4 };

const mainControls = {
  'Absorption R': 'absorption.rgb',
  'Refraction strength': 'refraction.strength',
  'Fresnel scale': 'fresnel.scale',
  'Highlight spread': 'highlight.spread',
};

describe('end to end', () => {
  const openPanel = useBrowser();

  it('each main control changes the picture of two viewers alike, and putting it back restores it', async (t) => {
    const server = await startServer(t);
    await server.call('PATCH', '/params', view);
    const display = await startXvfb({ width, height });
    const size = `${width}x${height}`;
    await startViewer(t, server.url, { name: 'headless', size });
    await startViewer(t, server.url, { name: 'window', size, display }).finally(() => t.after(display.stop));
    await eventually(async () => assert.equal((await server.get('/viewers')).length, 2));
    const page = await openPanel(t, server.url);

    await display.xdotool(`mousemove 0 ${height - 1}`);
    const aboveCursor = (image) => crop(image, 0, 0, width, height - 16);

    /** The frame that both viewers give, once it is also on the screen. */
    async function sharedFrame() {
      const frameOf = async (viewer) => decodePng(await server.get(`/viewers/${viewer}/frame.png`));
      const [headless, window] = await Promise.all([frameOf('headless'), frameOf('window')]);
      assert.equal(psnr(headless, window), Infinity, 'the viewers differ');
      await eventually(async () =>
        assert.equal(psnr(aboveCursor(await display.screenshot()), aboveCursor(window)), Infinity),
      );
      return window;
    }

    const original = await sharedFrame();
    for (const [name, key] of Object.entries(mainControls)) {
      const [value, shown] = [await server.get(`/params/${key}`), await sliderValue(page, name)];
      const [from, to] = [await pointOn(page, name, 0.1), await pointOn(page, name, 0.55)];
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y);
      await page.mouse.up();
      await eventually(async () => assert.notDeepEqual(await server.get(`/params/${key}`), value));
      const likeness = psnr(await sharedFrame(), original);
      assert.ok(likeness < 60, `${name} left the picture as it was: ${likeness} dB`);

      await typeValue(page, name, String(shown));
      await waitForParam(server, key, value);
      assert.equal(psnr(await sharedFrame(), original), Infinity, `${name} did not restore the picture`);
    }

    const picture = page.getByRole('img', { name: 'Live picture from headless' });
    await eventually(async () => assert.equal(await picture.evaluate((canvas) => canvas.width), width));
  });
});
