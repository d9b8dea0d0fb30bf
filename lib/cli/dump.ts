import { ConfigError, type LeafInfo, type NodeInfo, type UntypedConfig } from '../index';
import { toList } from '../inputs/options';
import { MASK } from '../issues/issue';
import { describeReference, printable } from '../issues/wording';
import { childPath } from '../structure/structure';
import { UsageError, type Flags } from './arguments';
import { loadLeniently } from './inputs';
import { paint, toJson, writeIssues, writeLine } from './terminal';

/** A node with as many of its descendants as `--depth` lets through. */
interface Shown {
  name: string;
  info: NodeInfo & Partial<LeafInfo>;
  children: Shown[];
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
  const { config, issues } = await loadLeniently(flags);
  if (config) {
    const top = collect(config, flags.path ?? '/', Number(flags.depth ?? Infinity), flags);
    const whole = top.info.path === '/' && !isCut(top);
    const rows = (whole ? top.children : [{ ...top, name: top.info.path }]).flatMap((node) =>
      rowsOf(node, '', flags),
    );
    writeLine(flags.json ? toJson(dataOf(top, flags), 2) : align(rows));
  }
  if (issues.length > 0) writeIssues(issues, process.stderr);
  return issues.length === 0;
}

function collect(config: UntypedConfig, path: string, depth: number, flags: Flags): Shown {
  const info = describe(config, path, flags);
  const keys = info.path.split('/').filter(Boolean);
  const branch = keys.reduce((parent, key) => parent[key]!, config);
  const names = depth > 0 && !info.isa ? branch.__get_child_node_names() : [];
  const children = names.map((name) =>
    collect(config, childPath(info.path, name), depth - 1, flags),
  );
  return { name: keys.at(-1) ?? '/', info, children };
}

function describe(config: UntypedConfig, path: string, flags: Flags): Shown['info'] {
  try {
    return config.get_node(path, flags['reveal-sensitive']);
  } catch (error) {
    throw error instanceof ConfigError ? new UsageError(`--path ${error.message}`) : error;
  }
}

function isCut({ info, children }: Shown): boolean {
  return children.length < info.branches.length + info.leaves.length;
}

function dataOf(node: Shown, flags: Flags): unknown {
  if (node.info.isa) return flags.verbose ? node.info : node.info.value;
  if (isCut(node)) return CUT;
  return Object.fromEntries(node.children.map((child) => [child.name, dataOf(child, flags)]));
}

function rowsOf(node: Shown, indent: string, flags: Flags): Row[] {
  const { name, info, children } = node;
  const label = indent + name;
  if (info.isa)
    return [{ label, value: paintedValue(info), details: flags.verbose ? detailsOf(info) : [] }];
  const row = { label, value: isCut(node) ? paint('dim', CUT) : undefined, details: [] };
  return [row, ...children.flatMap((child) => rowsOf(child, `${indent}  `, flags))];
}

function paintedValue({ value, sensitive }: Shown['info']): string {
  if (value === undefined) return paint('dim', '(not set)');
  return paint(sensitive ? 'yellow' : 'cyan', spelled(value, sensitive));
}

function spelled(value: unknown, sensitive: unknown): string {
  if ((sensitive && value === MASK) || typeof value === 'bigint') return String(value);
  return toJson(value);
}

function detailsOf(info: Shown['info']): string[] {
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
