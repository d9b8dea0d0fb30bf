/* The variables that a shell or a login sets by itself, and whose names are also common keys. */
import { textOf } from '../data/value';
import { fits } from '../isa/type';
import { isLeaf, type Declaration } from '../structure/declaration';
import { takesKeys } from './keys';
import type { Variable } from './variable';

// A pattern for these names would be slow to compile.
const SHELL_NAMES = (
  'BROWSER CI COLOR COLORTERM COLUMNS DISPLAY EDITOR ENV GROUP HOME HOST HOSTNAME LANG LANGUAGE ' +
  'LINES LOGNAME MAIL NAME NODE OLDPWD OS PAGER PATH PROMPT PUBLIC PWD SHELL SHLVL TEMP TEMPDIR ' +
  'TERM TMP TMPDIR TZ USER USERNAME VISUAL'
).split(' ');

/** Whether a variable of the environment has a name that the shell, the system or npm sets. */
export function isShellVariable({ name, setIndex }: Variable): boolean {
  return setIndex === 0 && SHELL_NAMES.includes(name.toUpperCase());
}

/**
 * Whether a shell variable only happens to have the name of a setting that takes a mapping, as
 * `MAIL=/var/mail/ann` has that of a section `mail`. Text that starts like JSON is meant for the
 * setting, and so is a variable that the setting names with `env`.
 */
export function isNamesake(variable: Variable, declared: Declaration): boolean {
  const text = textOf(variable.value);
  if (declared.env || text === undefined) return false;
  if (/^\s*([[{]|null\s*$)/.test(text)) return false;
  if (!isLeaf(declared)) return true;
  const takesText = declared.type?.members.some(
    (member) => member.kind !== 'Json' && fits(member, variable.value),
  );
  return takesKeys(declared.type) && !takesText;
}
