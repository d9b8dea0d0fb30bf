/* Reports the variables that nothing has read, but that look meant for a setting. */
import { isMapping, textOf } from '../data/value';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { nearest } from '../issues/suggest';
import { wordsOf } from '../structure/paths';
import type { Bindings } from './bindings';
import type { Variables } from './lookup';
import type { Variable } from './variable';

/** `itemsAreKnown` is false if references were not fetched, since they may add items. */
export function reportUnread(
  bindings: Bindings,
  variables: Variables,
  itemsAreKnown: boolean,
  report: Report,
): void {
  const stem = bindings.stems.naming.stems.at(-1);
  if (stem === undefined) return;
  const start = stem.toUpperCase();
  const unasked = variables
    .names()
    .filter((name) => !variables.asked.has(name) && name.toUpperCase().startsWith(start));
  if (unasked.length > 0) reportEach(unasked, stem, bindings, itemsAreKnown, report);
}

function reportEach(
  unasked: readonly string[],
  stem: string,
  bindings: Bindings,
  itemsAreKnown: boolean,
  report: Report,
): void {
  const { variables, unplaced } = bindings;
  const asked = new Set(Array.from(variables.asked, (name) => variables.fold(name)));
  const known = [...asked]
    .filter((name) => name.startsWith(variables.fold(stem)))
    .map((name) => name.slice(stem.length));
  const ofItem = itemsAreKnown ? itemFixes(bindings) : () => undefined;
  const byFoldedName = new Map(unasked.map((name) => [variables.fold(name), name]));
  // Each name is compared with every known name, so the number of names is limited.
  for (const [folded, name] of [...byFoldedName].slice(0, 10 + 1e6 / (known.length + 1))) {
    const variable = asked.has(folded) ? undefined : variables.peek(name);
    const isExcused = unplaced.has(folded) && !unplaced.get(folded);
    if (!variable || variables.isLink(variable) || isExcused) continue;
    const { place } = variable;
    const ending = name.slice(stem.length);
    // With no prefix, every variable is checked, so be strict: POST is not a typo of HOST.
    const usualEdits = ending.length > 9 ? 2 : 1;
    const edits = stem || place.within ? usualEdits : Number(ending.length > 7);
    const meant = nearest(ending, known, edits);
    const inside = insideLeaf(folded, bindings, variables);
    const fix =
      unplaced.get(folded) ??
      (meant ? `did you mean '${stem}${meant}'?` : !inside && ofItem(folded));
    const text = 'no setting reads this variable';
    if (fix) report.add({ code: 'unknown_variable', text, place, fix });
    else if (inside) report.add({ code: 'advice', text, place, ...inside });
    else if (isForBranch(variable, known, folded.slice(stem.length)))
      report.add({
        code: 'advice',
        text,
        place,
        fix: 'only a branch that is declared as a Section takes JSON',
      });
  }
}

function isForBranch({ value }: Variable, known: readonly string[], ending: string): boolean {
  const isJson = isMapping(value) || textOf(value)?.startsWith('{') === true;
  return isJson && known.some((name) => name.startsWith(`${ending}_`));
}

/** Gives the fix for a name that looks meant for an item. */
function itemFixes({
  owners,
  variables,
  stems: { naming },
}: Bindings): (name: string) => string | undefined {
  const escape = (char: string): string => (char === '*' ? '.+' : `\\${char}`);
  // Where variables may add keys, any name below a section is meant for it.
  const names = [...owners].flatMap(([name, { item }]) => {
    if (naming.hasSeparator) return item ? `${name}${naming.separator}*` : [];
    return name.includes('*') ? name : [];
  });
  const patterns = names.map(
    (name) => new RegExp(`^${variables.fold(name).replace(/\W/g, escape)}$`),
  );
  const fix = naming.hasSeparator
    ? "after the section's name, write an index or a key, and a field"
    : "a variable reaches only the keys that a map has, and a list by index; to add keys, use the 'env_separator' option";
  return (name) => (patterns.some((pattern) => pattern.test(name)) ? fix : undefined);
}

/** The leaf whose mapping a name seems to reach into, as `APP_MAIL_TLS` does for `mail`. */
function insideLeaf(
  name: string,
  { mappings, stems: { naming } }: Bindings,
  variables: Variables,
): Pick<PlainProblem, 'path' | 'fix'> | undefined {
  for (const [whole, { declared, path }] of mappings) {
    if (!name.startsWith(variables.fold(whole + naming.separator))) continue;
    const ending = name.slice(whole.length + naming.separator.length);
    const hasPlace =
      naming.hasSeparator ||
      declared.type!.members.some(
        (member) =>
          member.kind !== 'Dict' ||
          [...member.fields.keys()].some((field) => ending.startsWith(wordsOf(field))),
      );
    const alternative = naming.hasSeparator ? '' : ", or use the 'env_separator' option";
    if (hasPlace) return { path, fix: `set ${whole} to the whole mapping as JSON${alternative}` };
  }
  return undefined;
}
