/* Values that are taken as they stand, though they were likely meant otherwise. */
import { holds, isList, type OutsideText } from '../data/value';
import { fits, hasMember, Mismatch, type Type } from '../isa/type';
import type { IssueCode } from '../issues/issue';
import { placeOf } from '../layers/merge';
import { unexpanded, unfetched, type Remark } from '../references/advice';
import { asReference, declaresReference } from '../references/reference';
import type { Choice } from './choice';
import type { Context } from './context';

/** Warns of a `${NAME}` or a reference in a leaf's value that is not followed. */
export function doubtStandIns(
  choice: Choice,
  written: unknown,
  type: Type,
  context: Context,
): void {
  holds(written, (part) => {
    const remark = context.interpolate === undefined && unexpanded(part);
    if (remark && placeOf(choice.winners[0]!).kind !== 'default')
      return doubt(choice, remark, context);
    const hint =
      context.interpolate === undefined &&
      unfetched(part, (name) => context.expander.templates.isSource(name));
    if (hint) return doubt(choice, hint, context, 'advice');
    const source = asReference(part)?.source;
    const known = source && context.expander.templates.isSource(source);
    if (known && !declaresReference(type) && fits(type, written)) {
      const fix =
        'to fetch it, use a Section or interpolate ${source:ref}; for data, declare a Dict';
      return doubt(choice, { text: `a reference to '${source}' is taken as data`, fix }, context);
    }
  });
}

/** Docker's `--env-file` leaves quotes on, and splitting `"a,b"` parts them. */
export function doubtQuotes(
  choice: Choice,
  value: OutsideText,
  type: Type,
  context: Context,
): void {
  const { text } = value;
  if (!hasMember(type, 'ArrayRef') || /^\s*[[{]/.test(text)) return;
  const unpaired = text
    .split(',')
    .some((element) => /^\s*'[^']*$/.test(element) || element.split('"').length % 2 === 0);
  const result = unpaired && type.check(value);
  if (!isList(result) && !(result instanceof Mismatch)) return;
  const fix = 'take the quotes off, or write it as JSON';
  doubt(
    choice,
    { text: 'splitting this list at its commas leaves a quote unpaired', fix },
    context,
  );
}

function doubt(
  { declared, path, winners: entries }: Choice,
  remark: Remark,
  { report }: Context,
  code: IssueCode = 'doubtful_input',
): true {
  const { sensitive } = declared;
  report.add({ code, path, place: placeOf(entries[0]!), sensitive, ...remark });
  return true;
}
