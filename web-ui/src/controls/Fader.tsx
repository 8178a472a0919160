import { useState } from 'preact/hooks';
import { moveValue, setRefusal, setValue } from '../model/edits';
import type { NumberParam, VectorParam } from '../model/protocol';
import { isLive, useStore } from '../model/store';
import { scaleOf } from '../values/scale';
import { bandOf, formatNumber, parseNumber } from '../values/text';
import { NumberField } from './NumberField';
import { Slider } from './Slider';

interface Props {
  param: NumberParam | VectorParam;
  name: string;
  value: number;
  /** Which of a vector's numbers this is. */
  channel?: number;
}

/** One number, to slide or to type. While it is held it shows the pointer's value, whatever the server says. */
export function Fader({ param, name, value, channel }: Props) {
  const live = useStore(isLive);
  const refused = useStore(({ refusals }) => refusals[param.key] !== undefined);
  const [heldValue, setHeldValue] = useState<number>();
  const scale = scaleOf(param);
  const shown = scale.normalize(live ? (heldValue ?? value) : value);
  const text = formatNumber(shown, scale.decimals(shown));
  const band = bandOf(param, shown);

  function move(to: number, held: boolean) {
    if (held) setHeldValue(to);
    if (to !== shown) moveValue(param.key, to, channel);
  }

  async function enter(typed: string) {
    const number = parseNumber(typed);
    if (number !== undefined) return setValue(param.key, number, channel);
    setRefusal(param.key, `“${typed}” is not a number`);
    return false;
  }

  return (
    <>
      <Slider
        name={name}
        scale={scale}
        value={shown}
        valueText={`${text} ${param.unit}`.trim() + (band ? `, ${band}` : '')}
        disabled={!live}
        onMove={move}
        onRelease={() => setHeldValue(undefined)}
      />
      <div class="readout">
        <NumberField
          key={live} // What was half typed goes with the connection.
          name={name}
          text={text}
          signed={scale.min < 0}
          refused={refused}
          onEnter={enter}
          onCancel={() => setRefusal(param.key, undefined)}
        />
        <span class="unit" data-unit={param.unit}>
          {param.unit}
        </span>
      </div>
      {band && <p class="band">{band}</p>}
    </>
  );
}
