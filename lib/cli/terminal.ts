import { styleText } from 'node:util';
import type { Issue } from '../issues/issue';
import { listIssues } from '../issues/list';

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
  const list = listIssues(issues.map(forCommandLine), Infinity);
  writeLine(
    list.replace(/.*/, (heading) => paint('red', heading, stream)),
    stream,
  );
}

/** The library's advice names its options. Here they are flags, or what a structure module exports. */
export function forCommandLine(issue: Issue): Issue {
  const message = issue.message
    .replace("as the 'dotenv' option", 'with --dotenv')
    .replace(
      'pass interpolate: true to expand it, or false',
      'pass --interpolate to expand it, or --no-interpolate',
    )
    .replace('pass interpolate: true', 'pass --interpolate')
    .replace(/the '(types|sources)' option/, "the '$1' that a structure module exports")
    .replace(/the '(\w+)' option/, "'$1' among the 'options' that a structure module exports");
  return { ...issue, message };
}
