// Opens the panel in real Chromium: the `chromium` on PATH, or $TIDEWIRE_CHROMIUM.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { after, before } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';

const DEADLINE_MS = 30_000;

export const tablet = { viewport: { width: 1180, height: 820 }, hasTouch: true };
export const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export function launchChromium() {
  const onPath = process.env.PATH.split(':').map((folder) => path.join(folder, 'chromium'));
  const executablePath = process.env.TIDEWIRE_CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, 'there is no chromium on PATH, and TIDEWIRE_CHROMIUM is not set');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/**
 * Gives the enclosing `describe` one browser. Returns `openPanel(t, url, options)`, which resolves to a live panel's
 * page, and fails the test `t` on any uncaught error in it. `prepare` gets the page before it loads.
 */
export function useBrowser() {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  return async function openPanel(t, url, { device = tablet, prepare } = {}) {
    const page = await browser.newPage(device);
    page.setDefaultTimeout(DEADLINE_MS);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
    t.after(async () => {
      await page.close();
      assert.deepEqual(errors, []);
    });
    await prepare?.(page);
    await page.goto(url);
    await waitForStatus(page, 'Live');
    return page;
  };
}

/** Repeats `check` until it stops throwing, and resolves to its result. */
export async function eventually(check) {
  const deadline = performance.now() + DEADLINE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await sleep(20);
    }
  }
}

export const waitForStatus = (page, text) => page.getByRole('status').getByText(text).waitFor();
export const slider = (page, name) => page.getByRole('slider', { name, exact: true });
export const field = (page, name) => page.getByRole('textbox', { name: `${name} value`, exact: true });
export const sliderValue = async (page, name) => Number(await slider(page, name).getAttribute('aria-valuenow'));

export const waitForSlider = (page, name, value) =>
  eventually(async () => assert.equal(await sliderValue(page, name), value));

export const waitForParam = (server, key, value) =>
  eventually(async () => assert.deepEqual(await server.get(`/params/${key}`), value));

export async function typeValue(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

/** The point on the screen that is `share` of the way along a slider. */
export async function pointOn(page, name, share) {
  await slider(page, name).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider(page, name).boundingBox();
  return { x: x + share * width, y: y + height / 2 };
}

/** Resolves when all that the panel did before has reached the server, by sending a new `time.scale` after it. */
export async function settle(page, server) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const marker = (await server.get('/params/time.scale')) + 0.125;
  await typeValue(page, await labelOf(server, 'time.scale'), String(marker));
  await waitForParam(server, 'time.scale', marker);
}

export async function labelOf(server, key) {
  return (await server.get('/schema')).params.find((param) => param.key === key).label;
}

/** Real touch input. Each method takes one point for each finger. */
export async function touchscreen(page) {
  const session = await page.context().newCDPSession(page);
  let fingers = [];
  const dispatch = (type, points) => {
    fingers = points;
    return session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map((at, id) => ({ ...at, id })) });
  };
  return {
    press: (...points) => dispatch('touchStart', points),
    lift: () => dispatch('touchEnd', []),
    async slideTo(...ends) {
      const starts = fingers;
      const steps = 10;
      for (let step = 1; step <= steps; step++) {
        const along = (i, axis) => starts[i][axis] + ((ends[i][axis] - starts[i][axis]) * step) / steps;
        const points = ends.map((_, i) => ({ x: along(i, 'x'), y: along(i, 'y') }));
        await dispatch('touchMove', points);
      }
    },
  };
}

/** Stands between a page and its server, and can hold back the server's messages. Give `prepare` to `openPanel`. */
export function interceptedLink() {
  const sent = [];
  const held = [];
  let stalled = false;

  function deliver(count) {
    for (const { panel, message } of held.splice(0, count)) panel.send(message);
  }

  return {
    /** The requests that the panel has sent. */
    sent,
    stall: () => (stalled = true),
    resume() {
      stalled = false;
      deliver(held.length);
    },

    /** Lets held messages through, up to the first that contains `text`. */
    async deliverUpTo(text) {
      const find = () => held.findIndex(({ message }) => message.includes(text));
      await eventually(() => assert.notEqual(find(), -1));
      deliver(find() + 1);
    },

    prepare: (page) =>
      page.routeWebSocket(/\/ws$/, (panel) => {
        const server = panel.connectToServer();
        panel.onMessage((message) => {
          sent.push(JSON.parse(message));
          server.send(message);
        });
        server.onMessage((message) => (stalled ? held.push({ panel, message }) : panel.send(message)));
      }),
  };
}
