/* Passes a script's arguments to the pipeline, on the first load and on every reload. */
import { builtin } from '../data/host';
import { OutsideText } from '../data/value';
import type { Flags } from '../flags/flags';
import type { FileUrl } from '../inputs/files';
import { toList } from '../inputs/options';
import type { Options } from '../load/options';
import type { Declaration } from '../structure/declaration';
import { follow } from '../structure/paths';
import type { Arguments } from './arguments';
import type { Script, Target } from './options';

/** The script's options for `load`, with what its arguments add. */
export function withArguments(script: Script, given: Arguments): Options {
  const { options } = script;
  const files = given.files.map((name) => asFile(name, options.cwd));
  return {
    ...options,
    config: [...toList(options.config), ...files],
    adaptInputs: (inputs) => ({
      ...inputs,
      setFlags(flags) {
        for (const flag of given.flags) flags.read(flag);
        for (const [index, target] of script.positionals.entries()) {
          const texts = given.positionals.slice(index, target.isList ? undefined : index + 1);
          setPositional(target, texts, inputs.structure, flags);
        }
      },
    }),
  };
}

/** A name is quoted only if it looks like one. Inline JSON, YAML or a URL may hold a secret. */
export function missingFiles({ config_flag }: Script, { files }: Arguments): string[] {
  const looksLikeName = (name: string): boolean =>
    !/[:=,{}[\]"'\n\r]/.test(name.replace(/^[a-z]:[\\/]/i, ''));
  return files
    .filter((name) => !builtin('node:fs')?.existsSync(name))
    .map((name) =>
      looksLikeName(name)
        ? `--${config_flag} ${name}: file not found`
        : `--${config_flag}: file not found; it takes the name of a file, and not the settings themselves`,
    );
}

/**
 * Makes sure that `load` treats a command-line argument as a file relative to the shell's
 * directory. Given a plain string, `load` might parse it as inline text, or resolve it against the
 * `cwd` option. A file URL rules out both.
 */
function asFile(name: string, cwd: string): string | FileUrl {
  const isPlain = cwd === process.cwd() && !name.includes('\n');
  return isPlain ? name : builtin('node:url')!.pathToFileURL(name);
}

function setPositional(
  target: Target,
  texts: string[],
  structure: Declaration,
  flags: Flags,
): void {
  const trail = follow(structure, target.path);
  // After a reload, the structure may no longer have this setting.
  if (trail.rest) return;
  const place = { kind: 'argv', name: `<${target.flag}>` } as const;
  // A single argument for a list is wrapped in an array, or `a,b` would be split into two elements.
  const isOnlyElement = target.isList && texts.length === 1 && !flags.given.has(target.path);
  for (const text of texts) {
    const value = new OutsideText(text);
    flags.set(trail, isOnlyElement ? [value] : value, place);
  }
}
