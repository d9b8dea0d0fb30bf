import { ConfigError } from '../issues/issue';
import { describeThrown, printable } from '../issues/wording';
import { PARTS } from '../entries/parts';
import { writeJsonSchema } from '../schema/json-schema';
import { toJson } from '../schema/json-text';
import { HELP, readArguments, SYNOPSIS, UsageError, type Flags } from './arguments';
import { check } from './check';
import { docs } from './docs';
import { dump } from './dump';
import { env } from './env';
import { init } from './init/init';
import { readStructureInput } from './inputs';
import { giveUpWaiting } from './timeouts';
import { writeIssues, writeLine } from './terminal';

/** Filled in by the build. */
declare const VERSION: string;

/** How long what a module or a hook has left running may go on, in milliseconds. */
const EXIT_GRACE_MS = 1000;

const STREAMS = [process.stdout, process.stderr];

/** Each tells whether all is well. */
const COMMANDS = { check, dump, docs, schema, env, init };

async function schema(flags: Flags): Promise<boolean> {
  const { structure, options } = await readStructureInput(flags);
  writeLine(toJson(writeJsonSchema(PARTS, structure, options), 2));
  return true;
}

async function main(args: string[]): Promise<number> {
  try {
    const call = readArguments(args);
    if (typeof call === 'object') {
      const succeeded = await COMMANDS[call.command](call.flags);
      return succeeded ? 0 : 1;
    }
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

/** Ends the process once all is written, whatever the user's code has left open. */
async function end(code: number): Promise<void> {
  process.exitCode = Math.max(code, Number(process.exitCode ?? 0));
  for (const stream of STREAMS) await new Promise((written) => stream.write('', written));
  setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
}

for (const stream of STREAMS) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has all that it wants.
    if (error.code !== 'EPIPE') throw error;
  });
}

process.on('beforeExit', giveUpWaiting);

// Node would print the message and the stack, which may quote a secret.
process.once('uncaughtException', (thrown) => {
  // The next may come from writing about this one.
  process.on('uncaughtException', () => {});
  const what = printable(describeThrown(thrown, true));
  writeLine(`config-structured: nothing caught ${what}`, process.stderr);
  void end(1);
});

void main(process.argv.slice(2)).then(end);
