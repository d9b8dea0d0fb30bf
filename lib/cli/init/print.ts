/* Prints a draft as TypeScript or YAML, formatted so that Prettier would not change it. */
import { printable } from '../../issues/wording';
import { asReference } from '../../references/reference';
import { valuesOf } from './column';
import { isOptional, type Draft } from './draft';
import { isaOf } from './isa';
import { isSensitive } from './secrets';

/** A structure, ready to print. It is a `Map` because an object would reorder keys like `404`. */
export type StructureTree = Map<string, StructureTree | string | boolean>;

/** The options of `load` that are needed to load the files with the printed structure. */
export interface LoadOptions {
  config: readonly string[];
  dotenv: readonly string[];
  env_prefix?: string;
  interpolate?: false;
}

const WIDTH = 100;

export function toStructureTree(draft: Draft): StructureTree {
  const { form, column, env } = draft;
  const fields: StructureTree = new Map(
    [...draft.fields].map(([key, field]) => [key, toStructureTree(field)]),
  );
  if (form === 'branch') return fields;
  const keys: StructureTree = new Map();
  if (form === 'leaf' || form === 'Rest') {
    keys.set('isa', form === 'Rest' ? `Rest[${isaOf(column)}]` : isaOf(column));
    if (isSensitive(column.name, valuesOf(column), column.inSecretContext))
      keys.set('sensitive', true);
  } else keys.set('isa', isOptional(column) ? `Maybe[${form}]` : form);
  if (env !== undefined) keys.set('env', env);
  return fields.size > 0 ? keys.set('fields', fields) : keys;
}

export function toTypeScript(
  structure: StructureTree,
  header: string[],
  loadOptions: LoadOptions,
): string {
  const body =
    structure.size > 0 ? ['{', ...typeScriptLines(structure, '  '), '}'].join('\n') : '{}';
  return [
    ...header.map((line) => `// ${line}`.trimEnd()),
    "import { defineStructure } from 'config-structured';",
    '',
    ...(loadOptions.interpolate === false
      ? [
          '// The config-structured command reads these.',
          'export const options = { interpolate: false };',
          '',
        ]
      : []),
    `export default defineStructure(${body});`,
  ].join('\n');
}

export function toYaml(structure: StructureTree, header: string[]): string {
  const body = structure.size > 0 ? yamlLines(structure, '') : ['{}'];
  return [...header.map((line) => `# ${line}`.trimEnd()), '', ...body].join('\n');
}

/** The lines of the comment at the top of the printed file. */
export function headerComment(
  root: Draft,
  { config, dotenv, env_prefix, interpolate }: LoadOptions,
): string[] {
  const list = (names: readonly string[]): string => `[${names.map(quoted).join(', ')}]`;
  const options = [
    'structure',
    'strict: true',
    config.length > 0 && `config: ${list(config)}`,
    dotenv.length > 0 && `dotenv: ${list(dotenv)}`,
    env_prefix !== undefined && `env_prefix: ${quoted(env_prefix)}`,
    interpolate === false && 'interpolate: false',
  ].filter(Boolean);
  const call = `  load({ ${options.join(', ')} });`;
  const lines = [
    'This structure is yours to edit: add defaults and descriptions, and check what is sensitive.',
    'It fits the files that it was made from when they are loaded like this:',
    '',
    ...(call.length + 3 <= WIDTH
      ? [call]
      : ['  load({', ...options.map((option) => `    ${option},`), '  });']),
  ];
  if (interpolate === false)
    lines.push(
      '',
      'That keeps their ${…} as text, as --no-interpolate does. To expand it, pass true.',
    );
  if (hasReference(root))
    lines.push(
      '',
      "{ source, ref } is declared as data. To fetch it, declare a leaf: { isa: 'Str' }.",
    );
  return lines;
}

function hasReference({ column, fields }: Draft): boolean {
  const hasBuiltInSource = (value: unknown): boolean =>
    /^(env|file)$/.test(asReference(value)?.source ?? '');
  return valuesOf(column).some(hasBuiltInSource) || [...fields.values()].some(hasReference);
}

function typeScriptLines(node: StructureTree, indent: string): string[] {
  const scalar = (value: string | boolean): string =>
    typeof value === 'string' ? quoted(value) : String(value);
  return [...node].flatMap(([key, value]) => {
    const isName =
      /^[\p{L}_$][\p{L}\p{Mn}\p{Mc}\p{Nd}_$]*$/u.test(key) && !/[\ud800-\udfff]/.test(key);
    const start = `${indent}${isName ? key : quoted(key)}: `;
    if (typeof value !== 'object') return [`${start}${scalar(value)},`];
    const line = oneLine(start, value, scalar, ',');
    return line ? [line] : [`${start}{`, ...typeScriptLines(value, `${indent}  `), `${indent}},`];
  });
}

function yamlLines(node: StructureTree, indent: string): string[] {
  const scalar = (value: string | boolean): string => {
    const isPlain = /^(?!(true|false|null|yes|no|on|off|y|n)$)[a-z_][\w-]*$/i.test(String(value));
    return typeof value === 'boolean' || isPlain ? String(value) : `'${value}'`;
  };
  return [...node].flatMap(([key, value]) => {
    const start = `${indent}${scalar(key)}:`;
    if (typeof value !== 'object') return [`${start} ${scalar(value)}`];
    const line = oneLine(`${start} `, value, scalar, '');
    return line ? [line] : [start, ...yamlLines(value, `${indent}  `)];
  });
}

/**
 * Prints a leaf on one line, or returns `undefined` if it does not fit. A non-ASCII character is
 * counted as two columns, since it may be that wide.
 */
function oneLine(
  start: string,
  node: StructureTree,
  scalar: (value: string | boolean) => string,
  end: string,
): string | undefined {
  const pairs: string[] = [];
  for (const [key, value] of node) {
    if (typeof value === 'object') return undefined;
    pairs.push(`${key}: ${scalar(value)}`);
  }
  const line = `${start}{ ${pairs.join(', ')} }${end}`;
  return line.replace(/[^ -~]/g, '__').length <= WIDTH ? line : undefined;
}

function quoted(text: string): string {
  return `'${printable(text.replace(/[\\']/g, '\\$&'))}'`;
}
