// The live picture: one frame after another from a viewer, each asked for only when the last has come.
import { fetchFrame, Refusal } from './connection';

/** Each frame costs the viewer a drawing and an encoding. */
const minIntervalMs = 100;
const retryMs = 1000;
const maxWidth = 1280;

/** Draws on `canvas` until `signal` aborts. `report` hears of each frame, or why there was none. */
export async function streamPicture(
  viewer: string,
  canvas: HTMLCanvasElement,
  signal: AbortSignal,
  report: (problem?: string) => void,
): Promise<void> {
  while (!signal.aborted) {
    let pause = sleep(minIntervalMs);
    try {
      await drawFrame(viewer, canvas, signal);
      report();
    } catch (error) {
      if (error === signal.reason) return;
      report(`No picture: ${error instanceof Refusal ? error.message : 'it did not arrive'}`);
      pause = sleep(retryMs);
    }
    await pause;
  }
}

async function drawFrame(viewer: string, canvas: HTMLCanvasElement, signal: AbortSignal): Promise<void> {
  const width = Math.min(Math.ceil(canvas.clientWidth * devicePixelRatio), maxWidth);
  const frame = await createImageBitmap(await fetchFrame(viewer, width, signal));
  signal.throwIfAborted();
  canvas.width = frame.width;
  canvas.height = frame.height;
  canvas.getContext('2d')?.drawImage(frame, 0, 0);
  frame.close();
}

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
