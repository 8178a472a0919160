import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  assertNear,
  eventually,
  phone,
  slopPx,
  pointOn,
  settle,
  slider,
  sliderValue,
  tablet,
  touchscreen,
  useBrowser,
  waitForParam,
  waitForSlider,
  watchMoves,
} from '../support/browser.mjs';
import { startServer } from '../support/server.mjs';

describe('gestures', () => {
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
    await touch.slideTo(await pointOn(page, 'Fresnel scale', 0.85, slopPx));
    await touch.lift();
    await waitForParam(server, 'fresnel.scale', 2);
  });

  it('two fingers move two sliders, in at most one message a frame, as one step to undo', async (t) => {
    const { server, page, touch } = await start(t, tablet);
    const framesOfMoves = await watchMoves(page);
    await touch.press(await pointOn(page, 'Refraction strength', 0.5), await pointOn(page, 'Fresnel scale', 0.25));
    await touch.slideTo(
      await pointOn(page, 'Refraction strength', 0.2, -slopPx),
      await pointOn(page, 'Fresnel scale', 0.75, slopPx),
    );
    await touch.lift();
    await waitForParam(server, 'refraction.strength', 0.4);
    await waitForParam(server, 'fresnel.scale', 3);
    const frames = await framesOfMoves();
    assert.deepEqual(frames, [...new Set(frames)]);

    await page.getByRole('button', { name: 'Undo' }).tap();
    await waitForSlider(page, 'Refraction strength', 1);
    await waitForSlider(page, 'Fresnel scale', 1);
    await page.keyboard.press('Control+Shift+Z');
    await waitForParam(server, 'fresnel.scale', 3);
  });

  it('a finger far from the track moves a slider finely, and scrolls nothing', async (t) => {
    const { server, page, touch } = await start(t, phone);
    await touch.press(await pointOn(page, 'Fresnel scale', 0.1));
    const near = await pointOn(page, 'Fresnel scale', 0.35, slopPx);
    await touch.slideTo(near);
    await touch.slideTo({ x: near.x, y: near.y - 300 });
    await slider(page, 'Fresnel scale').getByText('fine 1:20').waitFor();
    await touch.slideTo({ x: (await pointOn(page, 'Fresnel scale', 0.85, slopPx)).x, y: near.y - 300 });
    await touch.lift();
    await eventually(async () => assertNear(await server.get('/params/fresnel.scale'), 2 + 2 / 20, 0.005));
    assert.equal(await page.evaluate(() => scrollY), 0);
  });

  it('a tap changes nothing, and a double tap resets one channel', async (t) => {
    const { server, page, touch } = await start(t, phone);
    await server.call('PATCH', '/params', { 'absorption.rgb': [1, 2, 3] });
    await waitForSlider(page, 'Absorption G', 2);
    await touch.tap(await pointOn(page, 'Absorption R', 0.1));
    await touch.tap(await pointOn(page, 'Absorption G', 0.1), 2);
    const { params } = await server.get('/schema');
    await waitForParam(server, 'absorption.rgb', [1, params.find(({ key }) => key === 'absorption.rgb').default[1], 3]);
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
    await slider(page, 'Gusts').focus();
    await slider(page, 'Gusts').hover();
    const before = await server.get('/params/wind.gusts');
    await page.mouse.wheel(0, 200);
    await page.waitForFunction(() => scrollY > 100);
    await settle(page, server);
    assert.equal(await server.get('/params/wind.gusts'), before);
  });

  it("a held slider stays under the pointer through another client's change, and follows once let go", async (t) => {
    const { server, page, touch } = await start(t, tablet);
    await touch.press(await pointOn(page, 'Fresnel scale', 0.25));
    await touch.slideTo(await pointOn(page, 'Fresnel scale', 0.75, slopPx));
    await waitForParam(server, 'fresnel.scale', 3);
    await server.call('PATCH', '/params', { 'fresnel.scale': 0.5, 'refraction.strength': 2 });
    await waitForSlider(page, 'Refraction strength', 2);
    assert.equal(await sliderValue(page, 'Fresnel scale'), 3);
    await touch.lift();
    await waitForSlider(page, 'Fresnel scale', 0.5);
  });
});
