import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';

interface Props<T> {
  name: string;
  value: T;
  onChange: (value: T) => unknown;
}

export function Switch({ name, value, onChange }: Props<boolean>) {
  return (
    <button class="switch" role="switch" aria-label={name} aria-checked={value} onClick={() => onChange(!value)} />
  );
}

/** All the options side by side. */
export function Choice<T extends string>({ name, value, options, onChange }: Props<T> & { options: readonly T[] }) {
  const group = useId();
  return (
    <div class="choice" role="radiogroup" aria-label={name}>
      {options.map((option) => (
        <label key={option}>
          <input type="radio" name={group} checked={option === value} onChange={() => onChange(option)} />
          <span>{option}</span>
        </label>
      ))}
    </div>
  );
}

/** It shows only `value`, so a choice that is refused springs back. */
export function Select({ name, value, onChange, children }: Props<string> & { children: ComponentChildren }) {
  function choose(list: HTMLSelectElement) {
    const chosen = list.value;
    list.value = value;
    onChange(chosen);
  }
  return (
    <select aria-label={name} value={value} onChange={(event) => choose(event.currentTarget)}>
      {children}
    </select>
  );
}

export function Options({ of, prefix = '' }: { of: readonly string[]; prefix?: string }) {
  return (
    <>
      {of.map((name) => (
        <option key={name} value={prefix + name}>
          {name}
        </option>
      ))}
    </>
  );
}
