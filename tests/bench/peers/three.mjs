// three.js's water, in a Chromium that draws with the same OpenGL driver as the viewer.
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { startXvfb } from '../../support/xvfb.mjs';

const fileAt = (path) => fileURLToPath(new URL(path, import.meta.url));

/** `measure(scene, frames)` resolves to `{median_ms, renderer}`. The scenes are those of three-water.html. */
export async function startThree(width, height) {
  const display = await startXvfb({ width, height });
  const browser = await chromium.launch({
    executablePath: process.env.TIDEWIRE_CHROMIUM ?? '/usr/bin/chromium',
    headless: false,
    args: ['--use-angle=gl', '--ignore-gpu-blocklist', '--disable-quic'],
    env: { ...process.env, ...display.env },
  });
  return {
    async measure(scene, frames) {
      const page = await browser.newPage();
      await page.route('**/*', (route) => {
        const { pathname } = new URL(route.request().url());
        const file = pathname.startsWith('/three/') ? `../../../node_modules${pathname}` : 'three-water.html';
        return route.fulfill({ path: fileAt(file) });
      });
      await page.goto(`http://127.0.0.1/?scene=${scene}&width=${width}&height=${height}`);
      const result = await page.evaluate(`measure(${frames})`);
      await page.close();
      return result;
    },
    async stop() {
      await browser.close();
      await display.stop();
    },
  };
}
