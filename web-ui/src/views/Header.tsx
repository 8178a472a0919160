import { type Status, useStore } from '../model/store';

const statusTexts: Record<Status, string> = {
  connecting: 'Connecting…',
  live: 'Live',
  offline: 'Offline, reconnecting…',
  outdated: 'The server has changed: reload',
};

export function Header({ hints, onHints }: { hints: boolean; onHints: (hints: boolean) => void }) {
  const status = useStore((state) => state.status);
  return (
    <header>
      <img src="icon.svg" alt="" />
      <h1>Tidewire</h1>
      <p class="status" role="status" data-health={status === 'live' ? 'good' : 'warning'}>
        {statusTexts[status]}
      </p>
      <button class="hints" aria-pressed={hints} onClick={() => onHints(!hints)}>
        Hints
      </button>
    </header>
  );
}
