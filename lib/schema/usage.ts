import { flagOf } from '../flags/spelling';
import type { FileUrl } from '../inputs/files';
import type { Parts } from '../inputs/parts';
import { hasMember } from '../isa/type';
import { printable } from '../issues/wording';
import type { CommonOptions } from '../load/options';
import type { Declaration } from '../structure/declaration';
import { metadataOf } from '../structure/metadata';
import { readDeclarations, settingsOf, withItems, type StructureOptions } from './declarations';
import { linesOf, toJson } from './json-text';

/** What a help text says of one setting. All of it is safe to print. */
export interface Usage {
  declared: Declaration;
  /** Without its dashes. */
  flag: string;
  isa: string;
  required: boolean;
  description: string[];
  /** That it is required, its default, and its variables. */
  facts: string[];
}

export function usageOf(root: Declaration, options: CommonOptions): Usage[] {
  return settingsOf(root, options).map(({ declared, isa, variables, required }) => {
    const { default: fallback, description } = metadataOf(declared);
    const flag = withItems(flagOf(declared.path, root), root, declared, '<n>', '<key>');
    const facts = [
      required && 'required',
      fallback !== undefined && !declared.holdsSecret && `default: ${toJson(fallback)}`,
      ...variables.map(
        (name) => `variable: ${printable(withItems(name, root, declared, '<n>', '<KEY>'))}`,
      ),
    ].filter((fact) => fact !== false);
    return { declared, flag, isa, required, description: linesOf(description), facts };
  });
}

/** `toUsage`, once an entry point has given its parts. */
export function writeUsage(
  parts: Parts,
  structure: object | string | FileUrl,
  options: StructureOptions = {},
): string {
  const root = readDeclarations(parts, structure, options);
  const lines = usageOf(root, options).flatMap(({ declared, flag, isa, description, facts }) => {
    const negation = hasMember(declared.type, 'Bool') ? `, --no-${flag}` : '';
    const details = [...description, ...(facts.length > 0 ? [`(${facts.join('; ')})`] : [])];
    return [`  --${flag}${negation}  ${isa}`, ...details.map((line) => `      ${line}`)];
  });
  return ['Options:', ...lines].join('\n');
}
