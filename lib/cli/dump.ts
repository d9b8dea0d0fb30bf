import { isMapping } from '../data/value';
import { toList } from '../inputs/options';
import { ConfigError, MASK } from '../issues/issue';
import { TYPECHECK } from '../issues/policy';
import { describeReference, printable } from '../issues/wording';
import { toJson } from '../schema/json-text';
import { declares } from '../structure/declaration';
import type { LeafInfo } from '../tree/config-static';
import { find } from '../tree/find';
import type { Node } from '../tree/node';
import { UsageError, type Flags } from './arguments';
import { loadLeniently } from './load';
import { isAdvice, paint, writeIssues, writeLine } from './terminal';

/** How a tree is shown. */
interface Showing {
  verbose: boolean;
  reveal: boolean;
  /** The paths whose value was given, but failed. */
  failed: ReadonlySet<string | undefined>;
}

/** One line of the tree. Its `details` go below it, in the column of the values. */
interface Row {
  label: string;
  value?: string;
  details: string[];
}

const CUT = '…';
const WIDEST_LABEL_COLUMN = 48;

export async function dump(flags: Flags): Promise<boolean> {
  const { root, issues } = await loadLeniently(flags, { runsHooks: false });
  if (root) {
    const top = nodeAt(root, flags.path ?? '/');
    const depth = Number(flags.depth ?? Infinity);
    const failures = issues.filter(
      ({ code }) => TYPECHECK.includes(code) && code !== 'missing_value',
    );
    const showing = {
      verbose: flags.verbose === true,
      reveal: flags['reveal-sensitive'] === true,
      failed: new Set(failures.map(({ path }) => path)),
    };
    const rows = (): Row[] =>
      top.path === '/' && depth > 0
        ? rowsBelow(top, '', depth, showing)
        : rowsOf(top, '', top.path, depth, showing);
    writeLine(flags.json ? toJson(dataOf(top, depth, showing), 2) : align(rows()));
  }
  writeIssues(issues, process.stderr);
  return issues.every(isAdvice);
}

function nodeAt(root: Node, path: string): Node {
  try {
    return find(root, path);
  } catch (error) {
    throw error instanceof ConfigError ? new UsageError(`--path ${error.message}`) : error;
  }
}

function infoOf(leaf: Node, { reveal }: Showing): LeafInfo {
  const info = leaf.describe(reveal) as LeafInfo;
  if (leaf.declared.sensitive && !reveal) delete info.examples;
  return info;
}

function dataOf(node: Node, depth: number, showing: Showing): unknown {
  const { children, declared } = node;
  if (node.isLeaf) return showing.verbose ? infoOf(node, showing) : infoOf(node, showing).value;
  if (!children) return undefined;
  if (depth === 0 && children.size > 0) return CUT;
  const entries = [...children].flatMap(
    ([key, child]): [string, unknown][] =>
      restOf(child, node, showing) ?? [[key, dataOf(child, depth - 1, showing)]],
  );
  return declared.isList ? entries.map(([, data]) => data) : Object.fromEntries(entries);
}

function rowsBelow(node: Node, indent: string, depth: number, showing: Showing): Row[] {
  return [...(node.children ?? [])].flatMap(
    ([key, child]) =>
      restOf(child, node, showing)?.map(([other, value]) => ({
        label: indent + printable(other),
        value: painted(value, child.declared.sensitive),
        details: [],
      })) ?? rowsOf(child, indent, key, depth - 1, showing),
  );
}

/** The keys of a `Rest`, to stand beside the declared ones. One that failed or is described stays a leaf. */
function restOf(leaf: Node, branch: Node, showing: Showing): [string, unknown][] | undefined {
  const { type, sensitive } = leaf.declared;
  const data = type?.isRest && !showing.verbose ? leaf.read(true) : undefined;
  if (!isMapping(data)) return undefined;
  return Object.entries(data)
    .filter(([key]) => !declares(branch.declared, key))
    .map(([key, value]) => [key, sensitive && !showing.reveal ? MASK : value]);
}

function rowsOf(node: Node, indent: string, name: string, depth: number, showing: Showing): Row[] {
  const { children, declared, path } = node;
  const label = indent + printable(name);
  // A section with variants fails by its tag.
  const absent = hasFailed(node.fault()?.path ?? path, showing)
    ? paint('red', '(invalid)')
    : paint('dim', '(not set)');
  if (node.isLeaf) {
    const info = infoOf(node, showing);
    const { value, sensitive } = info;
    const shown = value === undefined ? absent : painted(value, sensitive);
    return [{ label, value: shown, details: showing.verbose ? detailsOf(info) : [] }];
  }
  if (!children) return [{ label, value: absent, details: [] }];
  if (children.size === 0 && declared.item)
    return [{ label, value: paint('dim', '(no items)'), details: [] }];
  if (depth === 0 && children.size > 0) return [{ label, value: paint('dim', CUT), details: [] }];
  return [{ label, details: [] }, ...rowsBelow(node, `${indent}  `, depth, showing)];
}

/** Whether what was given for it failed, or for a branch around it. */
function hasFailed(path: string, showing: Showing): boolean {
  const parent = path.slice(0, path.lastIndexOf('/'));
  return showing.failed.has(path) || (parent !== '' && hasFailed(parent, showing));
}

function painted(value: unknown, sensitive: unknown): string {
  return paint(sensitive ? 'yellow' : 'cyan', spelled(value, sensitive));
}

function spelled(value: unknown, sensitive: unknown): string {
  if ((sensitive && value === MASK) || typeof value === 'bigint') return String(value);
  return toJson(value);
}

function detailsOf(info: LeafInfo): string[] {
  const { origin, reference, examples, sensitive } = info;
  const details = {
    description: info.description,
    notes: info.notes,
    url: info.url,
    examples:
      examples === undefined
        ? undefined
        : toList(examples)
            .map((example) => toJson(example))
            .join(', '),
    type: info.isa,
    default: info.default === undefined ? undefined : spelled(info.default, sensitive),
    reference: reference && describeReference(reference),
    origin: origin && [origin.kind, [origin.name, origin.line].filter(Boolean).join(':')].join(' '),
  };
  return Object.entries(details).flatMap(([name, text]) =>
    toList<unknown>(text ?? undefined)
      .flatMap((part) => (typeof part === 'string' ? part : toJson(part)).trimEnd().split('\n'))
      .map((line, index) => paint('dim', (index > 0 ? '' : name).padEnd(13)) + printable(line)),
  );
}

function align(rows: readonly Row[]): string {
  const widest = rows.reduce((width, { label }) => Math.max(width, label.length), 0);
  const width = Math.min(widest, WIDEST_LABEL_COLUMN);
  const lines = rows.flatMap(({ label, value, details }) => [
    value === undefined ? paint('bold', label) : `${label.padEnd(width)}  ${value}`,
    ...details.map((detail) => `${' '.repeat(width + 4)}${detail}`),
  ]);
  return lines.join('\n');
}
