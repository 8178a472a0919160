import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  phone,
  pointOn,
  settle,
  slider,
  sliderValue,
  tablet,
  touchscreen,
  useBrowser,
  waitForParam,
  waitForSlider,
} from '../support/browser.mjs';
import { startServer } from '../support/server.mjs';

describe('gestures and layout', () => {
  const openPanel = useBrowser();

  async function start(t, device) {
    const server = await startServer(t);
    await server.call('PATCH', '/params', { 'fresnel.scale': 1, 'refraction.strength': 1 });
    const page = await openPanel(t, server.url, { device });
    return { server, page, touch: await touchscreen(page) };
  }

  it('a finger drags a slider from wherever it lands, without a jump', async (t) => {
    const { server, page, touch } = await start(t, phone);
    await touch.press(await pointOn(page, 'Fresnel scale', 0.6));
    assert.equal(await sliderValue(page, 'Fresnel scale'), 1);
    await touch.slideTo(await pointOn(page, 'Fresnel scale', 0.85));
    await touch.lift();
    await waitForParam(server, 'fresnel.scale', 2);
  });

  it('two fingers move two sliders, in at most one message a frame', async (t) => {
    const { server, page, touch } = await start(t, tablet);
    await page.evaluate(() => {
      let frame = 0;
      const count = () => requestAnimationFrame(() => (frame++, count()));
      count();
      window.framesOfSends = [];
      const send = WebSocket.prototype.send;
      WebSocket.prototype.send = function (message) {
        if (message.includes('params.set')) window.framesOfSends.push(frame);
        send.call(this, message);
      };
    });
    await touch.press(await pointOn(page, 'Refraction strength', 0.5), await pointOn(page, 'Fresnel scale', 0.25));
    await touch.slideTo(await pointOn(page, 'Refraction strength', 0.2), await pointOn(page, 'Fresnel scale', 0.75));
    await touch.lift();
    await waitForParam(server, 'refraction.strength', 0.4);
    await waitForParam(server, 'fresnel.scale', 3);
    const frames = await page.evaluate(() => window.framesOfSends);
    assert.deepEqual(frames, [...new Set(frames)]);
  });

  it('a swipe that starts on a slider scrolls the page and changes nothing', async (t) => {
    const { server, page, touch } = await start(t, phone);
    const from = await pointOn(page, 'Fresnel scale', 0.7);
    await touch.press(from);
    await touch.slideTo({ x: from.x + 40, y: from.y - 200 });
    await touch.lift();
    await page.waitForFunction(() => scrollY > 100);
    await settle(page, server);
    assert.equal(await server.get('/params/fresnel.scale'), 1);
  });

  it('the wheel over a focused slider scrolls the page and changes nothing', async (t) => {
    const { server, page } = await start(t, tablet);
    await slider(page, 'Fresnel scale').focus();
    await slider(page, 'Fresnel scale').hover();
    await page.mouse.wheel(0, 200);
    await page.waitForFunction(() => scrollY > 100);
    await settle(page, server);
    assert.equal(await server.get('/params/fresnel.scale'), 1);
  });

  it("a held slider stays under the pointer through another client's change, and follows once let go", async (t) => {
    const { server, page } = await start(t, tablet);
    const { x, y } = await pointOn(page, 'Fresnel scale', 0.75);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await waitForParam(server, 'fresnel.scale', 3);
    await server.call('PATCH', '/params', { 'fresnel.scale': 0.5, 'refraction.strength': 2 });
    await waitForSlider(page, 'Refraction strength', 2);
    assert.equal(await sliderValue(page, 'Fresnel scale'), 3);
    await page.mouse.up();
    await waitForSlider(page, 'Fresnel scale', 0.5);
  });

  for (const [name, device] of Object.entries({ tablet, phone })) {
    it(`a ${name} has the picture and the main controls on its first screen, and nothing too wide`, async (t) => {
      const { page } = await start(t, device);
      const { width, height } = device.viewport;
      for (const part of [page.locator('.picture'), page.getByRole('group', { name: 'Main controls' })]) {
        const box = await part.boundingBox();
        assert.ok(box.height > 200 && box.y + box.height <= height, JSON.stringify(box));
      }
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    });
  }
});
