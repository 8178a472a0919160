import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  answer,
  button,
  chooseFile,
  eventually,
  list,
  savedText,
  useBrowser,
  waitForParam,
  waitForRoute,
} from '../support/browser.mjs';
import { startServer } from '../support/server.mjs';
import { startViewer } from '../support/viewer.mjs';

const file = (name) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(`all of ${name}`) });

describe('assets', () => {
  const openPanel = useBrowser();

  async function start(t) {
    const server = await startServer(t);
    await server.call('POST', '/looks/calibration/apply');
    return { server, page: await openPanel(t, server.url, { view: 'assets' }) };
  }

  it("an asset is uploaded, chosen and deleted, and a real viewer's trouble with it shows beside it", async (t) => {
    const { server, page } = await start(t);
    const scenery = list(page, 'Your scenery');
    const upload = page.getByLabel('Upload Your scenery');
    const control = page.locator('.control', { has: scenery });

    const model = '<b>Öl & Wasser #1.gltf';
    await upload.setInputFiles([file('bark.png'), file(model), file('mesh.bin')]);
    await waitForParam(server, 'scene.model', model);
    assert.equal(await savedText(page, button(page, 'Download mesh.bin')), 'all of mesh.bin');
    assert.deepEqual(await scenery.getByRole('option').allTextContents(), ['None', model, 'bark.png', 'mesh.bin']);

    await startViewer(t, server.url, { name: 'foyer', size: '16x16' });
    await control.getByText(`On foyer: ${model}`).waitFor();

    await upload.setInputFiles([file(`${'long'.repeat(16)}.glb`)]);
    await control.getByRole('alert').getByText(/64/).waitFor();
    await button(page, `Delete ${model}`).click();
    await answer(page, 'Delete');
    await scenery.getByText(`${model} (not uploaded)`).waitFor({ state: 'attached' });
    await scenery.selectOption('None');
    await waitForParam(server, 'scene.model', '');
  });

  it('a slow upload shows its progress, and can be cancelled', async (t) => {
    const { server, page } = await start(t);
    const session = await page.context().newCDPSession(page);
    t.after(() => session.detach());
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput: 50_000,
    });
    await chooseFile(page, 'Upload files', 'sky.hdr', Buffer.alloc(2_000_000));
    const bar = page.getByRole('progressbar', { name: 'Uploading sky.hdr' });
    await eventually(async () => assert.ok(await bar.evaluate(({ value }) => value > 0 && value < 1)));
    await button(page, 'Cancel the upload').click();
    await page.getByRole('alert').getByText('sky.hdr: the upload was cancelled').waitFor();
    assert.deepEqual(await server.get('/assets'), []);
  });

  it('the whole show is backed up and restored', async (t) => {
    const { server, page } = await start(t);
    await server.call('PATCH', '/params', { rain: 7 });
    const backup = await savedText(page, button(page, 'Back up'));
    await server.call('PATCH', '/params', { rain: 0 });
    await chooseFile(page, 'Restore a show', 'show.json', backup);
    await answer(page, 'Replace');
    await waitForRoute(server, '/params/rain', 7);
  });
});
