// How soon a touch on a fader reaches the server, and how soon the panel is live again once the server can be reached.
// Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/panel.mjs
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium, pointOn, tablet, waitForStatus } from '../support/browser.mjs';
import { percentile } from '../support/figures.mjs';
import { startProxy } from '../support/proxy.mjs';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';

const MOVES = 300;
const OUTAGES = 4;

const figures = (times) => ({ 'median ms': percentile(times, 50), 'p99 ms': percentile(times, 99) });

/** From injecting a touch to another client's hearing of the change, so both of those ways count against it. */
async function timeTouches(page, server) {
  await page.goto(server.url);
  await waitForStatus(page, 'Live');
  const listener = await connect(server.url);
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  const points = [await pointOn(page, 'Fresnel scale', 0.4), await pointOn(page, 'Fresnel scale', 0.6)];
  await touch('touchStart', await pointOn(page, 'Fresnel scale', 0.2));
  const times = [];
  for (let move = 0; move < MOVES; move++) {
    await sleep(20 + 20 * Math.random());
    const sent = performance.now();
    const heard = listener.notification('changed').then(() => times.push(performance.now() - sent));
    await Promise.all([touch('touchMove', points[move % 2]), heard]);
  }
  await touch('touchEnd');
  await listener.close();
  return figures(times);
}

/** From the end of each outage until the panel shows a value that was set during it. */
async function timeOutages(page, server, fault, lengthMs) {
  const proxy = await startProxy(null, server);
  await page.goto(proxy.url);
  await waitForStatus(page, 'Live');
  const times = [];
  for (let outage = 0; outage < OUTAGES; outage++) {
    proxy[fault]();
    const value = Number(Math.random().toFixed(6));
    await server.call('PATCH', '/params', { 'fresnel.scale': value });
    await sleep(lengthMs + 400 * Math.random());
    proxy.restore();
    const restored = performance.now();
    await page.waitForFunction(`document.querySelector('[aria-valuenow="${value}"][aria-disabled=false]') !== null`);
    times.push(performance.now() - restored);
  }
  proxy.stop();
  return figures(times);
}

const server = await startServer();
const browser = await launchChromium();
try {
  const page = await browser.newPage({ ...tablet, bypassCSP: true });
  console.table({
    'touch to server (goal 20 ms)': await timeTouches(page, server),
    'live after a half-dead socket (goal 2 s)': await timeOutages(page, server, 'silence', 0),
    'live after 4 s without a network': await timeOutages(page, server, 'silence', 4000),
    'live after 4 s of refusals': await timeOutages(page, server, 'cut', 4000),
  });
} finally {
  await browser.close();
  await server.stop();
}
