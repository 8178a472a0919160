import type { ButtonHTMLAttributes } from 'preact';
import { Icon, type IconName } from './Icon';

interface Props extends ButtonHTMLAttributes {
  label: string;
  icon?: IconName;
}

export function Button({ label, icon, class: kind = '', ...rest }: Props & { class?: string }) {
  return (
    <button type="button" class={`button ${kind}`} {...rest}>
      {icon && <Icon name={icon} />}
      <span>{label}</span>
    </button>
  );
}

export function IconButton({ label, icon, class: kind = '', ...rest }: Props & { icon: IconName; class?: string }) {
  return (
    <button type="button" class={`icon-button ${kind}`} aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

interface FileProps {
  label: string;
  /** The accessible name, if the label says too little. */
  name?: string;
  multiple?: boolean;
  disabled?: boolean;
  onFiles: (first: File, all: File[]) => unknown;
}

export function FileButton({ label, name, onFiles, ...rest }: FileProps) {
  function choose(input: HTMLInputElement) {
    const files = [...(input.files ?? [])];
    input.value = ''; // Choosing the same file again, once it has been edited, must count as a change.
    if (files[0]) onFiles(files[0], files);
  }
  return (
    <label class="button file">
      <input type="file" aria-label={name} onChange={(event) => choose(event.currentTarget)} {...rest} />
      <Icon name="upload" />
      <span>{label}</span>
    </label>
  );
}
