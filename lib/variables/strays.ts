/* Variables that nothing has read, but that look meant for a setting. */
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { nearest } from '../issues/suggest';
import { wordsOf } from '../structure/paths';
import type { Bindings } from './bindings';
import type { Variables } from './lookup';

/** Which items there are is known only if references were fetched. */
export function reportStrays(
  bindings: Bindings,
  variables: Variables,
  itemsAreKnown: boolean,
  report: Report,
): void {
  const { naming } = bindings.stems;
  const stem = naming.stems.at(-1);
  if (stem === undefined) return;
  const asked = new Set(Array.from(variables.asked, (name) => variables.fold(name)));
  const strays = variables
    .startingWith('')
    .filter((name) => name.toUpperCase().startsWith(stem.toUpperCase()))
    .filter((name) => !asked.has(variables.fold(name)));
  if (strays.length === 0) return;
  const known = [...asked]
    .filter((name) => name.startsWith(variables.fold(stem)))
    .map((name) => name.slice(stem.length));
  const escape = (char: string): string => (char === '*' ? '.+' : `\\${char}`);
  const ofItems = [...bindings.owners.keys()]
    .filter((name) => itemsAreKnown && name.includes('*'))
    .map((name) => new RegExp(`^${variables.fold(name).replace(/\W/g, escape)}$`));
  const belowMaps = [...bindings.owners].flatMap(([name, { item }]) =>
    item && itemsAreKnown ? variables.fold(name + naming.separator) : [],
  );
  // Each stray costs a look at every known name.
  for (const name of strays.slice(0, 10 + 1e6 / (known.length + 1))) {
    const variable = variables.peek(name);
    if (!variable || variables.isLink(variable)) continue;
    const { place } = variable;
    const rest = name.slice(stem.length);
    // With no prefix the whole environment is looked at, where POST is no slip for HOST.
    const edits = stem || place.within ? (rest.length > 9 ? 2 : 1) : Number(rest.length > 7);
    const meant = nearest(rest, known, edits);
    const folded = variables.fold(name);
    const fix = bindings.idle.has(folded)
      ? bindings.idle.get(folded)
      : meant
        ? `did you mean '${stem}${meant}'?`
        : ofItems.some((pattern) => pattern.test(folded)) &&
          (naming.isOpen
            ? 'check the index or the key in it'
            : "a variable reaches only the keys that a map has, and a list by index; to add keys, use the 'env_separator' option");
    const text = 'no setting reads this variable';
    const inside = insideLeaf(folded, bindings, variables);
    if (fix) report.add({ code: 'unknown_variable', text, place, fix });
    else if (inside) report.add({ code: 'advice', text, place, ...inside });
    else if (naming.isOpen && belowMaps.some((start) => folded.startsWith(start)))
      report.add({ code: 'unknown_variable', text, place, fix: 'end it with a field of an item' });
  }
}

/** The leaf that a name goes on from, as if to a field of its mapping. */
function insideLeaf(
  name: string,
  { mappings, stems: { naming } }: Bindings,
  variables: Variables,
): Pick<PlainProblem, 'path' | 'fix'> | undefined {
  for (const [whole, { declared, path }] of mappings) {
    if (!name.startsWith(variables.fold(whole + naming.separator))) continue;
    const rest = name.slice(whole.length + naming.separator.length);
    const hasPlace =
      naming.isOpen ||
      declared.type!.members.some(
        (member) =>
          member.kind !== 'Dict' ||
          [...member.fields.keys()].some((field) => rest.startsWith(wordsOf(field))),
      );
    const fix = `set ${whole} to the whole mapping as JSON${naming.isOpen ? '' : ", or use the 'env_separator' option"}`;
    if (hasPlace) return { path, fix };
  }
  return undefined;
}
