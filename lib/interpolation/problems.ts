/*
 * What can be wrong with a `${…}`. One that is only a part of a text may be a part of a password,
 * as in `pa${ss}word`. So each problem also has a `withheld` wording for secrets, which names
 * nothing.
 */
import { holds, textOf } from '../data/value';
import { fits } from '../isa/type';
import type { PlainProblem, Reference } from '../issues/problem';
import { withoutPassword } from '../issues/wording';
import { withheld } from '../references/follow';
import type { Scope } from '../references/scope';
import { Unresolved } from '../references/tasks';
import type { Placeholder } from '../references/template';

export function notSet(
  { name, written, isBare }: Placeholder,
  unset: Reference | undefined,
  scope: Scope,
): Unresolved {
  if (isBare) return bareNotSet(name, scope);
  const { declared } = scope.owner;
  const mayBeUnset =
    scope.isWhole &&
    declared &&
    (fits(declared.type, undefined) || 'default' in declared.definition);
  const instead =
    mayBeUnset && name[0] !== '/' ? `\${env:${name}}, which may be unset` : `\${${name}:-text}`;
  const text = unset ? 'no value' : `no value, as ${name} is not set`;
  const problem: PlainProblem = { code: 'missing_value', text, unset };
  problem.fix = written || (unset ? undefined : `set it, or write ${instead}`);
  // The message after `:?` is a part of the written value too.
  problem.withheld =
    withheld(scope, 'names something that is not set') ?? (written ? text : undefined);
  return new Unresolved(problem);
}

/**
 * A password may hold a `$`. So in a secret, and in the password of a URL, a message names only what
 * looks like `$DB_PASSWORD`.
 */
function bareNotSet(name: string, { isAlone, template, candidate }: Scope): Unresolved {
  const fix = 'set it, or write $$ for a literal $';
  const unnamed = 'a $NAME in it names a variable that is not set';
  const isUsualName = /^[A-Z]+(_[A-Z\d]+)+$/.test(name);
  const isInPassword = holds(template ?? candidate?.value, (part) => {
    const text = textOf(part);
    return text?.includes(`$${name}`) && !withoutPassword(text).includes(`$${name}`);
  });
  return new Unresolved({
    code: 'missing_value',
    text: isInPassword && !isUsualName ? unnamed : `no value, as ${name} is not set`,
    fix,
    withheld: isAlone && isUsualName ? undefined : `${unnamed}; ${fix}`,
  });
}

export function notText({ name }: Placeholder, scope: Scope): Unresolved {
  const what = 'gives a value that cannot be put into text';
  const text = `${name} ${what}`;
  return new Unresolved({ code: 'invalid_interpolation', text, withheld: withheld(scope, what) });
}

export function noSetting(path: string, isBranch: boolean, scope: Scope, fix?: string): Unresolved {
  const setting = isBranch ? 'single setting' : 'setting';
  return new Unresolved({
    code: 'invalid_interpolation',
    text: `there is no ${setting} ${path}`,
    fix,
    withheld: withheld(scope, `names no ${setting}`),
  });
}

export function tooLarge(): Unresolved {
  return new Unresolved({
    code: 'limit_exceeded',
    text: 'its ${…} exceeds the limit of 1 MiB',
  });
}
