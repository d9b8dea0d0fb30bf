/* The check for inputs that no setting reads, though they were plainly meant for one. */
import { holds, isMapping, textOf } from '../data/value';
import { hasMember } from '../isa/type';
import { squash } from '../issues/suggest';
import { placeOf } from '../layers/candidate';
import type { HeldInput } from '../providers/provider';
import { childChoice, hasFailed, visit, type Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { childrenOf, declarationsIn, declares, isLeaf } from '../structure/declaration';
import { childPath } from '../structure/paths';
import type { Advice } from './advice';
import { unusedInputs } from './unused-inputs';

export function adviseOnUnused(context: Context): Advice[] {
  const { root, providers, variables, report } = context;
  const unused = unusedInputs([root], providers, variables).filter(
    ({ isSettled, text, place }) =>
      !isSettled && text?.trim() !== '' && !report.variables.has(place.name),
  );
  if (unused.length === 0) return [];
  const settings = new Map<string, Choice>();
  addSettings(root, settings);
  const advice = unused.flatMap((input) => adviseOn(input, settings, context) ?? []);
  if (advice.length === 0) return advice;
  const written = namesWritten(context);
  return advice.filter(({ place }) => !written.has(place!.name!));
}

/**
 * The variables that a reference or a `${…}` names, even if it has lost or is a fallback that was
 * not needed.
 */
function namesWritten({ root, structure, variables }: Context): Set<string> {
  const names = new Set<string>();
  const addFrom = (value: unknown): unknown =>
    holds(value, (part) => {
      const ref = isMapping(part) && textOf(part.ref);
      if (ref) names.add(ref);
      for (const [, name] of textOf(part)?.matchAll(/\$(?:\{(?:env:)?)?(\w+)/g) ?? [])
        names.add(name!);
    });
  for (const { definition } of declarationsIn(structure)) addFrom(definition.default);
  visit(root, ({ candidates }) => candidates.forEach(({ value }) => addFrom(value)));
  // A dotenv line may name further variables. The loop reaches those too.
  for (const name of names) addFrom(variables.peek(name)?.value);
  return names;
}

/** Lists each setting by its squashed path, and by `$` and each squashed name in its `env`. */
function addSettings(setting: Choice, settings: Map<string, Choice>): void {
  const { declared, path, children } = setting;
  settings.set(squash(path), setting);
  for (const name of declared.env ?? []) settings.set(`$${squash(name)}`, setting);
  // A section that is off still has fields that an input may be meant for.
  const below =
    children?.values() ??
    Array.from(childrenOf(declared), ([key, field]) => childChoice(setting, key, field));
  for (const child of below) addSettings(child, settings);
}

function adviseOn(
  { place, text, isFile }: HeldInput,
  settings: ReadonlyMap<string, Choice>,
  context: Context,
): Advice | undefined {
  const name = place.name!;
  const ownPart = context.naming.ownPart(name);
  const isOurs = ownPart !== undefined;
  const ending = ownPart ?? name;
  const spellings = isFile
    ? [ending, ending.replace(/.*\//, '')].flatMap((each) => [each, each.replace(/\.\w+$/, '')])
    : [ending, ending.replace(/_FILE$/i, '')];
  const keys = [name, ...spellings].map((each) => `$${squash(each)}`);
  if (isOurs || place.within) keys.push(...spellings.map(squash));

  const match = keys.map((key) => settings.get(key)).find((each) => each?.declared.isa);
  const setting = match ?? (isOurs ? branchAbove(ending, settings) : undefined);
  if (!setting || isAccountedFor(setting, text)) return undefined;
  // Without its references, a check cannot know which variables they read, or which items there
  // are.
  if (!match && context.fetcher.offline) return undefined;

  const [variable] = context.providers.flatMap((each) => each.variablesOf?.(setting) ?? []);
  const what = `no setting reads this ${isFile ? 'file' : 'variable'}`;
  return { place, text: what, fix: match ? fixFor(match, variable) : fixBelow(setting, variable) };
}

/** The deepest branch, list or mapping that a name starts with: `db` for `DB_SSL_CA`. */
function branchAbove(name: string, settings: ReadonlyMap<string, Choice>): Choice | undefined {
  const words = name.split(/[^a-z\d\x80-\uffff]+/i, 100).filter(Boolean);
  const starts = words.map((_, index) => settings.get(squash(words.slice(0, index + 1).join(''))));
  return starts.findLast(
    (each) =>
      each &&
      (!isLeaf(each.declared) || hasMember(each.declared.type, 'ArrayRef', 'HashRef', 'Dict')),
  );
}

/**
 * An input is no mistake if the setting has the same value anyway. Nothing is read under
 * `env: false`, or in a section that has failed.
 */
function isAccountedFor(setting: Choice, text: string | undefined): boolean {
  for (let at: Choice | undefined = setting; at; at = at.parent) {
    if (at.declared.env?.length === 0) return true;
    if (!isLeaf(at.declared) && hasFailed(at) && (at.tag ?? at.reference)) return true;
  }
  const [winner] = setting.winners;
  return (
    text !== undefined && winner?.input.variable !== undefined && textOf(winner.value) === text
  );
}

function fixFor({ path }: Choice, variable: string | undefined): string {
  if (variable) return `to set ${path}, name it ${variable}`;
  return `to set ${path}, give that an 'env', or use the 'env_prefix' option`;
}

function fixBelow({ declared, path }: Choice, variable: string | undefined): string {
  return isLeaf(declared)
    ? `set ${variable ?? path} to the whole value as JSON`
    : `declare it in ${path}, or remove it`;
}

/** A switch of variant leaves out the keys of a `Rest`, even if all variants share that `Rest`. */
export function adviseOnSharedRest(section: Choice): Advice[] {
  const { declared, leftOut = [], children, path, tag } = section;
  const variants = [...declared.variants!.values()];
  const rest = declared.restKey === undefined ? undefined : children?.get(declared.restKey);
  if (!rest || variants.some((each) => each.children.get(rest.key) !== rest.declared)) return [];
  const text = 'this key is dropped when the variant changes';
  const fix = `to keep it, write it where ${tag!.path} is set, or declare it in 'fields'`;
  const fromLayers = [...leftOut].flatMap(([key, [part]]) =>
    variants.some((each) => declares(each, key)) || Object.hasOwn(rest.value ?? {}, key)
      ? []
      : {
          path: part!.input.isHidden ? path : childPath(path, key),
          place: placeOf(part!),
          text,
          fix,
        },
  );
  const fromOutside = (rest.excluded ?? []).flatMap((candidate) =>
    candidate.verdict === 'other variant'
      ? { path: rest.path, place: placeOf(candidate), text, fix }
      : [],
  );
  return [...fromLayers, ...fromOutside];
}
