import { flagOf } from '../flags/spelling';
import type { FileUrl } from '../inputs/files';
import type { Parts } from '../inputs/parts';
import { hasMember } from '../isa/type';
import { printable } from '../issues/wording';
import { metadataOf } from '../structure/metadata';
import { readDeclarations, settingsOf, withItems, type StructureOptions } from './declarations';
import { linesOf, toJson } from './json-text';

/** `toUsage`, once an entry point has given its parts. */
export function writeUsage(
  parts: Parts,
  structure: object | string | FileUrl,
  options: StructureOptions = {},
): string {
  const root = readDeclarations(parts, structure, options);
  const blocks = settingsOf(root, options).map(({ declared, isa, variables, required }) => {
    const { default: fallback, description } = metadataOf(declared);
    const flag = withItems(flagOf(declared.path, root), root, declared, '<n>', '<key>');
    const facts = [
      required && 'required',
      fallback !== undefined && !declared.holdsSecret && `default: ${toJson(fallback)}`,
      ...variables.map(
        (name) => `variable: ${printable(withItems(name, root, declared, '<n>', '<KEY>'))}`,
      ),
    ].filter(Boolean);
    const negation = hasMember(declared.type, 'Bool') ? `, --no-${flag}` : '';
    const details = [
      ...linesOf(description),
      ...(facts.length > 0 ? [`(${facts.join('; ')})`] : []),
    ];
    return [`  --${flag}${negation}  ${isa}`, ...details.map((line) => `      ${line}`)].join('\n');
  });
  return ['Options:', ...blocks].join('\n');
}
