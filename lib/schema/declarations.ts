/* Reads a structure without any config, and lists its settings for schemas, help texts and docs. */
import { Files, type FileUrl } from '../inputs/files';
import { readInput } from '../inputs/input';
import { optionProblems, throwIfAny } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { directoryOf, openReader } from '../inputs/reader';
import type { CustomTypes } from '../isa/custom';
import { fits } from '../isa/type';
import { policyOf } from '../issues/policy';
import { Report } from '../issues/report';
import { printable } from '../issues/wording';
import { LOAD_RULES, type CommonOptions } from '../load/options';
import type { SourceObject } from '../references/source';
import { readMerges, type MergeMode, type Merges } from '../resolve/merge-modes';
import { childrenOf, declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { dotted, pathOf, wordsOf } from '../structure/paths';
import { followPattern } from '../structure/patterns';
import { readRenames, type Rename } from '../structure/renames';
import { readStructure } from '../structure/structure';
import { takesKeys } from '../variables/keys';
import { Variables } from '../variables/lookup';
import { bindingsOf, Naming, type NameOptions } from '../variables/names';

/**
 * The options of `load` that affect a structure. You may pass the other options of `load` too, but
 * they have no effect here.
 */
export interface StructureOptions extends CommonOptions {
  /** The custom types that the structure names. */
  types?: CustomTypes | undefined;
  strict?: boolean | undefined;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- They are not run here.
  rules?: Readonly<Record<string, (values: any, item: any) => unknown>> | undefined;
  sources?: Readonly<Record<string, ((ref: string) => unknown) | SourceObject>> | undefined;
  renamed?: Readonly<Record<string, string>> | undefined;
  merge?: Readonly<Record<string, 'append' | 'replace'>> | undefined;
  on_typecheck_error?: unknown;
  structure?: unknown;
  config?: unknown;
  signal?: unknown;
}

/** The signature of `toJsonSchema` and `toUsage`. */
export type FromStructure<Result> = (
  structure: object | string | FileUrl,
  options?: StructureOptions,
) => Result;

/** A parsed structure, together with its `renamed` and `merge` options. */
export interface Outline {
  root: Declaration;
  renames: readonly Rename[];
  merges: Merges;
}

/** A leaf or a section, with the facts that help texts and generated docs show about it. */
export interface Setting {
  declared: Declaration;
  /** The type, on one line and safe to print. */
  isa: string;
  /** The variables that set it. A `*` stands for an item's index or key, as in `QUEUES_*_URL`. */
  variables: readonly string[];
  /** Whether a value must be given. For a field of a section, only when the section is present. */
  required: boolean;
  /**
   * The condition under which the setting exists, such as `driver is s3`, or `undefined` if the
   * setting does not depend on a variant. The text is safe to print.
   */
  condition: string | undefined;
  /** The setting's old paths from the `renamed` option, dotted and safe to print. */
  oldPaths: string[];
  merge: MergeMode | undefined;
}

/**
 * Reads only the structure: it reads no config and follows no reference. Throws if an `isa` is
 * invalid.
 */
export function readDeclarations(parts: Parts, input: unknown, options: StructureOptions): Outline {
  throwIfAny(optionProblems(options, LOAD_RULES));
  const report = new Report(policyOf({ ...options, on_typecheck_error: 'fail' }));
  const files = new Files(directoryOf(options), report);
  const reader = openReader(parts, options, files, new Variables(options.env).textOf);
  const root = readStructure(readInput(input, 'structure', reader), options.types, report);
  const renames = readRenames(root, options.renamed ?? {}, report);
  const merges = readMerges(root, options.merge ?? {}, report);
  report.close();
  return { root, renames, merges };
}

/** Every leaf and section of the structure, in declared order. */
export function settingsOf({ root, renames, merges }: Outline, options: NameOptions): Setting[] {
  const naming = new Naming(options);
  const bindings = bindingsOf(root, naming);
  const conditions = conditionsIn(root);
  const declaredPath = (keys: string[]): string => followPattern(root, pathOf(keys)).declared.path;
  const moves = renames.map(({ at, from, to }) => ({
    oldPath: pathOf([...at, ...from]),
    currentPath: declaredPath([...at, ...to]),
  }));
  const modes = new Map(merges.map(([keys, mode]) => [pathOf(keys), mode]));
  return declarationsIn(root)
    .filter(({ isa }) => isa)
    .map((declared) => {
      const names = bindings.get(declared) ?? [];
      const { definition, path } = declared;
      const oldPaths = moves
        .filter(({ currentPath }) => `${path}/`.startsWith(`${currentPath}/`))
        .map(({ oldPath, currentPath }) => oldPath + path.slice(currentPath.length));
      return {
        declared,
        isa: printable(declared.isa!.trim().replace(/\s+/g, ' ')),
        variables: [...names, ...keyVariables(declared, names[0], naming)],
        required: needsValue(declared) && definition.default === undefined,
        condition: conditions.get(declared),
        oldPaths: oldPaths.map((oldPath) => printable(dotted(oldPath))),
        merge: modes.get(path),
      };
    });
}

function needsValue(declared: Declaration): boolean {
  const { type, item, optional } = declared;
  if (isLeaf(declared)) return !fits(type, undefined) && !type?.isRest;
  return item !== undefined && !optional;
}

/**
 * With `env_separator`, a variable can set a single key of a mapping. Returns the pattern of such
 * variables, as in `APP__LABELS__*` for the leaf `labels`. The keys of a `Rest` are written
 * directly in its branch, so their pattern leaves out the name of the `Rest`.
 */
function keyVariables(declared: Declaration, name: string | undefined, naming: Naming): string[] {
  const { type, path, env } = declared;
  if (!naming.hasSeparator || !name || env || !isLeaf(declared) || !takesKeys(type)) return [];
  const key = path.slice(path.lastIndexOf('/') + 1);
  const stem = type!.isRest ? name.slice(0, -wordsOf(key).length) : name + naming.separator;
  return stem ? [`${stem}*`] : [];
}

/**
 * Maps each declaration that exists only in some variant to the tag values that it requires. Nested
 * variants give a condition such as `driver is s3 and auth is role`.
 */
function conditionsIn(
  declared: Declaration,
  outerCondition?: string,
  found = new Map<Declaration, string>(),
): Map<Declaration, string> {
  if (outerCondition) found.set(declared, outerCondition);
  if (declared.item) conditionsIn(declared.item, outerCondition, found);
  const variants = [...(declared.variants?.values() ?? [])];
  for (const [key, child] of childrenOf(declared)) {
    const owners = variants.filter(({ children }) => children.get(key) === child);
    const isVariantField = owners.length < variants.length;
    const ownCondition = isVariantField && printable(`${declared.tag} is ${owners[0]!.variant}`);
    conditionsIn(child, [outerCondition, ownCondition].filter(Boolean).join(' and '), found);
  }
  return found;
}

/**
 * Replaces each `*` in a setting's path or variable name: with `index` for an item of a list, and
 * with `key` for a key of a map. For example, `SERVERS_*_HOST` becomes `SERVERS_0_HOST`.
 */
export function withItems(
  text: string,
  root: Declaration,
  { path, type }: Declaration,
  index: string,
  key: string,
): string {
  const replacements: string[] = [];
  let declared = root;
  for (const step of path.split('/').slice(1)) {
    if (step === '*') replacements.push(declared.isList ? index : key);
    declared = step === '*' ? declared.item! : declared.children!.get(step)!;
  }
  if (takesKeys(type)) replacements.push(key);
  return text.replaceAll('*', () => replacements.shift() ?? '*');
}
