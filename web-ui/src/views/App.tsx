import { useState } from 'preact/hooks';
import { GroupedControls, MainControls } from './Controls';
import { Header } from './Header';
import { Looks } from './Looks';
import { Picture } from './Picture';
import { Viewers } from './Viewers';

export function App() {
  const [hints, setHints] = useState(false);
  return (
    <>
      <Header hints={hints} onHints={setHints} />
      <main class={hints ? 'with-hints' : undefined}>
        <div class="stage">
          <Picture />
          <Looks />
          <Viewers />
        </div>
        <div class="desk">
          <MainControls />
          <GroupedControls />
        </div>
      </main>
    </>
  );
}
