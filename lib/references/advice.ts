/* Text that is taken as it stands, though whoever wrote it likely meant it to be expanded. */
import { holds, Template, textOf } from '../data/value';
import type { PlainProblem } from '../issues/problem';
import type { Variables } from '../variables/lookup';
import type { Variable } from '../variables/variable';
import { templateIn } from './template';

const EXPAND_IT = 'pass interpolate: true to expand it, or false to keep it';

/** A problem without its code and place. */
export type Remark = Pick<PlainProblem, 'text' | 'fix' | 'withheld'>;

export const ONLY_FILE: Remark = {
  text: 'it reads a variable that is set only as NAME_FILE, and that form serves just the leaf whose own variable it is',
  fix: 'read that leaf by ${/path}, or the file by ${file:${NAME_FILE}}',
};

/** The `${NAME}` in a value that nothing will expand, since `interpolate` is absent. */
export function unexpanded(value: unknown): Remark | undefined {
  const name = /\$\{([A-Z_][A-Z\d_]*)(\}|:?[-?])/.exec(templateIn(value) ?? '')?.[1];
  const fix = EXPAND_IT;
  const withheld = `a \${…} in it is taken as text; ${fix}`;
  return name ? { text: `\${${name}} is taken as text`, fix, withheld } : undefined;
}

/** The same for the forms that name a setting or a source. */
export function unfetched(value: unknown, isSource: (name: string) => boolean): Remark | undefined {
  const [found, source] = /\$\{(?:\/\w|([\w.-]+):[^}])/.exec(templateIn(value) ?? '') ?? [];
  const isMeant = found && (source === undefined || isSource(source));
  return isMeant ? { text: 'a ${…} in it is taken as text', fix: EXPAND_IT } : undefined;
}

/** A shell would expand `$NAME`. The name is not told, as it may be a part of a password. */
export function withoutBraces(value: unknown, variables: Variables): Remark | undefined {
  const isMeant = (part: unknown): boolean =>
    (typeof part === 'string' || part instanceof Template) &&
    namesVariable(textOf(part)!, /(?<!\$)\$([A-Za-z_]\w*)/g, variables);
  if (!holds(value, isMeant)) return undefined;
  return {
    text: 'a $NAME in it is taken as text, though that variable is set',
    fix: 'to expand it, write ${NAME}',
  };
}

/** What another tool should have replaced before the program started. */
export function leftOver({ value }: Variable, variables: Variables): Remark | undefined {
  const text = textOf(value) ?? '';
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
