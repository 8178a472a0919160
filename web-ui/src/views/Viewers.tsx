import type { Viewer } from '../model/protocol';
import { chooseViewer } from '../model/session';
import { useStore, watchedViewer } from '../model/store';

export function Viewers() {
  const viewers = useStore((state) => state.viewers);
  const watched = useStore(watchedViewer);
  return (
    <section class="viewers" aria-label="Viewers">
      <h2>Viewers</h2>
      {viewers.length === 0 && <p class="none">None connected</p>}
      <ul>
        {viewers.map((viewer) => (
          <ViewerRow key={viewer.name} viewer={viewer} watched={viewer.name === watched} />
        ))}
      </ul>
    </section>
  );
}

function healthOf({ error, warning }: Viewer): string {
  if (error) return 'error';
  return warning ? 'warning' : 'good';
}

function ViewerRow({ viewer, watched }: { viewer: Viewer; watched: boolean }) {
  const { name, width, height, screen, gpu, error, warning } = viewer;
  const details = [width > 0 && `${width} × ${height}`, screen && `screen ${screen}`, gpu].filter(Boolean);
  return (
    <li>
      <button aria-pressed={watched} onClick={() => chooseViewer(name)}>
        <span class="identity">
          <span class="name" data-health={healthOf(viewer)}>
            {name}
          </span>
          <span class="details">{details.join(' · ')}</span>
        </span>
        <Figure value={viewer.fps.toFixed(0)} label="fps" />
        <Figure value={`${viewer.round_trip_ms.toFixed(1)} ms`} label="round trip" />
        <Figure value={`${viewer.clock_error_ms.toFixed(1)} ms`} label="clock error" />
        {error && <span class="problem">{error}</span>}
        {warning && <span class="problem warning">{warning}</span>}
      </button>
    </li>
  );
}

function Figure({ value, label }: { value: string; label: string }) {
  return (
    <span class="figure">
      {value} <small>{label}</small>
    </span>
  );
}
