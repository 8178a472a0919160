import { uploadFor } from '../model/assets';
import { setValue } from '../model/edits';
import type { AssetParam } from '../model/protocol';
import { assetProblem, useStore } from '../model/store';

/** Chooses one of the server's assets, or uploads a new one. */
export function AssetPicker({ param, value }: { param: AssetParam; value: string }) {
  const names = useStore((state) => state.assets).map(({ name }) => name);
  const uploading = useStore(({ uploads }) => uploads[param.key]);
  const problem = useStore((state) => assetProblem(state, param.key));

  function upload(input: HTMLInputElement) {
    void uploadFor(param.key, [...(input.files ?? [])]);
    input.value = ''; // Choosing the same file again, once it has been edited, must count as a change.
  }

  return (
    <>
      <div class="asset">
        <select
          aria-label={param.label}
          value={value}
          onChange={(event) => void setValue(param.key, event.currentTarget.value)}
        >
          <option value="">None</option>
          {names.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
          {value !== '' && !names.includes(value) && <option value={value}>{value} (not uploaded)</option>}
        </select>
        <label>
          <input
            type="file"
            multiple
            aria-label={`Upload ${param.label}`}
            disabled={uploading !== undefined}
            onChange={(event) => upload(event.currentTarget)}
          />
          <span>{uploading === undefined ? 'Upload…' : 'Sending…'}</span>
        </label>
      </div>
      {problem && <p class="problem">{problem}</p>}
    </>
  );
}
