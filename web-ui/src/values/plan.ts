// A wall drawn to scale.
import type { Pair, Screen, Triple, Wall } from '../link/protocol';
import { radians } from './scale';
import { combine } from './sight';

export interface Plan {
  /** Each screen's corners, clockwise from the top left, with y down. */
  outlines: Pair[][];
  /** All of them lie between [0, 0] and this. */
  size: Pair;
}

function gridOutlines({ screens, columns = 1, bezel = 0, overlap = 0 }: Wall, aspect: number): Pair[][] {
  const gap = (bezel - overlap) * aspect;
  return screens.map((_, index) => {
    const [x, y] = [(index % columns) * (aspect + gap), Math.floor(index / columns) * (1 + gap)];
    return [
      [x, y],
      [x + aspect, y],
      [x + aspect, y + 1],
      [x, y + 1],
    ];
  });
}

function cornersOf({ top_left: top, bottom_left: left, bottom_right: right }: Screen): Triple[] {
  return top && left && right ? [top, combine([top, 1], [right, 1], [left, -1]), right, left] : [];
}

/** Screens in one plane are seen from the front, and any others from above and to the left, without perspective. */
function roomOutlines({ screens }: Wall): Pair[][] {
  const corners = screens.map(cornersOf);
  const depths = corners.flat().map(([, , z]) => z);
  const flat = Math.max(...depths) - Math.min(...depths) < 0.01;
  const [turn, tilt] = flat ? [0, 0] : [radians(28), radians(24)];
  const project = ([x, y, z]: Triple): Pair => [
    x * Math.cos(turn) + z * Math.sin(turn),
    (z * Math.cos(turn) - x * Math.sin(turn)) * Math.sin(tilt) - y * Math.cos(tilt),
  ];
  return corners.map((outline) => outline.map(project));
}

/** As large as fits into `room`. `aspect` is the width over the height of a grid's screens. */
export function planOf(wall: Wall, aspect: number, room: Pair): Plan {
  const outlines = wall.columns ? gridOutlines(wall, aspect) : roomOutlines(wall);
  const [xs, ys] = [outlines.flat().map(([x]) => x), outlines.flat().map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const scale = Math.min(room[0] / width, room[1] / height);
  return {
    outlines: outlines.map((outline) => outline.map(([x, y]) => [(x - left) * scale, (y - top) * scale])),
    size: [width * scale, height * scale],
  };
}
