import { applyLook } from '../model/session';
import { isLive, useStore } from '../model/store';

export function Looks() {
  const looks = useStore((state) => state.looks);
  const refusal = useStore((state) => state.lookRefusal);
  const live = useStore(isLive);
  return (
    <section class="looks" aria-label="Looks">
      <h2>Looks</h2>
      <div class="row">
        {looks.map(({ name }) => (
          <button key={name} disabled={!live} onClick={() => void applyLook(name)}>
            {name}
          </button>
        ))}
      </div>
      {refusal && (
        <p class="problem" role="alert">
          {refusal}
        </p>
      )}
    </section>
  );
}
