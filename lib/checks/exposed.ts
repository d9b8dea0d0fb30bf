/* The check for a likely secret in a leaf that is not sensitive, and so prints it. */
import { holds, textOf } from '../data/value';
import { placeOf } from '../layers/candidate';
import type { Step } from '../references/steps';
import { visit, type Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { isLeaf } from '../structure/declaration';
import { takesKeys } from '../variables/keys';
import type { Variable } from '../variables/variable';
import { adviceOn, type Advice } from './advice';

const SECRET_NAME =
  /pass(?!port)|pwd?\b|secret|token|credential|(api|private|access|signing|master).?key|dsn/i;
/** In `http://host:80?to=a@b`, what follows the colon is a port. */
const URL_PASSWORD =
  /:\/\/[^/:@\s]*:(?!\d{1,5}[?#,])([^/@\s]+)@|:\/\/\S*[?&;](?:password|pwd)=([^&;\s]+)/i;
const FIX = 'mark it sensitive';

export function adviseOnExposed({ steps, root }: Context): Advice[] {
  const mayShowVariable = steps.some(
    (step) => step.kind === 'variable' && (!step.isOwn || step.variable.file),
  );
  const found = mayShowVariable ? exposedVariables(steps) : [];
  const paths = new Set(found.map(({ path }) => path));
  visit(root, (leaf) => {
    if (!isShown(leaf) || !holds(leaf.value, passwordIn)) return;
    if (!paths.has(leaf.path) && hasOutsidePassword(leaf))
      found.push(adviceOn(leaf, 'it shows the password of a URL', FIX));
  });
  return found;
}

/**
 * The leaves that show a file of `secrets_dir`, or a variable that a secret is written with. The
 * name must look like a secret's, since a folder also holds user names, and a secret URL is also
 * written with a host.
 */
function exposedVariables(steps: readonly Step[]): Advice[] {
  const taken: [Choice, Variable][] = [];
  const inSecrets = new Map<string, Choice>();
  for (const step of steps) {
    const owner = step.scope.owner as Choice;
    if (step.kind !== 'variable' || !step.scope.receiver || !owner.declared) continue;
    const { variable } = step;
    if (!owner.declared.sensitive) taken.push([owner, variable]);
    else if (!step.isOwn && (SECRET_NAME.test(variable.name) || isPasswordIn(owner, variable)))
      inSecrets.set(variable.name.toUpperCase(), owner);
  }
  return taken.flatMap(([leaf, { name, file, place, value }]): Advice | [] => {
    const secret = inSecrets.get(name.toUpperCase());
    if ((!secret && !file) || !isShown(leaf) || !textOf(value)?.trim()) return [];
    const { path } = leaf;
    const fix = takesKeys(leaf.declared.type) ? `declare its key, or ${FIX}` : FIX;
    if (secret)
      return {
        path,
        place,
        text: 'it shows a variable that is part of a secret',
        fix: `${fix}, like ${secret.path}`,
      };
    const isSecret =
      takesKeys(leaf.declared.type) ||
      (SECRET_NAME.test(`${name} ${path}`) &&
        holds(leaf.value, (part) => typeof part === 'string'));
    return isSecret ? { path, place, text: 'it shows a file of secrets_dir', fix } : [];
  });
}

/** A tainted leaf has been reported already. */
function isShown({ declared, isTainted, value }: Choice): boolean {
  return isLeaf(declared) && !declared.sensitive && !isTainted && value !== undefined;
}

function passwordIn(value: unknown): string | undefined {
  if (typeof value !== 'string' || !value.includes('://')) return undefined;
  // The pattern is slow to compile, and most URLs have neither a user nor a query.
  if (!value.includes('@') && !value.includes('=')) return undefined;
  const match = URL_PASSWORD.exec(value.slice(0, 2000));
  return match?.[1] ?? match?.[2];
}

function isPasswordIn({ value }: Choice, variable: Variable): boolean {
  return holds(value, (part) => passwordIn(part) === (textOf(variable.value) ?? ''));
}

/** A password that is written in the config is no secret from those who can read the config. */
function hasOutsidePassword({ value, winners }: Choice): boolean {
  return holds(value, (part) => {
    const password = passwordIn(part);
    const isWritten = (text: unknown): boolean =>
      passwordIn(textOf(text)?.replace(/\$\{[^}]*\}/g, '\0')) === password;
    return (
      password !== undefined &&
      !winners.some(
        (each) =>
          !each.input.isOutside && placeOf(each).kind !== 'argv' && holds(each.value, isWritten),
      )
    );
  });
}
