import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { crop, psnr, stitch } from '../support/image.mjs';
import { assertBetween, fromEye, range } from './measure.mjs';
import { builtInLooks, startStudio } from './studio.mjs';

const studio = startStudio(after);

async function screensOf(wall, frame) {
  const screens = [];
  for (const index of range(wall.columns * wall.rows))
    screens.push(await studio.picture({ ...frame, wall, screen: index + 1 }));
  return screens;
}

/** The eight pixels either side of each seam. */
function seamsOf(image, { columns, rows }) {
  const { width, height } = image;
  return [
    ...range(columns - 1).map((i) => crop(image, ((i + 1) * width) / columns - 8, 0, 16, height)),
    ...range(rows - 1).map((i) => crop(image, 0, ((i + 1) * height) / rows - 8, width, 16)),
  ];
}

// No screen's side is a multiple of the guard band's alignment.
const WHOLE = [174, 98];

for (const { name } of builtInLooks) {
  test(`${name}: the screens of a 3x1 and a 2x2 wall make up one big picture`, async (t) => {
    const frame = { looks: [name], time: 41.3 };
    const whole = await studio.picture({ ...frame, size: WHOLE });
    for (const wall of [
      { columns: 3, rows: 1 },
      { columns: 2, rows: 2 },
    ]) {
      const size = [WHOLE[0] / wall.columns, WHOLE[1] / wall.rows];
      const joined = stitch(await screensOf(wall, { ...frame, size }), wall.columns);
      const seams = seamsOf(joined, wall);
      const atSeams = Math.min(...seamsOf(whole, wall).map((seam, i) => psnr(seam, seams[i])));
      t.diagnostic(
        `${wall.columns}x${wall.rows}: ${psnr(joined, whole).toFixed(0)} dB, ${atSeams.toFixed(0)} dB at seams`,
      );
      assertBetween(psnr(joined, whole), 40, Infinity, 'the PSNR');
      assertBetween(atSeams, 35, Infinity, 'the PSNR at a seam');
    }
  });
}

test('a render scale leaves no seam', async () => {
  for (const scale of [0.6, 1.5]) {
    const frame = { set: { 'quality.scale': scale }, time: 5 };
    const joined = stitch(await screensOf({ columns: 2, rows: 2 }, { ...frame, size: [87, 49] }), 2);
    assertBetween(psnr(joined, await studio.picture({ ...frame, size: WHOLE })), 40, Infinity, `the PSNR at ${scale}`);
  }
});

test('a bezel hides the part of the picture that lies behind it', async () => {
  const screens = await screensOf({ columns: 2, rows: 2, bezel: 0.125 }, { size: [80, 45] });
  const whole = await studio.picture({ size: [170, 100] });
  screens.forEach((screen, i) =>
    assertBetween(psnr(screen, crop(whole, (i % 2) * 90, (i >> 1) * 55, 80, 45)), 40, Infinity, `screen ${i + 1}`),
  );
});

const screenAt = (bottom_left, bottom_right, top_left) => ({
  wall: { screens: [{ name: 'only', bottom_left, bottom_right, top_left }] },
  screen: 'only',
});

test('an off-axis screen shows its part of the picture, reflections and all', async () => {
  // The whole picture is 3.2 m by 2 m, at 2 m.
  const set = { 'camera.fov': (2 * Math.atan(0.5) * 180) / Math.PI };
  const whole = await studio.picture({ set, size: [160, 100] });
  const part = await studio.picture({
    set,
    size: [60, 50],
    ...screenAt([0.4, -0.8, -2], [1.6, -0.8, -2], [0.4, 0.2, -2]),
  });
  assertBetween(psnr(part, crop(whole, 100, 40, 60, 50)), 40, Infinity);
});

test("a cave's side wall and floor show what a camera sees that is turned to them", async () => {
  const eye = [0, 8, 0];
  const sides = [
    {
      turn: { yaw: 270 },
      corners: [
        [-1, -1, 1],
        [-1, -1, -1],
        [-1, 1, 1],
      ],
    },
    {
      turn: { pitch: 90 },
      corners: [
        [-1, -1, 1],
        [1, -1, 1],
        [-1, -1, -1],
      ],
    },
  ];
  for (const { turn, corners } of sides) {
    const frame = { looks: ['ocean'], size: [96, 96] };
    const turned = await studio.picture({ ...frame, set: fromEye(eye, { ...turn, fov: 90 }) });
    assertBetween(
      psnr(await studio.picture({ ...frame, set: fromEye(eye), ...screenAt(...corners) }), turned),
      40,
      Infinity,
    );
  }
});

test('the picture carries on round a corner', async () => {
  const size = [96, 96];
  for (const look of ['lake', 'ocean']) {
    const front = await studio.picture({ looks: [look], size, ...screenAt([-1, -1, -1], [1, -1, -1], [-1, 1, -1]) });
    const right = await studio.picture({ looks: [look], size, ...screenAt([1, -1, -1], [1, -1, 1], [1, 1, -1]) });
    const column = (image, x) => crop(image, x, 0, 1, 96);
    const within = Math.min(psnr(column(front, 94), column(front, 95)), psnr(column(right, 0), column(right, 1)));
    assert.ok(psnr(column(front, 95), column(right, 0)) > within - 2, look);
  }
});
