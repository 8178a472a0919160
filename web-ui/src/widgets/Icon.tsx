const paths = {
  tune: 'M4 7h8m4 0h4M4 17h4m4 0h8M14 4.5v5M10 14.5v5',
  looks: 'M4 5h7v6H4zm9 0h7v6h-7zM4 13h7v6H4zm9 0h7v6h-7z',
  show: 'M4 6l4 2-4 2zm8 2h8M4 13.5h16M4 18.5h16',
  timeline: 'M3 17c5 0 4-10 9-10s4 7 9 7M12 4.5 14.5 7 12 9.5 9.5 7z',
  screens: 'M3 5h18v11H3zm9 0v11M8 20h8',
  assets: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  undo: 'M9 5 4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-3',
  redo: 'm15 5 5 5-5 5m5-5H9a4.5 4.5 0 0 0 0 9h3',
  locked: 'M6 11h12v9H6zm2.5 0V8a3.5 3.5 0 0 1 7 0v3',
  unlocked: 'M6 11h12v9H6zm2.5 0V7a3.5 3.5 0 0 1 6.8-1',
  more: 'M12 5.5v1m0 5v1m0 5v1',
  search: 'M11 5a6 6 0 1 0 0 12 6 6 0 0 0 0-12m4.5 10.5L20 20',
  add: 'M12 5v14M5 12h14',
  less: 'M5 12h14',
  close: 'M6 6l12 12M18 6 6 18',
  remove: 'M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13',
  up: 'm6 15 6-6 6 6',
  down: 'm6 9 6 6 6-6',
  upload: 'M12 15V4M8 8l4-4 4 4M5 15v5h14v-5',
  download: 'M12 4v11m-4-4 4 4 4-4M5 15v5h14v-5',
  play: 'M8 5v14l11-7z',
  pause: 'M9 5v14m6-14v14',
  stop: 'M6.5 6.5h11v11h-11z',
  back: 'M18 6v12l-9-6zM6 6v12',
  loop: 'M5 12v-1a4 4 0 0 1 4-4h10m-3-3 3 3-3 3m3 2v1a4 4 0 0 1-4 4H5m3 3-3-3 3-3',
  key: 'M12 5l7 7-7 7-7-7zm0 4.5v5M9.5 12h5',
  wave: 'M3 12c3-9 6-9 9 0s6 9 9 0',
};

export type IconName = keyof typeof paths;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden>
      <path d={paths[name]} />
    </svg>
  );
}
