// The inputs for each type of parameter other than a plain number.
import { moveValue, setValue } from '../model/edits';
import type { ChoiceParam, SwitchParam, VectorParam } from '../model/protocol';
import { colorFromHex, colorToHex } from '../values/color';
import { Fader } from './Fader';

export function Channels({ param, value }: { param: VectorParam; value: number[] }) {
  return (
    <>
      {param.channels.map((letter, channel) => (
        <div key={letter} class="channel" data-channel={letter}>
          <span aria-hidden>{letter}</span>
          <Fader param={param} name={`${param.label} ${letter}`} value={value[channel] ?? 0} channel={channel} />
        </div>
      ))}
    </>
  );
}

export function Swatch({ param, value }: { param: VectorParam; value: number[] }) {
  return (
    <input
      class="swatch"
      type="color"
      aria-label={param.label}
      value={colorToHex(value)}
      onInput={(event) => moveValue(param.key, colorFromHex(event.currentTarget.value))}
    />
  );
}

export function Switch({ param, value }: { param: SwitchParam; value: boolean }) {
  return (
    <button
      class="switch"
      role="switch"
      aria-label={param.label}
      aria-checked={value}
      onClick={() => void setValue(param.key, !value)}
    />
  );
}

export function Choice({ param, value }: { param: ChoiceParam; value: string }) {
  return (
    <div class="choice" role="radiogroup" aria-label={param.label}>
      {param.options.map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={param.key}
            checked={option === value}
            onChange={() => void setValue(param.key, option)}
          />
          <span>{option}</span>
        </label>
      ))}
    </div>
  );
}
