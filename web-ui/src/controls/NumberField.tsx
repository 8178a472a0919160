import { useLayoutEffect, useState } from 'preact/hooks';

interface Props {
  name: string;
  text: string;
  signed: boolean;
  /** While the parameter's last change stands refused, what was typed stays in the field to be put right. */
  refused: boolean;
  /** Resolves to whether the text was taken. */
  onEnter: (text: string) => Promise<boolean>;
  onCancel: () => void;
}

/** A number that can be typed over. Enter or leaving the field sends it, and Escape takes it back. */
export function NumberField({ name, text, signed, refused, onEnter, onCancel }: Props) {
  const [draft, setDraft] = useState<{ text: string; stage: 'typing' | 'sent' | 'refused' }>();
  useLayoutEffect(() => {
    if (!refused && draft?.stage === 'refused') setDraft(undefined);
  });

  async function enter() {
    if (draft?.stage !== 'typing') return;
    const sent = { ...draft, stage: 'sent' } as const;
    setDraft(sent);
    const outcome = (await onEnter(sent.text)) ? undefined : ({ ...sent, stage: 'refused' } as const);
    setDraft((now) => (now === sent ? outcome : now));
  }

  function pressKey({ key }: KeyboardEvent) {
    if (key === 'Enter') void enter();
    if (key === 'Escape') {
      setDraft(undefined);
      onCancel();
    }
  }

  return (
    <input
      class="number"
      aria-label={`${name} value`}
      aria-invalid={draft?.stage === 'refused'}
      inputMode={signed ? 'text' : 'decimal'} // A phone's decimal keypad has no minus.
      enterKeyHint="done"
      autoComplete="off"
      spellcheck={false}
      value={draft?.text ?? text}
      onFocus={(event) => event.currentTarget.select()}
      onInput={(event) => setDraft({ text: event.currentTarget.value, stage: 'typing' })}
      onBlur={() => void enter()}
      onKeyDown={pressKey}
    />
  );
}
