import { textOf } from '../data/value';
import { Document } from '../formats/document';
import { parseDotenv } from '../formats/dotenv';
import { describeReference, printable } from '../issues/wording';
import { asReference } from '../references/reference';
import { templateIn } from '../references/template';
import { withItems, type Setting } from '../schema/declarations';
import { linesOf, toJson } from '../schema/json-text';
import { isLeaf, type Declaration } from '../structure/declaration';
import { metadataOf } from '../structure/metadata';
import type { Flags } from './arguments';
import { readSettings } from './inputs';
import { writeLine } from './terminal';

/** Writes a `.env.example`. */
export async function env(flags: Flags): Promise<boolean> {
  const { root, settings, options } = await readSettings(flags);
  const blocks = new Map<string, string[]>();
  for (const setting of settings) {
    const [name] = setting.variables;
    // Variants may use the same variable differently, so each variant gets a block of its own.
    const key = `${name} ${setting.condition}`;
    // If several settings share a variable, show a required one, or else the first.
    if (name !== undefined && (!blocks.has(key) || setting.required))
      blocks.set(key, blockOf(setting, root, options.interpolate));
  }
  const empty = '# No setting has a variable. Give leaves an env, or pass --env-prefix.';
  const texts = [...blocks.values()].map((lines) => lines.join('\n'));
  writeLine(texts.join('\n\n') || empty);
  return true;
}

function blockOf(
  { declared, isa, variables, required, condition, oldPaths }: Setting,
  root: Declaration,
  interpolate: boolean | 'shell' = false,
): string[] {
  const { default: declaredDefault, description } = metadataOf(declared);
  const defaultValue = declared.holdsSecret ? undefined : declaredDefault;
  const reference = asReference(defaultValue);
  const value = reference ? '' : toDotenvValue(defaultValue, interpolate);
  const [name = '', ...otherNames] = variables.map((variable) =>
    withItems(variable, root, declared, '0', '<KEY>'),
  );
  const facts = [
    isa,
    (!isLeaf(declared) || declared.type?.isRest) && 'the whole as JSON',
    condition && `only if ${condition}`,
    required && 'required',
    declared.sensitive && 'sensitive',
    reference && `by default from ${describeReference(reference)}`,
    value === undefined && `by default ${toJson(defaultValue)}`,
    ...otherNames.map((other) => `or set ${other}`),
    ...oldPaths.map((path) => `formerly ${path}`),
  ];
  const comments = [...linesOf(description), printable(facts.filter(Boolean).join(', '))];
  const mustBeFilledIn = required && !condition && /^[\w.-]+$/.test(name);
  return [
    ...comments.map((line) => `# ${line}`.trimEnd()),
    `${mustBeFilledIn ? '' : '# '}${printable(name)}=${value ?? ''}`,
  ];
}

/**
 * Writes a default as a one-line dotenv value. Tries it unquoted, then in single quotes, double
 * quotes and backticks, and returns the first form that our dotenv parser reads back unchanged.
 * Returns `undefined` if there is no such form.
 */
function toDotenvValue(value: unknown, interpolate: boolean | 'shell'): string | undefined {
  if (value === undefined || value === null) return '';
  // A regular expression or a date becomes a JSON string. Parse that to remove JSON's escapes.
  const json = toJson(value);
  const text = textOf(value) ?? (json.startsWith('"') ? (JSON.parse(json) as string) : json);
  const escaped = text.replaceAll('"', '\\"').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  // Single quotes would keep `${…}` from being expanded, so a template cannot use them.
  const singleQuoted =
    interpolate && templateIn(text, interpolate === 'shell') ? [] : [`'${text}'`];
  const unquoted = /^[\w./:@,+-]*$/.test(text) ? [text] : [];
  const spellings = [...unquoted, ...singleQuoted, `"${escaped}"`, `\`${text}\``];
  return spellings.find(
    (spelling) => printable(spelling) === spelling && readBack(spelling) === text,
  );
}

function readBack(spelling: string): string | undefined {
  let hasWarning = false;
  try {
    const [assignment] = parseDotenv(
      new Document(`A=${spelling}`, { kind: 'text' }, 'dotenv'),
      () => (hasWarning = true),
    );
    return hasWarning ? undefined : assignment?.text;
  } catch {
    return undefined;
  }
}
