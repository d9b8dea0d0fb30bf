/* Arguments that are valid, but that very likely do not mean what the user thinks. */
import { OutsideText, unwrap } from '../data/value';
import { DECIMAL } from '../isa/numbers';
import { fits, hasMember } from '../isa/type';
import type { Declaration } from '../structure/declaration';
import { follow } from '../structure/paths';
import type { Arguments } from './arguments';
import { setFlags } from './command-line';
import type { Script } from './options';
import { scratchFlags } from './probe';

const VALUES = {
  switch: /^(true|false|yes|no|on|off|0|1)$/i,
  count: /^\d$/,
};

export function adviceOn(script: Script, given: Arguments): string[] {
  return [...detachedValues(script, given), ...durationsWithoutUnit(script, given)];
}

/** In `--dry-run false`, the `false` is a positional argument. */
function detachedValues({ positionals: targets }: Script, { positionals }: Arguments): string[] {
  return positionals.flatMap(({ text, position, follows }, index) => {
    if (!follows || !VALUES[follows.kind].test(text)) return [];
    const { declared, flag } = targets[index] ?? targets.at(-1)!;
    // For a number, a `Bool` or an `Enum`, such an argument is probably meant as it stands.
    if (!fits(declared.type, new OutsideText('text'))) return [];
    const value = declared.holdsSecret ? 'VALUE' : text;
    const fault = `argument ${position + 1} is taken as <${flag}>, and not as the value of ${follows.name}`;
    return `${fault}; write ${follows.name}=${value}`;
  });
}

/** `--keep 7` is 7 milliseconds, which is hardly meant where the default is `'7d'`. */
function durationsWithoutUnit(script: Script, given: Arguments): string[] {
  const flags = scratchFlags(script);
  setFlags(script, given, flags);
  return [...flags.given].flatMap(([path, { value, place }]) => {
    const text = value instanceof OutsideText ? value.text.trim() : '';
    if (!DECIMAL.test(text) || Number(text) <= 0) return [];
    const { declared } = follow(script.root, path);
    const unit = unitOfDefault(declared);
    if (!unit) return [];
    const example = declared.holdsSecret ? '30s' : text + unit;
    return `${place.name}: a number with no unit is in milliseconds; add a unit, as in ${example}`;
  });
}

/** For a plain `Duration`, the unit in which its default is written, unless that is milliseconds. */
function unitOfDefault({ type, definition }: Declaration): string | undefined {
  const isPlain = type?.members.some(
    (member) => member.kind === 'Duration' && !('hasUnit' in member),
  );
  if (!isPlain || hasMember(type, 'Int', 'Num')) return undefined;
  const written = unwrap(definition.default);
  const unit = typeof written === 'string' ? /^(?:PT?)?[\d.]+ *([a-z]+)/i.exec(written)?.[1] : '';
  return unit && !/^(ms|milli)/i.test(unit) ? unit.toLowerCase() : undefined;
}
