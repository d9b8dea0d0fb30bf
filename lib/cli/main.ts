import { ConfigError } from '../issues/issue';
import { describeThrown, printable } from '../issues/wording';
import { describeWriteFailure } from '../issues/write-failure';
import { PARTS } from '../entries/parts';
import { writeJsonSchema } from '../schema/json-schema';
import { toJson } from '../schema/json-text';
import { HELP, readArguments, SYNOPSIS, UsageError, type Flags } from './arguments';
import { check } from './check';
import { docs } from './docs';
import { dump } from './dump';
import { env } from './env';
import { explain } from './explain';
import { init } from './init/init';
import { readStructureInput } from './inputs';
import { giveUpWaiting } from './timeouts';
import { writeIssues, writeLine } from './terminal';

/** Filled in by the build. */
declare const VERSION: string;

/** How long timers and sockets left open by the user's module or hooks may delay the exit. */
const EXIT_GRACE_MS = 1000;

const STREAMS = [process.stdout, process.stderr];

/** Each command resolves to `true` if it found no problem. */
const COMMANDS = { check, dump, explain, docs, schema, env, init };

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

/** Ends the process once all output is written, even if the user's code left a handle open. */
async function end(code: number): Promise<void> {
  process.exitCode = Math.max(code, Number(process.exitCode ?? 0));
  for (const stream of STREAMS) await new Promise((written) => stream.write('', written));
  setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
}

/** Every later write fails too, and so may the message about it. Only the first failure is reported. */
let hasWriteFailed = false;

for (const stream of STREAMS) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    const failure = describeWriteFailure(error);
    if (!failure || hasWriteFailed) return;
    hasWriteFailed = true;
    writeLine(`config-structured: ${failure}`, process.stderr);
    void end(1);
  });
}

process.on('beforeExit', giveUpWaiting);

// By default Node prints the error's message and stack, which may contain a secret.
process.once('uncaughtException', (thrown) => {
  // Reporting this exception may cause another one, which is ignored.
  process.on('uncaughtException', () => {});
  const what = printable(describeThrown(thrown, true));
  writeLine(`config-structured: nothing caught ${what}`, process.stderr);
  void end(1);
});

void main(process.argv.slice(2)).then(end);
