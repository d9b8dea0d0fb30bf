import { styleText } from 'node:util';
import type { Issue } from '../issues/issue';
import { listIssues } from '../issues/list';

const CHUNK_LENGTH = 65_536;

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

const FIRST_LINE = /.*/;

export function paint(
  style: Style,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  // Older releases of Node do not check in `styleText` whether the stream supports colour.
  const colour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return colour ? styleText(style, text, { stream }) : text;
}

export function writeLine(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(`${text}\n`);
}

/** Writes a long text and a line end to stdout, without holding all of the text in memory. */
export async function writePieces(pieces: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    await new Promise((resolve) => process.stdout.write(chunk, resolve));
    chunk = '';
  }
  writeLine(chunk);
}

/** Writes the problems to `stream`. Advice is not a problem, and always goes to stderr. */
export function writeIssues(issues: readonly Issue[], stream: NodeJS.WriteStream): void {
  const list = (group: Issue[]): string => listIssues(group.map(forCommandLine), Infinity);
  const advice = issues.filter(isAdvice);
  const problems = issues.filter((issue) => !isAdvice(issue));
  if (advice.length > 0) {
    const heading = paint('yellow', 'Advice', process.stderr);
    writeLine(list(advice).replace(FIRST_LINE, heading), process.stderr);
  }
  if (problems.length > 0) {
    const text = list(problems).replace(FIRST_LINE, (heading) => paint('red', heading, stream));
    writeLine(text, stream);
  }
}

/** Advice changes the exit code only under `check --fail-on-advice`. */
export function isAdvice({ code }: Issue): boolean {
  return code === 'advice';
}

/**
 * The library's messages name options of `load`. A user of the command sets those through flags or
 * through a structure module's exports, so the message is reworded to name these instead.
 */
export function forCommandLine(issue: Issue): Issue {
  const message = issue.message
    .replace("as the 'dotenv' option", 'with --dotenv')
    .replace(
      'pass interpolate: true to expand it, or false',
      'pass --interpolate to expand it, or --no-interpolate',
    )
    .replace('pass interpolate: true', 'pass --interpolate')
    .replace("pass interpolate: 'shell'", 'pass --interpolate=shell')
    .replace(/the '(types|sources)' option/, "the '$1' that a structure module exports")
    .replace(/the '(\w+)' option/, "'$1' among the 'options' that a structure module exports");
  return { ...issue, message };
}
