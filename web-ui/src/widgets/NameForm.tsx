import { useState } from 'preact/hooks';

interface Props {
  name: string;
  verb: string;
  /** Resolves to whether the text was taken. If not, it stays. */
  onSubmit: (text: string) => Promise<boolean> | boolean;
}

/** Asks for one line of text, which is only sent on request. */
export function NameForm({ name, verb, onSubmit }: Props) {
  const [text, setText] = useState('');

  async function submit(event: Event) {
    event.preventDefault();
    if (await onSubmit(text.trim())) setText((now) => (now === text ? '' : now));
  }

  return (
    <form class="row" onSubmit={(event) => void submit(event)}>
      <input
        class="grow"
        aria-label={name}
        placeholder={name}
        autoComplete="off"
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button class="button primary" disabled={text.trim() === ''}>
        {verb}
      </button>
    </form>
  );
}
