/* Writes an explanation for a terminal. */
import { MASK, type Origin } from '../issues/issue';
import { printable } from '../issues/wording';
import { toJson } from '../schema/json-text';
import type { Candidate, Explanation } from './explanation';
import type { Unused } from './unused';

const LONGEST_VALUE = 60;
const LONGEST_NAME = 200;
const WIDEST_COLUMN = 40;

/** With `isVerbose`, the variables that would set a leaf are named even if it has a value. */
export function textOf(
  settings: Explanation['settings'],
  unused: readonly Unused[],
  isVerbose: boolean,
): string {
  const blocks = settings.map(({ path, value, candidates, variables }) => {
    const lines = [`${name(path)} = ${value === undefined ? '(not set)' : spelt(value)}`];
    const isGiven = candidates.length > 0;
    const rows = isGiven ? rowsOf(candidates) : ['  nothing is given for it'];
    const namesVariables = variables.length > 0 && (isVerbose || !isGiven);
    return lines.concat(
      rows,
      namesVariables ? `  ${name(variables.join(' or '))} would set it` : [],
    );
  });
  if (unused.length > 0) blocks.push(['Not used by any setting', ...unused.map(unusedLine)]);
  return blocks.map((lines) => lines.join('\n')).join('\n\n');
}

function rowsOf(candidates: readonly Candidate[]): string[] {
  const rows = candidates.map(({ status, origin, file, value, reason = '' }) => {
    const where = name(describe(origin) + (file ? ` in ${file}` : ''));
    return [status, where, spelt(value), printable(reason)] as const;
  });
  const widthOf = (column: 1 | 2): number =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((width, row) => Math.max(width, row[column].length), 0),
    );
  const [whereWidth, valueWidth] = [widthOf(1), widthOf(2)];
  return rows.map(([status, where, value, reason]) =>
    `  ${status.padEnd(9)}  ${where.padEnd(whereWidth)}   ${value.padEnd(valueWidth)}   ${reason}`.trimEnd(),
  );
}

function unusedLine(unused: Unused): string {
  const { place } = unused;
  const where = unused.name === place.name ? place.within : describe(place);
  return `  ${name(unused.name + (where ? ` in ${where}` : ''))}`;
}

function describe({ kind, name, line }: Origin): string {
  const unnamed = { object: 'config object', text: 'inline text' }[kind as string] ?? kind;
  return (name ?? unnamed) + (line === undefined ? '' : `:${line}`);
}

function name(text: string): string {
  return printable(shortened(text, LONGEST_NAME));
}

function spelt(value: unknown): string {
  if (value === MASK || typeof value === 'bigint') return String(value);
  try {
    return shortened(toJson(value), LONGEST_VALUE);
  } catch {
    // A custom type may have made an object that refers to itself.
    return '(an object)';
  }
}

function shortened(text: string, longest: number): string {
  return text.length > longest
    ? `${text.slice(0, longest).replace(/[\ud800-\udbff]$/, '')}…`
    : text;
}
