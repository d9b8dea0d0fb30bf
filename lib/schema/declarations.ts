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
import { readMerges, type MergeMode, type Merges } from '../resolve/layering';
import { childrenOf, declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { dotted, pathOf, wordsOf } from '../structure/paths';
import { followPattern } from '../structure/patterns';
import { readRenames, type Rename } from '../structure/renames';
import { readStructure } from '../structure/structure';
import { takesKeys } from '../variables/keys';
import { Variables } from '../variables/lookup';
import { bindingsOf, Naming, type NameOptions } from '../variables/names';

/** The options of `load` that bear on a structure. Its others may be passed too, and do nothing. */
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

/** A structure, with what the options say of its paths. */
export interface Outline {
  root: Declaration;
  renames: readonly Rename[];
  merges: Merges;
}

/** A leaf or a section, as the texts for people list it. */
export interface Setting {
  declared: Declaration;
  /** Its type, on one line and safe to print. */
  isa: string;
  /** With a `*` for an item's index or key. */
  variables: readonly string[];
  /** Whether a value has to be given, wherever the section around it is there. */
  required: boolean;
  /** The variants that have it, as in `driver is s3`, unless all do. It is safe to print. */
  condition: string | undefined;
  /** The paths that it had before, with dots. They are safe to print. */
  oldPaths: string[];
  merge: MergeMode | undefined;
}

/** Reads a structure alone: no config is read and no reference followed. An invalid `isa` throws. */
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
      return {
        declared,
        isa: printable(declared.isa!.trim().replace(/\s+/g, ' ')),
        variables: [...names, ...keyVariables(declared, names[0], naming)],
        required: needsValue(declared) && definition.default === undefined,
        condition: conditions.get(declared),
        oldPaths: moves
          .filter(({ currentPath }) => `${path}/`.startsWith(`${currentPath}/`))
          .map(({ oldPath, currentPath }) =>
            printable(dotted(oldPath + path.slice(currentPath.length))),
          ),
        merge: modes.get(path),
      };
    });
}

function needsValue(declared: Declaration): boolean {
  const { type, item, optional } = declared;
  if (isLeaf(declared)) return !fits(type, undefined) && !type?.isRest;
  return item !== undefined && !optional;
}

/** Under `env_separator`, the variable for one key of a mapping. Those of a `Rest` go by its branch. */
function keyVariables(declared: Declaration, name: string | undefined, naming: Naming): string[] {
  const { type, path, env } = declared;
  if (!naming.isOpen || !name || env || !isLeaf(declared) || !takesKeys(type)) return [];
  const key = path.slice(path.lastIndexOf('/') + 1);
  const stem = type!.isRest ? name.slice(0, -wordsOf(key).length) : name + naming.separator;
  return stem ? [`${stem}*`] : [];
}

/** For all that only some variant has, what the tags around it have to be. */
function conditionsIn(
  declared: Declaration,
  outerCondition?: string,
  found = new Map<Declaration, string>(),
): Map<Declaration, string> {
  if (outerCondition) found.set(declared, outerCondition);
  if (declared.item) conditionsIn(declared.item, outerCondition, found);
  const variants = [...(declared.variants?.values() ?? [])];
  for (const [key, child] of childrenOf(declared)) {
    const owners = variants.filter(({ children }) => children!.get(key) === child);
    const ownCondition =
      owners.length < variants.length && printable(`${declared.tag} is ${owners[0]!.variant}`);
    conditionsIn(child, [outerCondition, ownCondition].filter(Boolean).join(' and '), found);
  }
  return found;
}

/** Fills in each `*` of a path or a variable of this setting, by whether it stands in a list. */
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
