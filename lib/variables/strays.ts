/* Variables that nothing has read, but that look meant for a setting. */
import type { Report } from '../issues/report';
import { nearest } from '../issues/suggest';
import type { Bindings } from './bindings';
import { namesIn, valueIn, type Variables } from './lookup';
import { rootStem } from './names';

export function reportStrays(
  prefix: string,
  owners: Bindings['owners'],
  lookup: Variables,
  report: Report,
): void {
  const stem = rootStem(prefix)!;
  const { asked, sets: variables } = lookup;
  const strays = namesIn(variables).filter(
    (name) => !asked.has(name) && name.toUpperCase().startsWith(stem.toUpperCase()),
  );
  if (strays.length === 0) return;
  const known = [...asked]
    .filter((name) => name.startsWith(stem))
    .map((name) => name.slice(stem.length));
  const escape = (char: string): string => (char === '*' ? '.+' : `\\${char}`);
  const ofItems = [...owners.keys()]
    .filter((name) => name.includes('*'))
    .map((name) => new RegExp(`^${name.replace(/\W/g, escape)}$`));
  // Each stray costs a look at every known name.
  for (const name of strays.slice(0, 10 + 1e6 / (known.length + 1))) {
    const set = variables.find((candidate) => valueIn(candidate, name)?.text.trim());
    if (!set || lookup.isLink(name, valueIn(set, name)!)) continue;
    const rest = name.slice(stem.length);
    // With no prefix the whole environment is looked at, where POST is no slip for HOST.
    const edits = stem || set.within ? (rest.length > 9 ? 2 : 1) : Number(rest.length > 7);
    const meant = nearest(rest, known, edits);
    const fix = meant
      ? `did you mean '${stem}${meant}'?`
      : ofItems.some((pattern) => pattern.test(name)) &&
        'a variable reaches only the keys that a map has, and a list by index';
    const place = { kind: 'env', name, within: set.within } as const;
    if (fix)
      report.add({ code: 'unknown_variable', text: 'no setting reads this variable', place, fix });
  }
}
