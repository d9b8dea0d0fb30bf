import { ConfigError } from '../issues/issue';
import { printable } from '../issues/wording';
import { PARTS } from '../entries/parts';
import { writeJsonSchema } from '../schema/json-schema';
import { toJson } from '../schema/json-text';
import { HELP, readArguments, SYNOPSIS, UsageError, type Flags } from './arguments';
import { check } from './check';
import { docs } from './docs';
import { dump } from './dump';
import { env } from './env';
import { readDeclared } from './inputs';
import { writeIssues, writeLine } from './terminal';

/** Filled in by the build. */
declare const VERSION: string;

/** Each tells whether all is well. */
const COMMANDS = { check, dump, docs, schema, env };

async function schema(flags: Flags): Promise<boolean> {
  const { structure, options } = await readDeclared(flags);
  writeLine(toJson(writeJsonSchema(PARTS, structure, options), 2));
  return true;
}

async function main(args: string[]): Promise<number> {
  try {
    const call = readArguments(args);
    if (typeof call === 'object') return (await COMMANDS[call.command](call.flags)) ? 0 : 1;
    writeLine(call === 'help' ? HELP : VERSION);
    return 0;
  } catch (error) {
    if (error instanceof ConfigError) {
      writeIssues(error.issues, process.stderr);
      return 1;
    }
    if (!(error instanceof UsageError)) throw error;
    writeLine(
      `config-structured: ${printable(error.message)}\n${SYNOPSIS}\nSee config-structured --help.`,
      process.stderr,
    );
    return 2;
  }
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has all that it wants.
    if (error.code !== 'EPIPE') throw error;
  });
}

void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
