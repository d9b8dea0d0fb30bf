/* Prints a structure as TypeScript or YAML, in the layout that Prettier would give it. */
import { isList, isMapping } from '../../data/value';
import { printable } from '../../issues/wording';
import { inline, quoted, TYPESCRIPT, YAML, type Spelling } from './literals';
import { StructureTree } from './tree';

/** The options of `load` that the printed structure needs. */
export interface LoadOptions {
  config?: readonly string[];
  dotenv?: readonly string[];
  env_prefix?: string | undefined;
  env_separator?: string | undefined;
  interpolate?: boolean | 'shell' | undefined;
}

/** A new structure, with the lines of the comment at the top of its file. */
export interface Printout {
  structure: StructureTree;
  header: string[];
  loadOptions: LoadOptions;
}

const WIDTH = 100;

export function toTypeScript({ structure, header, loadOptions }: Printout): string {
  const { env_prefix, env_separator, interpolate } = loadOptions;
  const options = Object.entries({ env_prefix, env_separator, interpolate }).filter(isGiven);
  const body = structure.size > 0 ? ['{', ...typeScriptLines(structure, '  '), '}'] : ['{}'];
  return [
    ...header.map((line) => `// ${line}`.trimEnd()),
    "import { defineStructure } from 'config-structured';",
    '',
    ...(options.length > 0
      ? [
          '// The config-structured command reads these.',
          `export const options = ${inline(Object.fromEntries(options), TYPESCRIPT)};`,
          '',
        ]
      : []),
    ...commentLines(structure, '// '),
    `export default defineStructure(${body.join('\n')});`,
  ].join('\n');
}

export function toYaml({ structure, header }: Printout): string {
  return [
    ...header.map((line) => `# ${line}`.trimEnd()),
    '',
    ...commentLines(structure, '# '),
    ...(structure.size > 0 ? yamlLines(structure, '') : ['{}']),
  ].join('\n');
}

/** A call of `load`, for the comment at the top of the file. */
export function loadCall(loadOptions: LoadOptions): string[] {
  const spelling: Spelling = {
    ...TYPESCRIPT,
    scalar: (value) => (typeof value === 'string' ? quoted(value) : TYPESCRIPT.scalar(value)),
  };
  const given = Object.entries(loadOptions)
    .filter(isGiven)
    .map(([name, value]) => `${name}: ${inline(value, spelling)}`);
  const options = ['structure', 'strict: true', ...given];
  const call = `  load({ ${options.join(', ')} });`;
  if (fitsWidth(`// ${call}`)) return [call];
  return ['  load({', ...options.map((option) => `    ${option},`), '  });'];
}

function isGiven([, value]: [string, unknown]): boolean {
  return isList(value) ? value.length > 0 : value !== undefined;
}

function typeScriptLines(entries: Iterable<[string, unknown]>, indent: string): string[] {
  return [...entries].flatMap(([key, value]) => [
    ...commentLines(value, `${indent}// `),
    ...typeScriptValue(`${TYPESCRIPT.key(key)}: `, value, indent),
  ]);
}

function typeScriptValue(label: string, value: unknown, indent: string): string[] {
  const start = indent + label;
  const inner = `${indent}  `;
  const line = oneLine(start, value, TYPESCRIPT, ',');
  if (line) return [line];
  if (isList(value)) {
    const elements = value.flatMap((element) => typeScriptValue('', element, inner));
    return [`${start}[`, ...elements, `${indent}],`];
  }
  const entries = isMapping(value) ? Object.entries(value) : value;
  if (entries instanceof StructureTree || isList(entries))
    return [`${start}{`, ...typeScriptLines(entries as StructureTree, inner), `${indent}},`];
  const text = `${TYPESCRIPT.scalar(value)},`;
  // Prettier moves a long value to a line of its own, unless its key is very short.
  return label.length > 'keys: '.length ? [start.trimEnd(), inner + text] : [start + text];
}

function yamlLines(node: StructureTree, indent: string): string[] {
  return [...node].flatMap(([key, value]) => {
    const start = `${indent}${YAML.key(key)}:`;
    if (!(value instanceof StructureTree)) return [`${start} ${inline(value, YAML)}`];
    const line = value.size === 0 ? `${start} {}` : oneLine(`${start} `, value, YAML, '');
    const lines = line ? [line] : [start, ...yamlLines(value, `${indent}  `)];
    return [...commentLines(value, `${indent}# `), ...lines];
  });
}

/** Prints a leaf or a value on one line, or returns `undefined` if it does not fit. */
function oneLine(
  start: string,
  value: unknown,
  spelling: Spelling,
  end: string,
): string | undefined {
  const isTree = value instanceof StructureTree;
  if (isTree && [...value.values()].some((part) => part instanceof StructureTree)) return undefined;
  const line = start + inline(isTree ? value.toData() : value, spelling) + end;
  return fitsWidth(line) ? line : undefined;
}

/** A non-ASCII character is counted as two columns, since it may be that wide. */
function fitsWidth(line: string): boolean {
  return line.replace(/[^ -~]/g, '__').length <= WIDTH;
}

/** A comment may quote the user's text, so its line breaks are escaped before it is wrapped. */
function commentLines(node: unknown, start: string): string[] {
  if (!(node instanceof StructureTree) || node.comments.size === 0) return [];
  const width = Math.max(40, WIDTH - start.length);
  // A line never starts with `@`, which the compiler could take for a directive.
  const linePattern = new RegExp(`\\S.{0,${width - 1}}(?= +[^ @]|$)|\\S.*?(?= +[^ @]|$)`, 'g');
  return [...node.comments]
    .flatMap((comment) => printable(comment).match(linePattern) ?? [])
    .map((line) => start + line.trimEnd());
}
