// Which controls are advanced, and which do nothing in the present mode. A key that is not named here always shows.
import type { Value } from '../link/protocol';

/** The control does something only while the parameter `key` is one of `values`, or, with none given, is on or set. */
export interface Need {
  key: string;
  values?: string[];
}

const needs: [controls: RegExp, key: string, ...values: string[]][] = [
  [/^(tint\.|highlight\.(shininess|glow|fresnel))/, 'shading.model', 'artistic'],
  [/^scattering\./, 'shading.model', 'physical'],
  [/^(wind\.fetch|waves\.(swell|choppiness)|swell\.|spray\.|foam\.amount)/, 'waves.model', 'gerstner', 'fft'],
  [/^waves\.seed/, 'waves.model', 'noise', 'gerstner', 'fft'],
  [/^noise\./, 'waves.model', 'noise'],
  [/^swell\./, 'waves.swell'],
  [/^detail\.flip_green/, 'detail.map'],
  [/^distortion\.(map|dudv)/, 'distortion.source', 'dudv'],
  [/^reflection\.distortion/, 'reflection.mode', 'planar'],
  [/^sky\.(image|rotation|brightness)/, 'sky.mode', 'image'],
  [/^sky\.color/, 'sky.mode', 'uniform'],
  [/^(sky\.haze|moon\.|clouds\.)/, 'sky.mode', 'atmosphere'],
  [/^scene\.(depth|floor_color)/, 'scene.name', 'flat'],
  [/^bird\.center/, 'bird.mode', 'lake', 'anywhere'],
  [/^boat\./, 'boat.enabled'],
  [/^buoys\./, 'buoys.enabled'],
  [/^crates\./, 'crates.enabled'],
  [/^scenery\./, 'scene.model'],
  [/^object\./, 'object.model'],
];

const advanced = [
  /^(tint\.strength|scattering\.crests|wind\.fetch|waves\.seed|noise\.length|current\.|swell\.period|surf\.)/,
  /^(detail\.(map|flip_green)|distortion\.|shore\.|visibility\.|fresnel\.power|highlight\.(fresnel|shallows))/,
  /^(foam\.map|moon\.|sun\.strength|bird\.center|time\.loop|boat\.(center|start)|(buoys|crates)\.(center|spread))/,
  /^(crates\.density|(scenery|object)\.(fit|rotation)|camera\.target|view\.(tone_map|fxaa|insets|debug))/,
];

export const isAdvanced = (key: string) => advanced.some((controls) => controls.test(key));

/** The first thing that the control of `control` lacks, if any. */
export function unmetNeed(control: string, valueOf: (key: string) => Value | undefined): Need | undefined {
  for (const [controls, key, ...values] of needs) {
    const value = key !== control && controls.test(control) ? valueOf(key) : undefined;
    if (value === undefined) continue;
    if (values.length === 0 ? !value : !values.includes(String(value))) {
      return values.length === 0 ? { key } : { key, values };
    }
  }
  return undefined;
}
