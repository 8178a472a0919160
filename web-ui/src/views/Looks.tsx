import { applyLook } from '../model/session';
import { isLive, useStore } from '../model/store';

export function Looks() {
  const looks = useStore((state) => state.looks);
  const refusal = useStore((state) => state.lookRefusal);
  const live = useStore(isLive);
  const completeFirst = [...looks].sort((a, b) => Number(b.complete) - Number(a.complete));
  return (
    <section class="looks" aria-label="Looks">
      <h2>Looks</h2>
      <div class="row">
        {completeFirst.map(({ name, complete }) => (
          <button
            key={name}
            class={complete ? undefined : 'partial'}
            disabled={!live}
            onClick={() => void applyLook(name)}
          >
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
