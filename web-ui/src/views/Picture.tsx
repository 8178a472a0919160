import { useEffect, useRef, useState } from 'preact/hooks';
import { streamPicture } from '../model/picture';
import { isLive, useStore, watchedViewer } from '../model/store';

export function Picture() {
  const live = useStore(isLive);
  const viewer = useStore(watchedViewer);
  return (
    <div class="picture">
      {viewer !== undefined && <Stream key={viewer} viewer={viewer} />}
      {viewer === undefined && !live && <p>Waiting for the server</p>}
      {viewer === undefined && live && (
        <p>
          To see the water, start a viewer:
          <code>tidewire-viewer --server {location.origin}</code>
        </p>
      )}
    </div>
  );
}

function Stream({ viewer }: { viewer: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [notice, setNotice] = useState<string | undefined>('Waiting for the picture');
  const visible = usePageVisible();
  useEffect(() => {
    const stream = new AbortController();
    if (visible && canvas.current) void streamPicture(viewer, canvas.current, stream.signal, setNotice);
    return () => stream.abort();
  }, [viewer, visible]);
  return (
    <>
      <canvas ref={canvas} role="img" aria-label={`Live picture from ${viewer}`} />
      {notice && <p>{notice}</p>}
    </>
  );
}

function usePageVisible(): boolean {
  const [visible, setVisible] = useState(!document.hidden);
  useEffect(() => {
    const note = () => setVisible(!document.hidden);
    note();
    document.addEventListener('visibilitychange', note);
    return () => document.removeEventListener('visibilitychange', note);
  }, []);
  return visible;
}
