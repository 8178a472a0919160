import { useStore } from '../../model/store';
import { Select } from '../../widgets/choices';

interface Props {
  name: string;
  /** With none, the list shows its name. */
  value?: string;
  except?: string[];
  onChange: (key: string) => unknown;
}

/** Chooses one of the parameters that can have keys. */
export function ParamSelect({ name, value, except = [], onChange }: Props) {
  const params = useStore((state) => state.params).filter(({ key, rate }) => !rate && !except.includes(key));
  return (
    <Select name={name} value={value ?? ''} onChange={onChange}>
      {value === undefined && <option value="">{name}…</option>}
      {[...new Set(params.map(({ group }) => group))].map((group) => (
        <optgroup key={group} label={group}>
          {params
            .filter((param) => param.group === group)
            .map(({ key, label }) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
        </optgroup>
      ))}
    </Select>
  );
}
