import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  field,
  interceptedLink,
  settle,
  slider,
  sliderValue,
  typeValue,
  useBrowser,
  waitForParam,
  waitForSlider,
  waitForStatus,
} from '../support/browser.mjs';
import { startServer } from '../support/server.mjs';

describe('the connection', () => {
  const openPanel = useBrowser();

  it('two panels follow each other', async (t) => {
    const server = await startServer(t);
    const [one, other] = [await openPanel(t, server.url), await openPanel(t, server.url)];
    await slider(one, 'Fresnel scale').press('End');
    await waitForSlider(other, 'Fresnel scale', 4);
    await typeValue(other, 'Fresnel scale', '0.25');
    await waitForSlider(one, 'Fresnel scale', 0.25);
  });

  it('a panel opened in mid-fade shows where the fade will end', async (t) => {
    const server = await startServer(t);
    await server.call('PATCH', '/params?fade=600', { 'fresnel.scale': 4 });
    assert.equal(await sliderValue(await openPanel(t, server.url), 'Fresnel scale'), 4);
  });

  it('the late echo of an earlier move does not pull a slider back', async (t) => {
    const server = await startServer(t);
    const link = interceptedLink();
    const page = await openPanel(t, server.url, { prepare: link.prepare });
    link.stall();
    await typeValue(page, 'Fresnel scale', '0');
    await waitForParam(server, 'fresnel.scale', 0);
    await server.call('PATCH', '/params', { 'highlight.spread': 2 });
    await typeValue(page, 'Fresnel scale', '4');
    await waitForParam(server, 'fresnel.scale', 4);

    await link.deliverUpTo('highlight.spread');
    await waitForSlider(page, 'Highlight spread', 2);
    assert.equal(await sliderValue(page, 'Fresnel scale'), 4);
  });

  it("after a restart the panel shows the new server's values, and replays no move", async (t) => {
    const first = await startServer(t);
    const initial = await first.get('/params/fresnel.scale');
    const page = await openPanel(t, first.url);
    await slider(page, 'Fresnel scale').press('End');
    await waitForParam(first, 'fresnel.scale', 4);

    await first.stop();
    await waitForStatus(page, 'Offline');
    assert.ok(await field(page, 'Fresnel scale').isDisabled());
    await slider(page, 'Fresnel scale').press('Home');

    const second = await startServer(t, { port: first.port });
    await waitForStatus(page, 'Live');
    assert.equal(await sliderValue(page, 'Fresnel scale'), initial);
    await settle(page, second);
    assert.equal(await second.get('/params/fresnel.scale'), initial);
  });

  it('a silent link gathers no backlog, is given up, and is replaced', async (t) => {
    const server = await startServer(t);
    const link = interceptedLink();
    const page = await openPanel(t, server.url, { prepare: link.prepare });
    link.stall();
    for (let press = 0; press < 12; press++) await slider(page, 'Fresnel scale').press('ArrowRight', { delay: 20 });
    await waitForStatus(page, 'Offline');
    const moves = link.sent.filter(({ method }) => method === 'params.set');
    assert.ok(moves.length <= 4, `${moves.length} moves were sent`);

    await server.call('PATCH', '/params', { 'fresnel.scale': 0.5 });
    link.resume();
    await waitForStatus(page, 'Live');
    await settle(page, server);
    assert.equal(await server.get('/params/fresnel.scale'), 0.5);
    assert.equal(await sliderValue(page, 'Fresnel scale'), 0.5);
  });
});
