import { isMapping } from '../data/value';
import { toList } from '../inputs/options';
import { MASK } from '../issues/issue';
import { TYPECHECK } from '../issues/policy';
import { describeReference, printable } from '../issues/wording';
import { toJson } from '../schema/json-text';
import { declares } from '../structure/declaration';
import type { LeafInfo } from '../tree/config-static';
import { find } from '../tree/find';
import { faultOf } from '../tree/fault';
import type { Node } from '../tree/node';
import { lookUpPath, type Flags } from './arguments';
import { loadLeniently } from './load';
import { isAdvice, paint, writeIssues, writePieces } from './terminal';

/** What is needed to display a tree, apart from the tree itself. */
interface DisplayOptions {
  verbose: boolean;
  reveal: boolean;
  /** The paths where a value was given but could not be used. They are shown as `(invalid)`. */
  failed: ReadonlySet<string | undefined>;
}

/** One line of the tree. The `details` are printed below the line, in the column of the values. */
interface Row {
  label: string;
  value?: string;
  details: string[];
}

const ELLIPSIS = '…';
const WIDEST_LABEL_COLUMN = 48;

export async function dump(flags: Flags): Promise<boolean> {
  const { root, issues } = await loadLeniently(flags, { runsHooks: false });
  if (root) {
    const top = lookUpPath(() => find(root, flags.path ?? '/'));
    const depth = Number(flags.depth ?? Infinity);
    const failures = issues.filter(
      ({ code }) => TYPECHECK.includes(code) && code !== 'missing_value',
    );
    const display = {
      verbose: flags.verbose === true,
      reveal: flags['reveal-sensitive'] === true,
      failed: new Set(failures.map(({ path }) => path)),
    };
    const rows = (): Iterable<Row> =>
      top.path === '/' && depth > 0
        ? rowsBelow(top, '', depth, display)
        : rowsOf(top, '', top.path, depth, display);
    await writePieces(flags.json ? jsonOf(top, '', depth, display) : align(rows));
  }
  writeIssues(issues, process.stderr);
  return issues.every(isAdvice);
}

function infoOf(leaf: Node, { reveal }: DisplayOptions): LeafInfo {
  const info = leaf.describe(reveal) as LeafInfo;
  if (leaf.declared.sensitive && !reveal) delete info.examples;
  return info;
}

/** The JSON of a node in pieces, since the whole of a large configuration may not fit in memory. */
function* jsonOf(
  node: Node,
  indent: string,
  depth: number,
  display: DisplayOptions,
): Generator<string> {
  const { children, declared } = node.choice;
  if (node.isLeaf) {
    const info = infoOf(node, display);
    yield indentedJson(display.verbose ? info : info.value, indent);
  } else if (!children) yield 'null';
  else if (depth === 0 && children.size > 0) yield toJson(ELLIPSIS);
  else {
    const inner = `${indent}  `;
    const members = [...node.eachChild()].flatMap(
      ([key, child]): [string, Iterable<string>][] =>
        restEntriesOf(child, node, display)?.map(([restKey, value]) => [
          restKey,
          [indentedJson(value, inner)],
        ]) ?? [[key, jsonOf(child, inner, depth - 1, display)]],
    );
    yield* enclose(Object.fromEntries(members), declared.isList === true, indent);
  }
}

function* enclose(
  members: Record<string, Iterable<string>>,
  isList: boolean,
  indent: string,
): Generator<string> {
  const entries = Object.entries(members);
  yield isList ? '[' : '{';
  for (const [index, [key, pieces]] of entries.entries()) {
    yield `${index > 0 ? ',' : ''}\n${indent}  ${isList ? '' : `${toJson(key)}: `}`;
    yield* pieces;
  }
  if (entries.length > 0) yield `\n${indent}`;
  yield isList ? ']' : '}';
}

function indentedJson(value: unknown, indent: string): string {
  return toJson(value, 2).replaceAll('\n', `\n${indent}`);
}

function* rowsBelow(
  node: Node,
  indent: string,
  depth: number,
  display: DisplayOptions,
): Generator<Row> {
  for (const [key, child] of node.eachChild()) {
    yield* (
      restEntriesOf(child, node, display)?.map(([restKey, value]) => ({
        label: indent + printable(restKey),
        value: paintValue(value, child.declared.sensitive),
        details: [],
      })) ?? rowsOf(child, indent, key, depth - 1, display)
    );
  }
}

/**
 * The entries of a `Rest`, which are shown beside the declared keys of its branch. Returns
 * `undefined` if the node is to be shown as usual: it is not a `Rest`, its value is invalid, or
 * `--verbose` needs a row for its metadata.
 */
function restEntriesOf(
  leaf: Node,
  branch: Node,
  display: DisplayOptions,
): [string, unknown][] | undefined {
  const { type, sensitive } = leaf.declared;
  const data = type?.isRest && !display.verbose ? leaf.read(true) : undefined;
  if (!isMapping(data)) return undefined;
  return Object.entries(data)
    .filter(([key]) => !declares(branch.declared, key))
    .map(([key, value]) => [key, sensitive && !display.reveal ? MASK : value]);
}

function* rowsOf(
  node: Node,
  indent: string,
  name: string,
  depth: number,
  display: DisplayOptions,
): Generator<Row> {
  const { children, declared, path } = node.choice;
  const label = indent + printable(name);
  // If a section's variant could not be chosen, the problem is at the path of the tag.
  const placeholder = hasFailed(faultOf(node)?.path ?? path, display)
    ? paint('red', '(invalid)')
    : paint('dim', '(not set)');
  if (node.isLeaf) {
    const info = infoOf(node, display);
    const { value, sensitive } = info;
    const shown = value === undefined ? placeholder : paintValue(value, sensitive);
    yield { label, value: shown, details: display.verbose ? detailsOf(info) : [] };
  } else if (!children) yield { label, value: placeholder, details: [] };
  else if (children.size === 0 && declared.item)
    yield { label, value: paint('dim', '(no items)'), details: [] };
  else if (depth === 0 && children.size > 0)
    yield { label, value: paint('dim', ELLIPSIS), details: [] };
  else {
    yield { label, details: [] };
    yield* rowsBelow(node, `${indent}  `, depth, display);
  }
}

/** Whether the value given for this path, or for a branch that contains it, is invalid. */
function hasFailed(path: string, display: DisplayOptions): boolean {
  const parent = path.slice(0, path.lastIndexOf('/'));
  return display.failed.has(path) || (parent !== '' && hasFailed(parent, display));
}

function paintValue(value: unknown, sensitive: unknown): string {
  return paint(sensitive ? 'yellow' : 'cyan', formatValue(value, sensitive));
}

function formatValue(value: unknown, sensitive: unknown): string {
  if ((sensitive && value === MASK) || typeof value === 'bigint') return String(value);
  return toJson(value);
}

function detailsOf(info: LeafInfo): string[] {
  const { origin, reference, examples, sensitive } = info;
  const exampleTexts = toList(examples).map((example) => toJson(example));
  const details = {
    description: info.description,
    notes: info.notes,
    url: info.url,
    examples: examples === undefined ? undefined : exampleTexts.join(', '),
    type: info.isa,
    default: info.default === undefined ? undefined : formatValue(info.default, sensitive),
    reference: reference && describeReference(reference),
    origin: origin && [origin.kind, [origin.name, origin.line].filter(Boolean).join(':')].join(' '),
  };
  return Object.entries(details).flatMap(([name, detail]) => {
    const parts = toList<unknown>(detail ?? undefined);
    const texts = parts.map((part) => (typeof part === 'string' ? part : toJson(part)));
    const lines = texts.flatMap((text) => text.trimEnd().split('\n'));
    return lines.map((line, index) => {
      const heading = index === 0 ? name : '';
      return paint('dim', heading.padEnd(13)) + printable(line);
    });
  });
}

/** Goes through the rows twice, so that they need not all be in memory. */
function* align(rows: () => Iterable<Row>): Generator<string> {
  let widest = 0;
  for (const { label } of rows()) widest = Math.max(widest, label.length);
  const width = Math.min(widest, WIDEST_LABEL_COLUMN);
  let lineEnd = '';
  for (const { label, value, details } of rows()) {
    yield (
      lineEnd + (value === undefined ? paint('bold', label) : `${label.padEnd(width)}  ${value}`)
    );
    lineEnd = '\n';
    for (const detail of details) yield `\n${' '.repeat(width + 4)}${detail}`;
  }
}
