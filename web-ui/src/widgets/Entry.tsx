import { useLayoutEffect, useState } from 'preact/hooks';
import { Refusal } from '../link/http';
import { setRefusal } from '../model/actions';
import { isLive, useStore } from '../model/store';
import { formatNumber, parseNumber } from '../values/text';
import { Labelled } from './frames';

interface Props {
  name: string;
  text: string;
  /** Where a refusal shows. While it does, what was typed stays in the field to be put right. */
  place: string;
  /** Resolves to whether the text was taken. It may also throw a Refusal. */
  onEnter: (text: string) => Promise<boolean> | boolean;
  /** A phone's decimal keypad has no minus, colon or space. */
  decimal?: boolean;
  placeholder?: string;
  class?: string;
}

/** Text that can be typed over. Enter or leaving the field sends it, and Escape takes it back. */
export function Entry({ name, text, place, onEnter, decimal, ...rest }: Props) {
  const [draft, setDraft] = useState<{ text: string; stage: 'typing' | 'sent' | 'refused' }>();
  const refused = useStore(({ refusals }) => refusals[place] !== undefined);
  const live = useStore(isLive);
  useLayoutEffect(() => {
    if (!live || (!refused && draft?.stage === 'refused')) setDraft(undefined);
  });

  async function offer(typed: string) {
    try {
      setRefusal(place);
      return await onEnter(typed);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setRefusal(place, error.message);
      return false;
    }
  }

  async function enter() {
    if (draft?.stage !== 'typing') return;
    const sent = { ...draft, stage: 'sent' } as const;
    setDraft(sent);
    const outcome = (await offer(sent.text)) ? undefined : ({ ...sent, stage: 'refused' } as const);
    setDraft((now) => (now === sent ? outcome : now));
  }

  function pressKey(event: KeyboardEvent) {
    if (event.key === 'Enter') void enter();
    if (event.key === 'Escape' && draft) {
      event.preventDefault(); // A dialog stays open.
      setDraft(undefined);
      setRefusal(place);
    }
  }

  return (
    <input
      {...rest}
      aria-label={name}
      aria-invalid={draft?.stage === 'refused'}
      inputMode={decimal ? 'decimal' : 'text'}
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

export function LabelledEntry(props: Props) {
  return (
    <Labelled text={props.name}>
      <Entry {...props} />
    </Labelled>
  );
}

interface NumberProps extends Pick<Props, 'name' | 'place'> {
  value: number;
  onEnter: (value: number) => Promise<boolean> | boolean;
}

/** For a number that cannot be negative. */
export function NumberEntry({ value, onEnter, ...rest }: NumberProps) {
  return <LabelledEntry {...rest} decimal text={formatNumber(value)} onEnter={(text) => onEnter(parseNumber(text))} />;
}
