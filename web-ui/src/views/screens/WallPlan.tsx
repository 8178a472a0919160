import type { Pair, Screen, Viewer, Wall } from '../../link/protocol';
import { useStore } from '../../model/store';
import { planOf } from '../../values/plan';
import { healthOf } from './Viewers';

const room: Pair = [400, 230];
const margin = 3;

/** The wall to scale. A grid's screens take the shape of the first viewer that draws one. */
export function WallPlan({
  wall,
  chosen,
  onChoose,
}: {
  wall: Wall;
  chosen?: string;
  onChoose: (name: string) => void;
}) {
  const viewers = useStore((state) => state.viewers);
  const { width = 16, height = 9 } = viewers.find((viewer) => viewer.screen !== null && viewer.height > 0) ?? {};
  const { outlines, size } = planOf(wall, width / height, room);
  const box = [(size[0] - room[0]) / 2 - margin, -margin, room[0] + 2 * margin, size[1] + 2 * margin];
  return (
    <svg class="plan" viewBox={box.join(' ')} role="group" aria-label="Screens">
      {wall.screens.map((screen, index) => (
        <Outline
          key={screen.name}
          screen={screen}
          corners={outlines[index] ?? []}
          viewer={viewers.find((viewer) => viewer.screen === screen.name)}
          chosen={screen.name === chosen}
          onChoose={() => onChoose(screen.name)}
        />
      ))}
    </svg>
  );
}

interface Props {
  screen: Screen;
  corners: Pair[];
  viewer?: Viewer;
  chosen: boolean;
  onChoose: () => void;
}

function Outline({ screen, corners, viewer, chosen, onChoose }: Props) {
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const [x, y] = [xs.reduce((a, b) => a + b) / 4, ys.reduce((a, b) => a + b) / 4];
  const width = Math.max(...xs) - Math.min(...xs);
  const textPx = Math.min(12, width / 7, (Math.max(...ys) - Math.min(...ys)) / 5);
  const fit = (text: string) => {
    const most = Math.floor(width / textPx / 0.7);
    return text.length > most ? `${text.slice(0, most - 1)}…` : text;
  };
  const viewerName = viewer?.name ?? screen.viewer;
  const who = viewerName === screen.name ? `viewer ${viewerName}` : (viewerName ?? 'no viewer');
  const health = viewer ? (viewer.error ?? `${viewer.fps.toFixed(0)} fps`) : screen.viewer && 'not connected';

  function pressKey(event: KeyboardEvent) {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onChoose();
  }

  return (
    <g
      class={viewer ? healthOf(viewer) : 'absent'}
      role="button"
      tabindex={0}
      aria-pressed={chosen}
      font-size={textPx}
      onClick={onChoose}
      onKeyDown={pressKey}
    >
      <polygon points={corners.join(' ')} />
      <text class="title" x={x} y={y - 1.3 * textPx}>
        {fit(screen.name)}
      </text>
      <text x={x} y={y + 0.2 * textPx}>
        {fit(who)}
      </text>
      <text class="health" x={x} y={y + 1.5 * textPx}>
        {fit(health ?? '')}
      </text>
    </g>
  );
}
