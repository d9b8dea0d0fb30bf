import { parseArgs } from 'node:util';
import { readDuration } from '../isa/numbers';
import { ConfigError } from '../issues/issue';
import { didYouMean } from '../issues/suggest';
import { LOAD_RULES } from '../load/options';

export const SYNOPSIS =
  'Usage: config-structured COMMAND --structure FILE [--config FILE]... [options]';

export const HELP = `${SYNOPSIS}

Commands:
  check    List every problem, unknown keys included
  dump     Show the resolved settings, with secrets masked
  explain  Show why each setting has its value, and which inputs were not used
  docs     Write a Markdown reference of every setting
  schema   Write a JSON Schema for config files
  env      Write a .env.example of every variable
  init     Write a structure for files that you have: init [FILE]... [--dotenv FILE]...
           Or convert a schema that you have: init --from FILE

Options:
  --structure FILE     JSON, YAML, TOML or Perl, or a module's default export
  --config FILE        A config file; repeat it to layer, and the later wins
  --env-prefix PREFIX  Read /db/host from PREFIX_DB_HOST, and so on
  --env-separator SEP  Join keys with SEP, as in PREFIX__DB__HOST
  --dotenv FILE        Read variables from a file; may be repeated
  --secrets-dir DIR    Read each file in DIR as a variable; may be repeated
  --strict             Hold the structure and the config to strict: true
  --interpolate        Expand \${…} in values
  --interpolate=shell  Expand $NAME too
  --no-interpolate     Take \${…} as text, with no warning
  --timeout DURATION   The longest wait for the module or a source (default: 30s)
  --no-references      check: fetch nothing, and take every reference as good
  --defer              check: excuse values that are missing, and nothing else
  --fail-on-advice     check: exit with 1 on advice too
  --from FILE          init: a structure file, or a convict, zod or JSON schema
  --format ts|yaml     init: write a TypeScript module (the default) or YAML
  --json               check, dump, explain: write JSON
  --path PATH          dump, explain: only this branch or leaf
  --depth N            dump, explain: only N levels
  --verbose            dump: add each leaf's metadata and origin
                       explain: add the variables that would set each leaf
  --reveal-sensitive   dump: show secrets
  -h, --help           Show this text
  -v, --version        Show the version

A structure module may also export types, sources, and options: any other
options of load. Flags go before them.

Exits with 0 if all is well, 1 for a bad configuration, 2 for a wrong call.`;

const OPTIONS = {
  structure: { type: 'string' },
  config: { type: 'string', multiple: true },
  'env-prefix': { type: 'string' },
  'env-separator': { type: 'string' },
  dotenv: { type: 'string', multiple: true },
  'secrets-dir': { type: 'string', multiple: true },
  strict: { type: 'boolean' },
  interpolate: { type: 'boolean' },
  'no-interpolate': { type: 'boolean' },
  timeout: { type: 'string' },
  'no-references': { type: 'boolean' },
  defer: { type: 'boolean' },
  'fail-on-advice': { type: 'boolean' },
  from: { type: 'string' },
  format: { type: 'string' },
  json: { type: 'boolean' },
  path: { type: 'string' },
  depth: { type: 'string' },
  verbose: { type: 'boolean' },
  'reveal-sensitive': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMON_FLAGS = [
  'structure',
  'config',
  'env-prefix',
  'env-separator',
  'dotenv',
  'secrets-dir',
  'strict',
  'interpolate',
  'no-interpolate',
  'timeout',
];
const FLAGS_BY_COMMAND = {
  check: [...COMMON_FLAGS, 'json', 'no-references', 'defer', 'fail-on-advice'],
  dump: [...COMMON_FLAGS, 'json', 'path', 'depth', 'verbose', 'reveal-sensitive'],
  explain: [...COMMON_FLAGS, 'json', 'path', 'depth', 'verbose'],
  docs: COMMON_FLAGS,
  schema: COMMON_FLAGS,
  env: COMMON_FLAGS,
  init: ['config', 'dotenv', 'env-prefix', 'env-separator', 'interpolate', 'from', 'format'],
};

type Command = keyof typeof FLAGS_BY_COMMAND;
export type Flags = Omit<ReturnType<typeof parse>['values'], 'timeout' | 'interpolate'> & {
  interpolate?: boolean | 'shell';
  structure: string;
  /** In milliseconds. */
  timeout: number;
};
export type Call = 'help' | 'version' | { command: Command; flags: Flags };

/** A mistake in the command's arguments (exit code 2), as opposed to a bad configuration (1). */
export class UsageError extends Error {}

/** Looks up the path of `--path`. An unknown one is a mistake in the arguments. */
export function lookUpPath<Found>(lookUp: () => Found): Found {
  try {
    return lookUp();
  } catch (error) {
    throw error instanceof ConfigError ? new UsageError(`--path ${error.message}`) : error;
  }
}

export function readArguments(args: string[]): Call {
  // `parseArgs` has no flags whose value is optional, so this one value is taken off beforehand.
  const shellFlag = '--interpolate=shell';
  const call = readCall(args.map((arg) => (arg === shellFlag ? '--interpolate' : arg)));
  if (typeof call === 'object' && args.includes(shellFlag)) call.flags.interpolate = 'shell';
  return call;
}

function readCall(args: string[]): Call {
  const { values, positionals } = parseOrThrow(args);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const [command, ...files] = positionals;
  if (command === undefined) throw new UsageError('no command was given');
  if (!isCommand(command))
    throw unknownWordError(`command '${command}'`, command, Object.keys(FLAGS_BY_COMMAND));
  if (command !== 'init' && values.interpolate && files[0] === 'shell')
    throw new UsageError("unexpected argument 'shell'; write --interpolate=shell");
  if (command !== 'init' && files.length > 0)
    throw new UsageError(`unexpected argument '${files[0]}'; put --config before each file`);
  const unsupportedFlag = Object.keys(values).find(
    (flag) => !FLAGS_BY_COMMAND[command].includes(flag),
  );
  if (unsupportedFlag) throw new UsageError(`${command} does not take --${unsupportedFlag}`);
  const [isSeparator, expected] = LOAD_RULES.env_separator!;
  if (!isSeparator(values['env-separator'] ?? '_'))
    throw new UsageError(`--env-separator takes ${expected}`);
  if (command === 'init') {
    const config = [...(values.config ?? []), ...files];
    const hasFiles = config.length > 0 || values.dotenv !== undefined;
    if (!hasFiles && !values.from)
      throw new UsageError('init needs a FILE, --dotenv FILE or --from FILE');
    if (hasFiles && values.from !== undefined)
      throw new UsageError('init --from converts one schema, and takes no other file');
    if (!/^(ts|yaml)$/.test(values.format ?? 'ts'))
      throw new UsageError('--format takes ts or yaml');
    return { command, flags: { ...values, config, structure: '', timeout: 0 } };
  }
  if (!values.structure) throw new UsageError('--structure FILE is required');
  if (values.interpolate && values['no-interpolate'])
    throw new UsageError('give --interpolate or --no-interpolate, not both');
  if (!/^\d+$/.test(values.depth ?? '0')) throw new UsageError('--depth takes a whole number');
  const timeout = readDuration(values.timeout ?? '30s');
  if (!timeout) throw new UsageError('--timeout takes a duration with its unit, such as 90s');
  return { command, flags: { ...values, structure: values.structure, timeout } };
}

function isCommand(word: string): word is Command {
  return Object.hasOwn(FLAGS_BY_COMMAND, word);
}

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  return parseArgs({ args, options: OPTIONS, allowPositionals: true });
}

function parseOrThrow(args: string[]): ReturnType<typeof parse> {
  try {
    return parse(args);
  } catch (error) {
    const { message } = error as Error;
    const flag = /^Unknown option '(.*?)'/.exec(message)?.[1];
    const knownFlags = Object.keys(OPTIONS).map((name) => `--${name}`);
    if (flag) throw unknownWordError(`option '${flag}'`, flag, knownFlags);
    throw new UsageError(message.split('\n')[0]);
  }
}

function unknownWordError(what: string, word: string, known: string[]): UsageError {
  const fix = didYouMean(word, known);
  return new UsageError(`unknown ${what}${fix ? `; ${fix}` : ''}`);
}
