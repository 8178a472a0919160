import { Control } from '../controls/Control';
import type { Param } from '../model/protocol';
import { isLive, useStore } from '../model/store';

export function MainControls() {
  const params = useStore((state) => state.params).filter((param) => param.main);
  return params.length > 0 ? <Group name="Main controls" params={params} /> : null;
}

/** All the other parameters, in the schema's groups and order, under a bar of links to each group. */
export function GroupedControls() {
  const params = useStore((state) => state.params).filter((param) => !param.main);
  const groups = [...new Set(params.map((param) => param.group))];
  return (
    <div class="groups">
      <nav aria-label="Groups">
        {groups.map((group) => (
          <a key={group} href={`#${anchorOf(group)}`}>
            {group}
          </a>
        ))}
      </nav>
      {groups.map((group) => (
        <Group key={group} name={group} params={params.filter((param) => param.group === group)} />
      ))}
    </div>
  );
}

const anchorOf = (group: string) => group.toLowerCase().replaceAll(' ', '-');

function Group({ name, params }: { name: string; params: Param[] }) {
  const live = useStore(isLive);
  return (
    <fieldset class="card" id={anchorOf(name)} aria-label={name} disabled={!live}>
      <h2>{name}</h2>
      {params.map((param) => (
        <Control key={param.key} param={param} />
      ))}
    </fieldset>
  );
}
