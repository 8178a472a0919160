import { setValue } from '../model/edits';
import type { Param, Value } from '../model/protocol';
import { shownValue, useStore } from '../model/store';
import { AssetPicker } from './AssetPicker';
import { Fader } from './Fader';
import { Channels, Choice, Swatch, Switch } from './inputs';

/** One parameter: its label, the inputs for its type, and the reason for a refusal. */
export function Control({ param }: { param: Param }) {
  const value = useStore((state) => shownValue(state, param.key)) ?? param.default;
  const refusal = useStore(({ refusals }) => refusals[param.key]);
  const driver = useStore(({ drivers }) => drivers[param.key]);
  return (
    <div class="control">
      <div class="caption">
        <span title={`${param.key}: ${param.help}`}>{param.label}</span>
        {driver && <span class="driver">{driver}</span>}
        <Reset param={param} atDefault={!driver && String(value) === String(param.default)} />
      </div>
      <Inputs param={param} value={value} />
      {refusal && (
        <p class="problem" role="alert">
          {refusal}
        </p>
      )}
      <p class="hint">{param.help}</p>
    </div>
  );
}

/** The server vouches that a value has its parameter's type. */
function Inputs({ param, value }: { param: Param; value: Value }) {
  switch (param.type) {
    case 'number':
      return <Fader param={param} name={param.label} value={value as number} />;
    case 'vector':
      return <Channels param={param} value={value as number[]} />;
    case 'color':
      return (
        <>
          <Swatch param={param} value={value as number[]} />
          <Channels param={param} value={value as number[]} />
        </>
      );
    case 'switch':
      return <Switch param={param} value={value as boolean} />;
    case 'choice':
      return <Choice param={param} value={value as string} />;
    case 'asset':
      return <AssetPicker param={param} value={value as string} />;
  }
}

/** At the default it stays in the page, out of sight, so that pressing it does not lose the focus. */
function Reset({ param, atDefault }: { param: Param; atDefault: boolean }) {
  return (
    <button
      class="reset"
      aria-label={`Reset ${param.label}`}
      title={`Reset to ${[param.default].flat().join(', ')}`}
      aria-disabled={atDefault}
      tabIndex={atDefault ? -1 : 0}
      onClick={() => void setValue(param.key, param.default)}
    >
      <svg viewBox="0 0 16 16" aria-hidden>
        <path d="M3 6.5A5.2 5.2 0 1 1 3.4 10.5M2.6 2.8v3.9h3.9" />
      </svg>
    </button>
  );
}
