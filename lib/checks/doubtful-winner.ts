/* The check for a value that has won, and is probably an accident. */
import { holds, isList, isMapping, OutsideText, textOf } from '../data/value';
import { fits, hasMember, hasMemberWithin } from '../isa/type';
import { isBound, placeOf, type Candidate } from '../layers/candidate';
import { FlagProvider } from '../providers/flags';
import { templateIn } from '../references/template';
import type { Scope } from '../references/scope';
import type { Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { isLeaf } from '../structure/declaration';
import type { Skipped } from '../variables/lookup';
import { isShellVariable } from '../variables/shell';
import type { Variable } from '../variables/variable';
import { adviceOn, type Advice } from './advice';

const BLANK_ABOVE = 'the result is blank, so a lower value is used';

export function adviseOnWinner(choice: Choice, context: Context): Advice | undefined {
  const { declared, winners, problem } = choice;
  if (problem || winners.length === 0) return undefined;
  if (!isLeaf(declared)) return declared.isa ? nullForSection(choice, context) : undefined;
  // A value that is written in the config, and meets no other, is what it seems.
  const isAsWritten = !winners.some(
    ({ input, value }) => input.isOutside ?? (input.kind === 'flag' || templateIn(value)),
  );
  if (isAsWritten && !choice.reference && choice.candidates.length < 2) return undefined;
  const { kind, variable } = winners[0]!.input;
  let advice = variable && isShellVariable(variable) ? shellVariable(choice, variable) : undefined;
  if (kind === 'config') advice ??= blankLayer(choice);
  if (isAsWritten && !choice.reference) return advice;
  return advice ?? nullAsText(choice) ?? textForTypedValue(choice);
}

/** What the config and the default give for a setting. */
function writtenValues({ candidates, declared }: Choice): unknown[] {
  const layers = candidates.filter(({ input }) => input.kind === 'config');
  return [...layers.map(({ value }) => value), declared.definition.default];
}

/** With no prefix, the shell's `USER` takes precedence over `user: svc`. */
function shellVariable(choice: Choice, variable: Variable): Advice | undefined {
  const isAccident =
    !choice.declared.env && writtenValues(choice).some((value) => value !== undefined);
  if (!isAccident) return undefined;
  const fix = `use a prefix or env: false; if it is meant, write env: '${variable.name}'`;
  return adviceOn(choice, "the shell's own variable replaces the configured value", fix);
}

/** `debug: ${DEBUG:-}` does not reset a lower file's `debug: true`. */
function blankLayer({ candidates, winners, path }: Choice): Advice | undefined {
  const first = candidates.find((candidate) => !isBound(candidate));
  const winner = winners[0]!;
  if (first?.verdict !== 'unset' || winner.entries || winner === first) return undefined;
  return { path, place: placeOf(first), text: BLANK_ABOVE, fix: 'write a value after :-' };
}

/** Behind a reference or a `${…}`, a blank variable does not reset the value in a dotenv file. */
export function adviseOnBlankVariable(
  variable: Variable,
  { owner }: Scope,
  { variables }: Context,
): Advice | undefined {
  if (!owner.declared) return undefined;
  const skipped: Skipped[] = [];
  const [winner] = variables.filled(variable.name, undefined, skipped);
  const [above, why] = skipped[0] ?? [];
  if (winner !== variable || why !== 'blank' || above!.setIndex >= winner.setIndex)
    return undefined;
  const fix = `unset it, or take it out of ${winner.place.within}`;
  return { path: owner.path, place: above!.place, text: BLANK_ABOVE, fix };
}

/** `A=null` is text wherever the type takes text, so a list becomes `['null']`. */
function nullAsText(choice: Choice): Advice | undefined {
  const { value, declared, winners } = choice;
  const isNullText = isList(value)
    ? value.join() === 'null' &&
      !holds(winners[0]!.value, (part) => isList(part) || textOf(part)?.startsWith('['))
    : value === 'null' && fits(declared.type, undefined) && hasMember(declared.type, 'Str');
  if (!isNullText) return undefined;
  return adviceOn(
    choice,
    "'null' is taken as text",
    'for no value, unset it; for an empty list, write []',
  );
}

/**
 * Under `Value` or `Any`, `secure=false` replaces `secure: true` by the text `"false"`, which is
 * truthy.
 */
function textForTypedValue(choice: Choice): Advice | undefined {
  const { value, declared } = choice;
  const type = declared.type!;
  const lower = writtenValues(choice).filter(
    (each) => each !== undefined && !(each instanceof OutsideText),
  );
  if (lower.length === 0 || !holds(value, looksTyped)) return undefined;
  if (hasMemberWithin(type, ({ kind }) => kind === 'custom')) return undefined;
  const replaces = (now: unknown, before: unknown): boolean =>
    typeof now === 'object' && now && (isMapping(before) || isList(before))
      ? Object.entries(now).some(([key, part]) => replaces(part, (before as never)[key]))
      : looksTyped(now) && (typeof before === 'boolean' || typeof before === 'number');
  if (!lower.some((each) => replaces(value, type.check(each)))) return undefined;
  const fix = hasMemberWithin(type, ({ kind }) => kind === 'Json')
    ? 'write it as JSON does, as in false or 1.5'
    : 'use a type that refuses text, or Json, which parses it';
  return adviceOn(choice, 'text replaces a boolean or a number', fix);
}

function looksTyped(value: unknown): boolean {
  return (
    typeof value === 'string' && /^(true|false|yes|no|on|off|-?(0|[1-9]\d*)(\.\d+)?)$/i.test(value)
  );
}

function nullForSection(choice: Choice, { providers }: Context): Advice | undefined {
  const { declared, candidates, winners, children, path } = choice;
  const reset = candidates.find((candidate) => isBound(candidate) && candidate.verdict === 'null');
  if (reset && candidates.some(({ input }) => input.kind === 'config')) {
    const text = 'null drops what the config has for this section';
    return { path, place: placeOf(reset), text, fix: 'unset it to keep that' };
  }
  if (choice.isClosed && winners[0]!.input.original?.kind === 'variable') {
    // Looking up the variables of a section that is off could report a conflict among them.
    const flag = providers.find((each) => each instanceof FlagProvider)?.placeBelow(choice);
    if (flag)
      return adviceOn(choice, 'null turns this section off', `unset it to use ${flag.name}`);
  }
  // Any mapping replaces the default of a map whole, even one that only removes an item.
  const items = declared.item && declared.definition.default;
  const onlyRemoves = ({ value }: Candidate): boolean =>
    isMapping(value) &&
    Object.keys(value).length > 0 &&
    Object.values(value).every((item) => item === null);
  const isDropped = (key: string): boolean =>
    !children?.has(key) && !winners.some(({ value }) => Object.hasOwn(value as object, key));
  if (!isMapping(items) || !winners.every(onlyRemoves) || !Object.keys(items).some(isDropped))
    return undefined;
  const fix = 'list the items to keep, or move them from the default to a config layer';
  return adviceOn(choice, 'removing an item drops all items of the default', fix);
}
