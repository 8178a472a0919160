import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { crop, psnr } from '../support/image.mjs';
import {
  assertBetween,
  assertClose,
  channel,
  correlation,
  fromAbove,
  fromEye,
  mean,
  minus,
  most,
  range,
  rms,
  windSea,
} from './measure.mjs';
import { startStudio } from './studio.mjs';

const studio = startStudio(after);

const MONTH = 30 * 86400;

/** The first channel of the frame that `frameAt` describes for each of `count` steps, drawn as a running viewer does. */
async function film(count, frameAt) {
  const frames = [];
  for (const step of range(count))
    frames.push(channel(await studio.radiance({ settle: step === 0, ...frameAt(step) }), 0));
  return frames;
}

const stepsOf = (frames) => frames.slice(1).map((frame, i) => rms(minus(frame, frames[i])));

/** Floats too coarse for a time or a place give steps of uneven size, and pixels that repeat their neighbours. */
async function smoothMotion(look, time) {
  const frames = await film(6, (step) => ({ looks: ['ocean', look], size: [96, 96], time: time + step / 240 }));
  const steps = stepsOf(frames);
  for (const step of steps) assertClose(step, mean(steps), 0.15, `a step at ${time} s`);
  return { speed: mean(steps), detail: rms(minus(frames[0].slice(1), frames[0])) };
}

for (const model of ['flat', 'noise', 'fft']) {
  test(`${model}: on day 30 and 50 km out, motion is as smooth and detail as fine as in the first minute`, async () => {
    const look = { 'waves.model': model, 'view.debug': 'slope', 'wind.gusts': 0, ...windSea(4), ...fromAbove(5) };
    const first = await smoothMotion(look, 30);
    for (const later of [
      await smoothMotion(look, MONTH + 30),
      await smoothMotion({ ...look, ...fromAbove(5, { x: 50000, z: 50000 }) }, 30),
    ]) {
      assertClose(later.speed, first.speed, 0.25, 'the speed');
      assertClose(later.detail, first.detail, 0.25, 'the detail');
    }
  });
}

test('clouds drift as smoothly on day 30, and through a long lens they move in every frame', async () => {
  for (const [fov, size, stepS] of [
    [45, [160, 90], 1 / 4],
    [10, [32, 720], 1 / 48],
  ]) {
    const set = { ...fromEye([0, 20, 0], { pitch: -40, fov }), 'clouds.cover': 0.6, 'waves.model': 'flat' };
    const steps = stepsOf(await film(6, (step) => ({ looks: ['ocean'], set, size, time: MONTH + step * stepS })));
    assert.ok(mean(steps) > 0);
    for (const step of steps) assertClose(step, mean(steps), 0.15);
  }
});

test('foam and spray are the same at any frame rate, and for a viewer that has just joined', async (t) => {
  const storm = { looks: ['storm'], size: [96, 54] };
  const newcomer = await startStudio((stop) => t.after(stop)).picture({ ...storm, time: 106.1 });
  for (const [rate, count] of [
    [30, 10],
    [3, 6],
    [0.4, 3],
  ]) {
    await studio.picture({ ...storm, time: 106.1 - count / rate });
    for (const left of range(count).reverse()) {
      const picture = await studio.picture({ ...storm, time: 106.1 - left / rate, settle: false });
      assert.equal(psnr(picture, newcomer) === Infinity, left === 0, `at ${rate} frames a second`);
    }
  }

  await t.test('within 5 s of a change in the wind, even at 4 frames a second', async () => {
    await studio.picture({ ...storm, set: { 'wind.direction': 200 }, time: 101.1 });
    let picture;
    for (const left of range(20).reverse())
      picture = await studio.picture({ ...storm, time: 106.1 - left / 4, settle: false });
    assert.equal(psnr(picture, newcomer), Infinity);
  });
});

const survey = (view, set) => ({ looks: ['ocean', { 'view.debug': view, ...fromAbove(300) }], set, size: [64, 64] });

for (const model of ['noise', 'gerstner', 'fft']) {
  test(`${model}: as the wind turns from 350° to 10° the waves follow without a jump, slide or boil`, async () => {
    const frozen = survey('height', { 'waves.model': model, 'time.scale': 0, 'wind.direction': 350 });
    const fade = { to: { 'wind.direction': 10 }, seconds: 8 };
    const frames = await film(9, (time) => ({ ...frozen, fade, time, settle: false }));
    const steps = stepsOf(frames);
    for (const step of steps) assertClose(step, mean(steps), 0.25, 'a step');
    // Going the long way round, or by way of other waves, would take more than the straight way.
    assertBetween((8 * mean(steps)) / rms(minus(frames[8], frames[0])), 1, 1.1, 'the detour');
    assertBetween(correlation(frames[0], frames[8]), 0.85, 0.999, 'the likeness of the ends');
  });

  test(`${model}: the waves and their foam repeat exactly after a loop of any length`, async () => {
    for (const loop of model === 'gerstner' ? [20] : [20, 137.31]) {
      for (const view of model === 'fft' ? ['height', 'foam'] : ['height']) {
        const frame = { ...survey(view, { 'waves.model': model, 'time.loop': loop }), settle: view === 'foam' };
        const at = async (time) => channel(await studio.radiance({ ...frame, time }), 0);
        const first = await at(1.1);
        assertBetween(rms(minus(await at(1.1 + 1000 * loop), first)) / rms(first), 0, 1e-4, `the change in ${view}`);
        assertBetween(correlation(await at(1.1 + 0.37 * loop), first), -0.6, 0.6, 'the likeness in between');
      }
    }
  });
}

test('on day 30 a rising wind raises the waves where they are', async () => {
  const at = async (speed) =>
    channel(await studio.radiance({ ...survey('height', windSea(speed)), time: MONTH, settle: false }), 0);
  assertBetween(correlation(await at(12), await at(12.1)), 0.999, 1);
});

test('the horizon neither sparkles nor crawls', async () => {
  for (const look of ['ocean', 'sunset']) {
    // The eye moves as well as the water. These rows see it from 900 m to the horizon.
    const frames = [];
    for (const step of range(4)) {
      const set = fromEye([0.05 * step, 6, -0.05 * step], { yaw: look === 'ocean' ? 75 : 0, fov: 4 });
      const picture = await studio.picture({ looks: [look], set, size: [160, 60], time: 7 + step / 60 });
      frames.push(crop(picture, 0, 27, 160, 9).data);
    }
    const changes = frames.slice(1).map((frame, i) => minus(frame, frames[i]).map(Math.abs));
    assertBetween(most(changes.map(rms)), 0, 2, `the mean flicker of ${look}, in levels of 255`);
    // Nearer than 1.7 km a crest can uncover a whole pixel of the wave behind it, as a real one does.
    assertBetween(
      most(changes.map((change) => most(change.subarray(0, 6 * 160 * 3)))),
      0,
      16,
      `the worst flicker of ${look}`,
    );
  }
});
