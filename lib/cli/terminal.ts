import { styleText } from 'node:util';
import type { Issue } from '../index';
import { listIssues } from '../issues/list';
import { printable } from '../issues/wording';

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

export function paint(
  style: Style,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  // Only newer releases of Node ask the stream themselves, so it is done here for all.
  const colour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return colour ? styleText(style, text, { stream }) : text;
}

export function writeLine(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(`${text}\n`);
}

export function writeIssues(issues: readonly Issue[], stream: NodeJS.WriteStream): void {
  const list = listIssues(issues, Infinity);
  writeLine(
    list.replace(/.*/, (heading) => paint('red', heading, stream)),
    stream,
  );
}

/** JSON that loses no key and no digit, and holds nothing that a terminal would act on. */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, (_, part: unknown) => jsonValue(part), indent);
  return json.split('\n').map(printable).join('\n');
}

function jsonValue(value: unknown): unknown {
  if (typeof value === 'function') return '[function]';
  const spelled =
    typeof value === 'bigint' ||
    value instanceof RegExp ||
    (typeof value === 'number' && !Number.isFinite(value));
  return spelled ? String(value) : (value ?? null);
}
