import { useState } from 'preact/hooks';
import type { Pair, Screen } from '../../link/protocol';
import { editScreen } from '../../model/wall';
import { clamp } from '../../values/scale';
import { squareKeystone } from '../../values/sight';
import { formatValue, parseNumbers } from '../../values/text';
import { Button } from '../../widgets/buttons';
import { LabelledEntry } from '../../widgets/Entry';
import { Problem } from '../../widgets/frames';
import { arrowStep, useDrag } from '../../widgets/gestures';

const place = 'keystone';
const cornerNames = ['Top left', 'Top right', 'Bottom right', 'Bottom left'];

/** A corner moves less than the finger, since a pixel of the pad is several of the projector's. */
const dragGain = 0.25;
const keyStep = 0.001;

export function Keystone({ screen }: { screen: Screen }) {
  const corners = screen.keystone ?? squareKeystone;
  const [chosen, setChosen] = useState(0);
  const set = (index: number, to: Pair) =>
    editScreen(place, screen.name, ({ keystone = squareKeystone }) => ({
      keystone: keystone.map((corner, i) => (i === index ? to : corner)),
    }));
  return (
    <>
      <div class="keystone" role="group" aria-label="Keystone">
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
          <polygon points={corners.join(' ')} />
          <path d={`M${[0, 2].map((i) => corners[i]).join(' ')}M${[1, 3].map((i) => corners[i]).join(' ')}`} />
        </svg>
        {corners.map((at, index) => (
          <Corner
            key={index}
            name={cornerNames[index] ?? ''}
            at={at}
            chosen={index === chosen}
            onChoose={() => setChosen(index)}
            onMove={(to) => void set(index, to)}
          />
        ))}
      </div>
      <div class="row bottom">
        <LabelledEntry
          name={`Keystone, ${cornerNames[chosen]?.toLowerCase() ?? ''} (x y)`}
          place={place}
          text={formatValue(corners[chosen] ?? [])}
          onEnter={(text) => set(chosen, parseNumbers(text) as Pair)}
        />
        <Button icon="undo" label="Reset corner" onClick={() => void set(chosen, squareKeystone[chosen] ?? [0, 0])} />
      </div>
      <Problem place={place} />
    </>
  );
}

interface Props {
  name: string;
  at: Pair;
  chosen: boolean;
  onChoose: () => void;
  onMove: (to: Pair) => void;
}

function Corner({ name, at, chosen, onChoose, onMove }: Props) {
  const moveTo = (x: number, y: number) => onMove([x, y].map((share) => Number(clamp(share, 0, 1).toFixed(4))) as Pair);
  const handlers = useDrag({
    begin({ parentElement }) {
      const { clientWidth = 1, clientHeight = 1 } = parentElement ?? {};
      let [x, y] = at;
      onChoose();
      return ({ step }) =>
        moveTo((x += (dragGain * step[0]) / clientWidth), (y += (dragGain * step[1]) / clientHeight));
    },
  });

  function pressKey(event: KeyboardEvent) {
    const step = arrowStep(event);
    if (step) moveTo(at[0] + step[0] * keyStep, at[1] + step[1] * keyStep);
  }

  return (
    <button
      class="knob"
      aria-label={`${name} corner`}
      aria-pressed={chosen}
      style={{ left: `${100 * clamp(at[0], 0, 1)}%`, top: `${100 * clamp(at[1], 0, 1)}%` }}
      onClick={onChoose}
      onFocus={onChoose}
      onKeyDown={pressKey}
      {...handlers}
    />
  );
}
