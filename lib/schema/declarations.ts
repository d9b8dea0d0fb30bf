import { Files } from '../inputs/files';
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
import { declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { readStructure } from '../structure/structure';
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

/** A leaf or a section, as the texts for people list it. */
export interface Setting {
  declared: Declaration;
  /** Its type, on one line and safe to print. */
  isa: string;
  /** With a `*` for an item's index or key. */
  variables: readonly string[];
  /** Whether a value has to be given, wherever the section around it is there. */
  required: boolean;
}

/** Reads a structure alone: no config is read and no reference followed. An invalid `isa` throws. */
export function readDeclarations(
  parts: Parts,
  input: unknown,
  options: StructureOptions,
): Declaration {
  throwIfAny(optionProblems(options, LOAD_RULES));
  const report = new Report(policyOf({ ...options, on_typecheck_error: 'fail' }));
  const files = new Files(directoryOf(options), report);
  const reader = openReader(parts, options, files, new Variables(options.env).textOf);
  const root = readStructure(readInput(input, 'structure', reader), options.types, report);
  report.close();
  return root;
}

export function settingsOf(root: Declaration, options: NameOptions): Setting[] {
  const bindings = bindingsOf(root, new Naming(options));
  return declarationsIn(root)
    .filter(({ isa }) => isa)
    .map((declared) => {
      const variables = bindings.get(declared) ?? [];
      const { definition, type, item, optional } = declared;
      const isa = printable(declared.isa!.trim().replace(/\s+/g, ' '));
      const needsValue = isLeaf(declared)
        ? !fits(type, undefined) && !type?.isRest
        : item !== undefined && !optional;
      return { declared, isa, variables, required: needsValue && definition.default === undefined };
    });
}

/** Fills in each `*` of a path or a variable of this setting, by whether it stands in a list. */
export function withItems(
  text: string,
  root: Declaration,
  { path }: Declaration,
  index: string,
  key: string,
): string {
  const fillers: string[] = [];
  let declared = root;
  for (const step of path.split('/').slice(1)) {
    if (declared.item) fillers.push(declared.isList ? index : key);
    declared = declared.item ?? declared.children!.get(step)!;
  }
  return text.replaceAll('*', () => fillers.shift() ?? '*');
}
