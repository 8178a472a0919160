// Uploading the user's own files for a parameter that names an asset.
import { putAsset, Refusal } from './connection';
import { setRefusal, setValue } from './edits';
import { state, update } from './store';

const isModel = ({ name }: File) => /\.(glb|gltf|obj|fbx)$/i.test(name);

/** Stores all of `files`, and then sets `key` to the model among them, or else to the first. */
export async function uploadFor(key: string, files: File[]): Promise<void> {
  const main = files.find(isModel) ?? files[0];
  if (!main) return;
  const show = (name?: string) => update({ uploads: { ...state.uploads, [key]: name } });
  setRefusal(key, undefined);
  try {
    // A model comes last, so that viewers find its side files there.
    for (const file of [...files.filter((file) => file !== main), main]) {
      show(file.name);
      await putAsset(file);
    }
    await setValue(key, main.name);
  } catch (error) {
    const reason = error instanceof Refusal ? error.message : 'the upload was cut off';
    setRefusal(key, `${state.uploads[key] ?? main.name}: ${reason}`);
  } finally {
    show();
  }
}
