import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  answer,
  assertNear,
  button,
  chooseFile,
  enter,
  eventually,
  list,
  middleOf,
  pointOn,
  savedText,
  slopPx,
  textbox,
  touchscreen,
  typeValue,
  useBrowser,
  waitForParam,
  waitForRoute,
} from '../support/browser.mjs';
import { startServer } from '../support/server.mjs';
import { startViewer } from '../support/viewer.mjs';

const outline = (page, name) =>
  page.getByRole('group', { name: 'Screens' }).getByRole('button', { name: new RegExp(`^${name} `) });
const boxOf = (page, name) =>
  outline(page, name)
    .locator('polygon')
    .evaluate((shape) => {
      const { x, width, height } = shape.getBBox();
      return { x, width, height };
    });

describe('screens', () => {
  const openPanel = useBrowser();

  async function start(t, wall) {
    const server = await startServer(t);
    await server.call('POST', '/looks/calibration/apply');
    if (wall) await server.call('PUT', '/wall', wall);
    return { server, page: await openPanel(t, server.url, { view: 'screens' }) };
  }

  it('a grid is set up and drawn to scale, and a real viewer is given a screen and identified', async (t) => {
    const { server, page } = await start(t);
    await startViewer(t, server.url, { name: 'foyer', size: '32x32' });
    await button(page, 'More columns').tap();
    await outline(page, 2).waitFor();
    await button(page, 'More rows').tap();
    await outline(page, 3).press('Enter');
    await list(page, 'Drawn by').selectOption('foyer');
    await page.getByRole('button', { name: /^3 foyer \d+ fps/ }).waitFor();

    await button(page, 'Gaps and timing').click();
    await typeValue(page, 'Bezel', '0,25');
    await waitForRoute(server, '/wall', 0.25, ({ bezel }) => bezel);
    const [one, two] = [await boxOf(page, 1), await boxOf(page, 2)];
    assertNear(one.width / one.height, 1, 0.001);
    assertNear((two.x - one.x) / one.width, 1.25, 0.001);

    await page.getByRole('radio', { name: 'identify' }).click();
    await waitForParam(server, 'view.pattern', 'identify');

    // The viewer keeps its place at the bottom left, which a third column makes screen 4.
    await button(page, 'More columns').tap();
    await waitForRoute(server, '/viewers', '4', ([{ screen }]) => screen);
    await button(page, 'Fewer rows').tap();
    await answer(page, 'Cancel');
    assert.equal((await server.get('/wall')).rows, 2);
  });

  it('blend and keystone follow a finger and the keys, and a crossed keystone is refused', async (t) => {
    const { server, page } = await start(t, { columns: 2, rows: 1 });
    const touch = await touchscreen(page);
    const first = ({ screens }) => screens[0];
    await outline(page, 1).tap();
    const corner = await middleOf(button(page, 'Top left corner'));
    const { width } = await page.getByRole('group', { name: 'Keystone' }).boundingBox();
    await touch.press(corner);
    await touch.slideTo({ x: corner.x + 0.4 * width + slopPx, y: corner.y });
    await touch.lift();
    await button(page, 'Top left corner').press('Shift+ArrowDown');
    await eventually(async () => assert.equal(first(await server.get('/wall')).keystone[0][1], 0.01));
    assertNear(first(await server.get('/wall')).keystone[0][0], 0.1, 0.001);

    await touch.press(await pointOn(page, 'Blend right', 0.1));
    await touch.slideTo(await pointOn(page, 'Blend right', 0.5, slopPx));
    await touch.lift();
    await waitForRoute(server, '/wall', 0.2, (wall) => first(wall).blend?.right);

    const before = await server.get('/wall');
    const field = textbox(page, 'Keystone, top left (x y)');
    await enter(field, '1 0,9');
    await page.getByRole('alert').getByText('keystone').waitFor();
    assert.equal(await field.inputValue(), '1 0,9');
    assert.deepEqual(await server.get('/wall'), before);
  });

  it('a measured wall is imported, drawn to scale, exported and removed', async (t) => {
    const { server, page } = await start(t);
    const screen = (name, left, right) => ({
      name,
      bottom_left: [left, 0, -2],
      bottom_right: [right, 0, -2],
      top_left: [left, 1, -2],
    });
    const screens = [screen('wide', -3, 0), screen('narrow', 0.5, 1.5)];
    await chooseFile(page, 'Import a wall', 'wall.json', JSON.stringify({ screens }));
    const [wide, narrow] = [await boxOf(page, 'wide'), await boxOf(page, 'narrow')];
    assertNear(wide.width / narrow.width, 3, 0.001);
    assertNear((narrow.x - wide.x) / narrow.height, 3.5, 0.001);

    assert.deepEqual(JSON.parse(await savedText(page, button(page, 'Export the wall'))).screens, screens);
    await button(page, 'Remove the wall').click();
    await answer(page, 'Remove');
    await waitForRoute(server, '/wall', null);
  });

  it('overrides are listed and cleared, one or all', async (t) => {
    const { server, page } = await start(t);
    await server.call('PATCH', '/params?viewer=desk', { 'wind.speed': 6, rain: 2 });
    await button(page, 'Wind speed 6').click();
    await waitForRoute(server, '/overrides', { desk: { rain: 2 } });
    await button(page, 'Clear all on desk').click();
    await page.getByRole('region', { name: 'Overrides' }).waitFor({ state: 'detached' });
    assert.deepEqual(await server.get('/overrides'), {});
  });
});
