/* Advice on text that was taken as it stands, though its writer likely meant it to be expanded. */
import { holds, Template, textOf } from '../data/value';
import type { PlainProblem } from '../issues/problem';
import { placeOf } from '../layers/candidate';
import { isMeantAsFallback, unknownSource } from '../references/follow';
import type { Scope } from '../references/scope';
import type { Fetcher } from '../references/sources';
import { templateIn, type Segment } from '../references/template';
import type { Context } from '../resolve/context';
import type { Variables } from '../variables/lookup';
import type { Variable } from '../variables/variable';

const EXPAND_IT = 'pass interpolate: true to expand it, or false to keep it';

/** A problem without its code and place. */
export type Remark = Pick<PlainProblem, 'text' | 'fix' | 'withheld'>;

const SET_ONLY_AS_FILE: Remark = {
  text: "it reads a variable that is set only as NAME_FILE, which works only for a leaf's own variable",
  fix: 'read that leaf by ${/path}, or the file by ${file:${NAME_FILE}}',
};

export function checkUnexpanded(context: Context): void {
  const { steps, variables, interpolate, fetcher, report } = context;
  const advised = new Set<Variable>();
  for (const step of steps) {
    let remark: Remark | undefined;
    if (step.kind === 'variable' && !step.variable.fault && !advised.has(step.variable)) {
      remark = leftByAnotherTool(step.variable, variables);
      if (remark) advised.add(step.variable);
    } else if (step.kind === 'unset') {
      remark = variables.peek(`${step.name}_FILE`) && SET_ONLY_AS_FILE;
    } else if (step.kind === 'text' && interpolate !== false && interpolate !== 'shell') {
      remark = interpolate ? withoutBraces(step.value, variables) : unexpanded(step.value);
    } else if (step.kind === 'reference' && step.fetched) {
      remark = doubtfulSource(step.fetched.source, step.scope, fetcher);
    } else if (step.kind === 'joined') {
      remark = breaksUrl(step.segments, step.texts);
    }
    if (remark) report.add({ code: 'advice', ...whereIs(step.scope), ...remark });
  }
}

function whereIs({ owner, candidate }: Scope): Pick<PlainProblem, 'path' | 'place' | 'sensitive'> {
  const { declared, path } = owner;
  if (!declared) return { place: { kind: 'env', name: path }, sensitive: true };
  return { path, place: candidate && placeOf(candidate), sensitive: declared.holdsSecret };
}

/** A `${NAME}` that nothing expands, since the option `interpolate` is absent. */
export function unexpanded(value: unknown): Remark | undefined {
  const name = /\$\{([A-Z_][A-Z\d_]*)(\}|:?[-?])/.exec(templateIn(value) ?? '')?.[1];
  const fix = EXPAND_IT;
  const withheld = `a \${…} in it is taken as text; ${fix}`;
  return name ? { text: `\${${name}} is taken as text`, fix, withheld } : undefined;
}

/** The same for `${/path}` and `${source:ref}`. */
export function unfetched(value: unknown, isSource: (name: string) => boolean): Remark | undefined {
  const [found, source] = /\$\{(?:\/\w|([\w.-]+):[^}])/.exec(templateIn(value) ?? '') ?? [];
  const isMeant = found && (source === undefined || isSource(source));
  return isMeant ? { text: 'a ${…} in it is taken as text', fix: EXPAND_IT } : undefined;
}

/**
 * A check that does not know the program's sources can only advise on one that looks like a
 * mistake.
 */
function doubtfulSource(name: string, scope: Scope, fetcher: Fetcher): Remark | undefined {
  if (fetcher.has(name)) return undefined;
  const isDoubtful = isMeantAsFallback(name, scope) || fetcher.suggest(name) !== undefined;
  return isDoubtful ? unknownSource(name, scope, fetcher) : undefined;
}

/**
 * A shell would expand `$NAME`. The message leaves the name out, as it may be a part of a password.
 */
function withoutBraces(value: unknown, variables: Variables): Remark | undefined {
  const isMeant = (part: unknown): boolean =>
    (typeof part === 'string' || part instanceof Template) &&
    namesVariable(textOf(part)!, /(?<!\$)\$([A-Za-z_]\w*)/g, variables);
  if (!holds(value, isMeant)) return undefined;
  return {
    text: 'a $NAME in it is taken as text, though that variable is set',
    fix: "to expand it, write ${NAME}, or pass interpolate: 'shell'",
  };
}

/** What another tool should have replaced before the program started. */
function leftByAnotherTool({ value }: Variable, variables: Variables): Remark | undefined {
  const text = textOf(value) ?? '';
  if (text.startsWith('@Microsoft.KeyVault(') || text.startsWith('@Microsoft.AppConfiguration('))
    return {
      text: 'the variable is a reference that Azure has not resolved, and is taken as it stands',
      fix: "check that the app's identity may read it",
    };
  if (text.startsWith('encrypted:'))
    return {
      text: "the variable starts with 'encrypted:', and is taken as it stands",
      fix: 'start the program through the tool that decrypts it',
    };
  if (!text.includes('$(') || !namesVariable(text, /\$\((\w+)\)/g, variables)) return undefined;
  return {
    text: 'a $(NAME) in the variable is taken as text, though that variable is set',
    fix: 'Kubernetes expands it only if NAME is listed before this one',
  };
}

function namesVariable(text: string, pattern: RegExp, variables: Variables): boolean {
  for (const [, name] of text.includes('$') ? text.matchAll(pattern) : [])
    if (variables.has(name!)) return true;
  return false;
}

/** A value in a URL's password that ends the password early, or that a parser would decode. */
function breaksUrl(segments: readonly Segment[], texts: readonly string[]): Remark | undefined {
  if (!segments.some((segment) => typeof segment === 'string' && segment.includes('@')))
    return undefined;
  // The outline has `\0` for each value with such a character, and `x` for any other value.
  const outline = segments.slice(0, 100).map((segment, index) => {
    if (typeof segment === 'string') return segment;
    return /[/?#@\\[\]\s]|%(?![\da-f]{2})/i.test(texts[index]!) ? '\0' : 'x';
  });
  if (!/:\/\/[^/?#:\s]*:[^/?#\s@\0]*\0[^/?#\s]*@/.test(outline.join('').slice(0, 2000)))
    return undefined;
  return {
    text: "the text put into this URL's password has a character that needs encoding",
    fix: 'write ${urlencode:${…}} there',
  };
}
