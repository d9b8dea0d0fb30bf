/* Builds the leaves and sections for a schema of another library. */
import { holds, isAbsent, isList, isMapping } from '../../../data/value';
import { sectionIn } from '../../../isa/parse';
import { fits, hasMemberWithin, type Type } from '../../../isa/type';
import { asReference } from '../../../references/reference';
import { isUsableKey } from '../../../structure/structure';
import { typeOf } from '../isa';
import { holdsSecret, isSecretName, isSensitive } from '../secrets';
import { StructureTree } from '../tree';
import { union } from './isa-text';

/** Where a setting stands. The names are the hints that it may be a secret. */
export interface Site {
  name: string;
  parent: string;
  inSecretContext?: boolean;
}

export interface Setting {
  isa: string;
  default?: unknown;
  /** `undefined` if the schema does not say, in which case it is guessed. */
  sensitive?: boolean | undefined;
  env?: unknown;
  description?: unknown;
  notes?: unknown;
  examples?: unknown;
  comments: Iterable<string>;
}

const TEXT_KINDS = ['Str', 'NonEmptyStr', 'StrLength', 'StrMatch', 'Url', 'Any', 'Defined'];

export function settingTree(setting: Setting, site: Site): StructureTree {
  const { isa, env, description, notes, examples } = setting;
  const tree = new StructureTree();
  for (const comment of setting.comments) tree.comments.add(comment);
  const type = typeOf(isa);
  const fault = defaultFault(setting.default, type);
  if (fault) tree.comments.add(`The default is left out, because ${fault}.`);
  const isMarked = setting.sensitive ?? guessSensitive(setting, site, type, tree);
  const listsSecrets = isMarked && type.members.some(({ kind }) => kind === 'Enum');
  if (listsSecrets)
    tree.comments.add('The allowed values of a secret are not printed, or checked.');
  const keys = {
    isa: listsSecrets ? withoutValues(type) : isa,
    default: fault ? undefined : setting.default,
    sensitive: isMarked || undefined,
    env,
    description,
    notes,
    examples,
  };
  for (const [key, value] of Object.entries(keys)) if (!isAbsent(value)) tree.set(key, value);
  return tree;
}

/** Adds a child to a branch, or a comment if no structure can have that key. */
export function addChild(branch: StructureTree, key: string, child: () => unknown): void {
  if (isUsableKey(key)) branch.set(key, child());
  else {
    branch.comments.add(
      `The key '${key}' is left out, because no setting can have that name. Rename it, or add a Rest leaf to take it.`,
    );
  }
}

/** A type that takes all that `type` takes, and names no value. */
function withoutValues({ members }: Type): string {
  const widened: Record<string, string> = { Enum: 'Str', Undef: 'Undef' };
  return union(members.map(({ kind }) => widened[kind] ?? 'Defined'));
}

function defaultFault(value: unknown, type: Type): string | undefined {
  if (holds(value, asReference)) return 'its { source, ref } could be fetched as a reference';
  if (isAbsent(value)) return undefined;
  if (!sectionIn(type)) return fits(type, value) ? undefined : 'it does not fit the type';
  return holdsSecret({ name: '', samples: [{ value }] }) ? 'it seems to hold a secret' : undefined;
}

function guessSensitive(setting: Setting, site: Site, type: Type, tree: StructureTree): boolean {
  const takesText = hasMemberWithin(type, ({ kind }) => TEXT_KINDS.includes(kind));
  // A choice such as `auth: basic` is no secret, but the one value that a token may have is.
  const hasOneValue = type.members.some((member) => 'words' in member && member.words.length === 1);
  if (!takesText && !(hasOneValue && isSecretName(site.name))) return false;
  const value = setting.default ?? null;
  const column = { ...site, samples: [{ value }] };
  if (!isSensitive(column)) return false;
  // Marking the leaf would cost it a default that is harmless, such as redis://localhost.
  if (!holdsSecret(column) && !isEmptyValue(value)) {
    tree.comments.add('If this can have a password in it, add sensitive: true.');
    return false;
  }
  tree.comments.add('This is marked as sensitive, because it looks like a secret.');
  return true;
}

export function isEmptyValue(value: unknown): boolean {
  if (isList(value) || isMapping(value)) return Object.keys(value).length === 0;
  return isAbsent(value) || value === '';
}
