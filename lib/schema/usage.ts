import { dashedKey, withDashes } from '../flags/spelling';
import type { FileUrl } from '../inputs/files';
import type { Parts } from '../inputs/parts';
import { hasMember } from '../isa/type';
import { printable } from '../issues/wording';
import type { Declaration } from '../structure/declaration';
import { metadataOf } from '../structure/metadata';
import { follow } from '../structure/paths';
import { readDeclarations, settingsOf, withItems, type StructureOptions } from './declarations';
import { linesOf, toJson } from './json-text';

/** `toUsage`, once an entry point has given its parts. */
export function writeUsage(
  parts: Parts,
  structure: object | string | FileUrl,
  options: StructureOptions = {},
): string {
  const root = readDeclarations(parts, structure, options);
  const blocks = settingsOf(root, options.env_prefix).map(
    ({ declared, isa, variables, required }) => {
      const { default: fallback, description } = metadataOf(declared);
      const flag = withItems(flagOf(declared, root), root, declared, '<n>', '<key>');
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
      return [`  --${flag}${negation}  ${isa}`, ...details.map((line) => `      ${line}`)].join(
        '\n',
      );
    },
  );
  return ['Options:', ...blocks].join('\n');
}

/** With dashes, unless that spelling would set another key. */
function flagOf(declared: Declaration, root: Declaration): string {
  const keys = declared.path.slice(1).split('/');
  const dashed = keys
    .map((key) =>
      /^[^_-].*[^_-]$/.test(key) && withDashes(key).includes('-') ? withDashes(key) : key,
    )
    .join('.');
  return follow(root, dashed.replaceAll('*', '0'), dashedKey).declared === declared
    ? dashed
    : keys.join('.');
}
