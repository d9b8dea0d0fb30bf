import { flagOf } from '../flags/spelling';
import type { FileUrl } from '../inputs/files';
import type { Parts } from '../inputs/parts';
import { hasMember } from '../isa/type';
import { printable } from '../issues/wording';
import type { Declaration } from '../structure/declaration';
import { metadataOf } from '../structure/metadata';
import type { NameOptions } from '../variables/names';
import {
  readDeclarations,
  settingsOf,
  withItems,
  type Outline,
  type StructureOptions,
} from './declarations';
import { linesOf, toJson } from './json-text';

/** What a help text shows for one setting. Every string in it is safe to print. */
export interface Usage {
  declared: Declaration;
  /** The flag's name, without the leading dashes. */
  flag: string;
  isa: string;
  required: boolean;
  description: string[];
  /** Short notes, such as `only if driver is s3`, `required`, `default: 80` or `variable: PORT`. */
  facts: string[];
}

export function usageOf(outline: Outline, options: NameOptions): Usage[] {
  const { root } = outline;
  return settingsOf(outline, options).map((setting) => {
    const { declared, isa, variables, required, condition, oldPaths } = setting;
    const { default: defaultValue, description } = metadataOf(declared);
    const withPlaceholders = (text: string, key: string): string =>
      printable(withItems(text, root, declared, '<n>', key));
    const leafFlag = flagOf(declared.path, root);
    // A key of a `Rest` is set through its branch, as in `--db.<key>`. A `Rest` at the root keeps
    // its own name, because `--<key>` would be an unknown flag.
    const flagPattern = declared.type?.isRest ? leafFlag.replace(/\.[^.]*$/, '.*') : leafFlag;
    const flag = withPlaceholders(flagPattern, '<key>');
    const facts = [
      condition !== undefined && `only if ${condition}`,
      required && 'required',
      defaultValue !== undefined && !declared.holdsSecret && `default: ${toJson(defaultValue)}`,
      ...variables.map((name) => `variable: ${withPlaceholders(name, '<KEY>')}`),
      ...oldPaths.map((path) => `formerly: --${withPlaceholders(path, '<key>')}`),
    ].filter((fact) => fact !== false);
    return { declared, flag, isa, required, description: linesOf(description), facts };
  });
}

/** Implements `toUsage`. Each entry point passes in the `parts` that it includes. */
export function writeUsage(
  parts: Parts,
  structure: object | string | FileUrl,
  options: StructureOptions = {},
): string {
  const outline = readDeclarations(parts, structure, options);
  const lines = usageOf(outline, options).flatMap(({ declared, flag, isa, description, facts }) => {
    const negation = hasMember(declared.type, 'Bool') ? `, --no-${flag}` : '';
    const details = [...description, ...(facts.length > 0 ? [`(${facts.join('; ')})`] : [])];
    return [`  --${flag}${negation}  ${isa}`, ...details.map((line) => `      ${line}`)];
  });
  return ['Options:', ...lines].join('\n');
}
