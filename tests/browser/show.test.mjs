import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  eventually,
  labelOf,
  sliderValue,
  typeValue,
  useBrowser,
  waitForParam,
  waitForSlider,
} from '../support/browser.mjs';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';

const file = (name) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(`all of ${name}`) });

describe('assets and automation', () => {
  const openPanel = useBrowser();

  it('an asset is chosen or uploaded, and what goes wrong shows beside it', async (t) => {
    const server = await startServer(t);
    const page = await openPanel(t, server.url);
    const label = await labelOf(server, 'scene.model');
    const list = page.getByRole('combobox', { name: label, exact: true });
    const upload = page.getByLabel(`Upload ${label}`, { exact: true });
    const control = page.locator('.control', { has: list });

    const model = '<b>Öl & Wasser #1.gltf';
    await upload.setInputFiles([file('bark.png'), file(model), file('mesh.bin')]);
    await waitForParam(server, 'scene.model', model);
    assert.equal(String(await server.get('/assets/mesh.bin')), 'all of mesh.bin');
    await eventually(async () => assert.equal(await list.inputValue(), model));
    assert.deepEqual(await list.getByRole('option').allTextContents(), ['None', model, 'bark.png', 'mesh.bin']);

    const viewer = await connect(server.url);
    await viewer.call('viewer.join', { name: 'foyer' });
    await viewer.call('viewer.report', { error: `scene.model: ${model}: it is cut off` });
    await control.getByText(`On foyer: ${model}: it is cut off`).waitFor();

    await upload.setInputFiles([file(`${'long'.repeat(16)}.glb`)]);
    await control.getByRole('alert').getByText(/64/).waitFor();
    await server.call('DELETE', `/assets/${encodeURIComponent(model)}`);
    await list.getByText(`${model} (not uploaded)`).waitFor({ state: 'attached' });
    await list.selectOption('None');
    await waitForParam(server, 'scene.model', '');
  });

  it('a control moves with an oscillator or a timeline, until it is set by hand', async (t) => {
    const server = await startServer(t);
    await server.call('PUT', '/params/fresnel.scale/oscillator', { shape: 'square', period: 1, min: 2, max: 3 });
    const page = await openPanel(t, server.url);
    const tag = page.locator('.driver');
    assert.deepEqual(await tag.allTextContents(), ['oscillator']);
    for (const value of [3, 2]) await waitForSlider(page, 'Fresnel scale', value);

    const keys = [0.5, 4].map((value, time) => ({ time, values: { 'fresnel.scale': value } }));
    await server.call('PUT', '/timelines/rise', { keys });
    await server.call('POST', '/timelines/rise/play');
    await waitForSlider(page, 'Fresnel scale', 4);
    assert.deepEqual(await tag.allTextContents(), ['timeline']);

    await typeValue(page, 'Fresnel scale', '1.5');
    await tag.waitFor({ state: 'detached' });
    assert.equal(await sliderValue(page, 'Fresnel scale'), 1.5);
  });
});
