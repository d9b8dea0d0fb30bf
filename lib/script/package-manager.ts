/*
 * Package managers differ in which arguments they pass on. npm keeps the flags before `--` for
 * itself, and pnpm passes the `--` on. Either way, a flag such as `--dry-run` can get lost.
 */
import { own, type Mapping } from '../data/value';
import { longFlag } from '../flags/flags';
import { flagOf } from '../flags/spelling';
import { hasMember } from '../isa/type';
import { declarationsIn } from '../structure/declaration';
import { readArguments, type Arguments } from './arguments';
import { builtInFlags, hasLetter, hasLongFlag } from './known-flags';
import type { Script } from './options';

const MARKERS = ['npm_lifecycle_event', 'npm_execpath', 'npm_config_user_agent'];

/** The values of `npm_command` under which the user's own arguments are meant for the script. */
const RUNNING_COMMANDS = /^(run|run-script|exec|start|stop|restart|test)$/;

/** What npm sets for every script, or usually finds in an `.npmrc`. These show no lost flag. */
const NPM_SETTINGS =
  /^(cache|(global_|local_)?prefix|(user|global)config|init_\w+|node_gyp|user_agent|npm_version|registry|(no|https_)?proxy|cafile|editor|loglevel|audit|fund|progress|update_notifier|yes|package|call)$/;

/** A flag of the script that stands after a `--` which a package manager has passed on. */
export interface StrandedFlag {
  position: number;
  message: string;
}

export function strandedFlag(script: Script): StrandedFlag | undefined {
  const argv = script.options.argv!;
  if (argv[0] !== '--' || !isRunByPackageManager(script)) return undefined;
  const names = argv.map((argument) => declaredFlagIn(argument, script));
  const position = names.findIndex(Boolean);
  if (position < 0) return undefined;
  const cause = `${names[position]} is not read as a flag, because the package manager passed on the '--' before it`;
  return { position, message: `${cause}; leave out the '--'` };
}

/** The flag that an argument starts with, without any value, if the script has that flag. */
function declaredFlagIn(argument: string, script: Script): string | undefined {
  if (builtInFlags(script).includes(argument)) return argument;
  const flag = longFlag(argument);
  if (flag) return hasLongFlag(script, flag.name) ? flag.place.name : undefined;
  return areShortFlags(argument, script) ? argument.slice(0, 2) : undefined;
}

/** True for `-nv` and `-k3d`, but not for a file such as `-notes.txt`. */
function areShortFlags(argument: string, script: Script): boolean {
  if (!argument.startsWith('-') || !hasLetter(script, argument.charAt(1))) return false;
  const options = { ...script.options, argv: [argument, 'value'] };
  return readArguments({ ...script, options }).mistakes.length === 0;
}

/** Advice for each flag that npm has turned into a variable such as `npm_config_dry_run`. */
export function flagsKeptByNpm(script: Script, { flagNames }: Arguments): string[] {
  if (!isRunByNpm(script)) return [];
  const { root, config_flag } = script;
  const unset = declarationsIn(root).filter(
    ({ isa, inItem, path, env }) =>
      isa && !inItem && !flagNames.has(path) && !env?.some((name) => /^npm_config_/i.test(name)),
  );
  const flags = unset.flatMap(({ path, type }) => {
    const flag = flagOf(path, root);
    const value = npmValueOf(flag, script);
    // npm writes a setting that is turned off as a blank.
    if (value === '') return hasMember(type, 'Bool') ? `no-${flag}` : [];
    return value === undefined ? [] : flag;
  });
  if (config_flag && npmValueOf(config_flag, script)) flags.push(config_flag);
  return [...new Set(flags)].map(
    (flag) => `npm kept --${flag} for itself, so it has no effect here; write '--' before it`,
  );
}

function isRunByPackageManager(script: Script): boolean {
  return MARKERS.some((name) => variable(script, name));
}

function isRunByNpm(script: Script): boolean {
  const agent = variable(script, 'npm_config_user_agent') ?? 'npm/';
  const command = variable(script, 'npm_command') ?? 'run';
  return (
    isRunByPackageManager(script) && agent.startsWith('npm/') && RUNNING_COMMANDS.test(command)
  );
}

function npmValueOf(flag: string, script: Script): string | undefined {
  // To npm, `--verbose` is short for `--loglevel verbose`.
  if (flag === 'verbose' && variable(script, 'npm_config_loglevel') === flag) return 'true';
  const key = flag.replaceAll('-', '_').toLowerCase();
  return NPM_SETTINGS.test(key) ? undefined : variable(script, `npm_config_${key}`);
}

function variable({ callerVariables }: Script, name: string): string | undefined {
  const value = own(callerVariables as Mapping, name);
  return typeof value === 'string' ? value : undefined;
}
