import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  eventually,
  field,
  labelOf,
  slider,
  sliderValue,
  typeValue,
  useBrowser,
  waitForParam,
  waitForSlider,
} from '../support/browser.mjs';
import { startServer } from '../support/server.mjs';

describe('controls', () => {
  const openPanel = useBrowser();

  async function start(t, values = {}) {
    const server = await startServer(t);
    await server.call('PATCH', '/params', { 'fresnel.scale': 1, ...values });
    const { params } = await server.get('/schema');
    return { server, params, page: await openPanel(t, server.url) };
  }

  it('every parameter has a control named by its label, and the four main ones come first', async (t) => {
    const { page, params } = await start(t);
    const namesOf = (role) => page.getByRole(role).evaluateAll((all) => all.map((element) => element.ariaLabel));
    const labelsOf = (type) => params.filter((param) => param.type === type).map((param) => param.label);
    const channels = params.flatMap(({ label, channels = [] }) => channels.map((letter) => `${label} ${letter}`));

    const sliders = await namesOf('slider');
    assert.deepEqual(sliders.slice(0, 6), [
      'Absorption R',
      'Absorption G',
      'Absorption B',
      'Refraction strength',
      'Fresnel scale',
      'Highlight spread',
    ]);
    assert.deepEqual(sliders.sort(), [...labelsOf('number'), ...channels].sort());
    assert.deepEqual((await namesOf('switch')).sort(), labelsOf('switch').sort());
    assert.deepEqual((await namesOf('radiogroup')).sort(), labelsOf('choice').sort());
    assert.deepEqual((await namesOf('combobox')).sort(), labelsOf('asset').sort());
  });

  it('arrow keys move a slider by a hundredth of its range, and page keys by a tenth', async (t) => {
    const { page, server } = await start(t);
    const expected = {
      ArrowRight: 1.04,
      ArrowUp: 1.08,
      PageUp: 1.48,
      ArrowLeft: 1.44,
      ArrowDown: 1.4,
      PageDown: 1,
      End: 4,
      Home: 0,
    };
    for (const [key, value] of Object.entries(expected)) {
      await slider(page, 'Fresnel scale').press(key);
      await waitForParam(server, 'fresnel.scale', value);
    }
  });

  it('every slider can be stepped from one end of its range to the other', async (t) => {
    const { page, params } = await start(t);
    // One slider of each kind of range; a bearing shows 0 to 360 whatever the server allows.
    const kinds = new Map(
      params.map((p) => [[p.type, p.logarithmic, p.integer, p.bearing, p.least, Math.sign(p.min)].join(), p]),
    );
    for (const param of [...kinds.values()].filter(({ min }) => min !== undefined)) {
      const name = param.channels ? `${param.label} ${param.channels[0]}` : param.label;
      const [min, max] = param.bearing ? [0, 360] : [param.min, param.max];
      const steps = await slider(page, name).evaluate(async (element) => {
        const values = [];
        for (const key of ['Home', ...Array(200).fill('ArrowRight')]) {
          element.dispatchEvent(new KeyboardEvent('keydown', { key }));
          await null; // Lets the panel render.
          values.push(Number(element.ariaValueNow));
        }
        return values;
      });
      assert.deepEqual([steps[0], steps.at(-1)], [min, max], name);
      assert.ok(
        steps.slice(1).every((value, i) => value > steps[i] || value === max),
        `${name}: ${steps}`,
      );
      assert.ok(!param.integer || steps.every(Number.isInteger), `${name}: ${steps}`);
    }
  });

  it('a logarithmic slider gives its lowest tenth more than half of the track', async (t) => {
    const { page } = await start(t);
    await slider(page, 'Absorption R').click();
    const middle = await sliderValue(page, 'Absorption R');
    assert.ok(middle > 0.01 && middle < 1, String(middle));
  });

  it('a typed value may have a decimal comma, and leaves the other channels alone', async (t) => {
    const { page, server } = await start(t, { 'absorption.rgb': [1, 2, 3] });
    await typeValue(page, 'Absorption G', ' 0,35 ');
    await waitForParam(server, 'absorption.rgb', [1, 0.35, 3]);
    await eventually(async () => assert.equal(await field(page, 'Absorption G').inputValue(), '0.35'));
  });

  it('leaving a field sends what was typed, unless Escape took it back', async (t) => {
    const { page, server } = await start(t, { 'refraction.strength': 1 });
    await field(page, 'Refraction strength').fill('2');
    await page.keyboard.press('Escape');
    await field(page, 'Fresnel scale').fill('3');
    await page.keyboard.press('Tab');
    await waitForParam(server, 'fresnel.scale', 3);
    assert.equal(await server.get('/params/refraction.strength'), 1);
  });

  it("a refused value shows the server's reason, and stays in the field until the next change", async (t) => {
    const { page, server } = await start(t);
    const { body } = await server.request('PUT', '/params/fresnel.scale', 9);
    await typeValue(page, 'Fresnel scale', '9');
    assert.equal(await page.getByRole('alert').textContent(), body.error.message);
    assert.equal(await field(page, 'Fresnel scale').inputValue(), '9');
    assert.equal(await sliderValue(page, 'Fresnel scale'), 1);

    await slider(page, 'Fresnel scale').press('End');
    await page.getByRole('alert').waitFor({ state: 'detached' });
    assert.equal(await field(page, 'Fresnel scale').inputValue(), '4.00');
  });

  it('text that is no finite number is refused, not read as one', async (t) => {
    const { page, server } = await start(t);
    for (const text of ['', 'deep', '1,2,3', '0x2', '2 m', '1e999']) {
      await typeValue(page, 'Fresnel scale', text);
      assert.equal(await page.getByRole('alert').textContent(), `“${text}” is not a number`);
    }
    assert.equal(await server.get('/params/fresnel.scale'), 1);
  });

  it('reset puts a parameter back to its default', async (t) => {
    const { page, server, params } = await start(t, { 'absorption.rgb': [1, 2, 3] });
    await page.getByRole('button', { name: 'Reset Absorption', exact: true }).click();
    await waitForParam(server, 'absorption.rgb', params.find(({ key }) => key === 'absorption.rgb').default);
  });

  it('choices and switches work by keyboard', async (t) => {
    const { page, server, params } = await start(t, { 'waves.model': 'noise' });
    const choice = page.getByRole('radiogroup', { name: await labelOf(server, 'waves.model'), exact: true });
    await choice.getByRole('radio', { checked: true }).press('ArrowRight');
    await waitForParam(server, 'waves.model', 'gerstner');

    const toggle = params.find(({ type }) => type === 'switch');
    await page.getByRole('switch', { name: toggle.label, exact: true }).press('Space');
    await waitForParam(server, toggle.key, !toggle.default);
  });

  it('a picked colour reaches the server as linear RGB', async (t) => {
    const { page, server } = await start(t);
    const swatch = page.getByLabel(await labelOf(server, 'sky.color'), { exact: true }).and(page.locator('input'));
    await swatch.fill('#ff8000');
    await waitForParam(server, 'sky.color', [1, 0.2159, 0]);
    assert.equal(await swatch.inputValue(), '#ff8000');
  });

  it('a bearing shows as 0 to 360', async (t) => {
    const { page, server } = await start(t, { 'wind.direction': -30 });
    await waitForSlider(page, await labelOf(server, 'wind.direction'), 330);
  });

  it('the Beaufort force shows beside the wind speed', async (t) => {
    const { page, server } = await start(t);
    const label = await labelOf(server, 'wind.speed');
    for (const [speed, force] of [
      [0, 0],
      [10.7, 5],
      [10.8, 6],
      [30, 11],
    ]) {
      await typeValue(page, label, String(speed));
      await page.getByText(`Force ${force},`).waitFor();
      assert.match(await slider(page, label).getAttribute('aria-valuetext'), new RegExp(`m/s, Force ${force},`));
    }
  });

  it('a look is applied by its button, and its name stays text', async (t) => {
    const { page, server } = await start(t);
    const name = '<i>Öl & "Wasser"';
    await server.call('PUT', `/looks/${encodeURIComponent(name)}`, { 'fresnel.scale': 2.5 });
    await page.getByRole('button', { name, exact: true }).click();
    await waitForSlider(page, 'Fresnel scale', 2.5);
  });
});
