/* The layout of `--help`. The facts about each setting are the same as in `toUsage`. */
import { hasMember, type Member, type Type } from '../isa/type';
import { printable } from '../issues/wording';
import { linesOf } from '../schema/json-text';
import { usageOf, type Usage } from '../schema/usage';
import { builtInFlags } from './arguments';
import type { Script, Target } from './options';

interface Row {
  label: string;
  /** The paragraphs of the description. Each is wrapped separately. */
  about: string[];
}

const MAX_LABEL_WIDTH = 30;
const MIN_TEXT_WIDTH = 24;

/** The placeholder for a value, as in `--name <text>`. Other types use their name in lower case. */
const PLACEHOLDERS: Partial<Record<Member['kind'], string>> = {
  Str: 'text',
  NonEmptyStr: 'text',
  StrLength: 'text',
  StrMatch: 'text',
  Num: 'number',
  NumRange: 'number',
  IntRange: 'int',
  PositiveInt: 'int',
  Bytes: 'size',
  RegexpRef: 'pattern',
  HashRef: 'json',
  Dict: 'json',
  Ref: 'json',
  Section: 'json',
  Any: 'value',
  Defined: 'value',
  custom: 'value',
};

export function helpOf(script: Script, width: number): string[] {
  const { name, description, positionals } = script;
  const settings = usageOf(script, script.options);
  const operands = positionals.map((target) => {
    // There may be several, because each variant can declare the same path.
    const usages = settings.filter(({ declared }) => declared.path === target.declared.path);
    const label = usages.every(({ required }) => required)
      ? `<${target.flag}>`
      : `[${target.flag}]`;
    return { label: target.isList ? `${label}...` : label, about: usages.flatMap(aboutOf) };
  });
  const options = [
    ...settings.flatMap((usage) => settingRows(usage, script)),
    ...builtInRows(script),
  ];
  const labelWidth = [...operands, ...options].reduce(
    (widest, { label }) =>
      label.length > MAX_LABEL_WIDTH ? widest : Math.max(widest, label.length),
    0,
  );
  const table = (title: string, rows: Row[]): string[] =>
    rows.length > 0 ? ['', title, ...rows.flatMap((row) => layOut(row, labelWidth, width))] : [];
  const about = linesOf(description).flatMap((line) => wrap(line, width));
  return [
    ['Usage:', name, '[options]', ...operands.map(({ label }) => label)].join(' '),
    ...(about.length > 0 ? ['', ...about] : []),
    ...table('Arguments:', operands),
    ...table('Options:', options),
  ];
}

function settingRows(usage: Usage, { short, positionals }: Script): Row[] {
  const { declared, flag } = usage;
  const { type, path, definition } = declared;
  const isSwitch = hasMember(type, 'Bool');
  const repeats = hasMember(type, 'ArrayRef') ? '...' : '';
  const valueType = flag.endsWith('<key>') ? (type!.members[0] as { of: Type }).of : type!;
  const value = isSwitch ? '' : ` <${placeholderOf(valueType)}>${repeats}`;
  const negation = isSwitch && definition.default !== false ? `, --no-${flag}` : '';
  const shorts = [...short].filter(([, target]) => target.declared.path === path);
  const targetsThisSetting = (target: Target): boolean => target.path === path;
  const letters = shorts.flatMap(([letter, target]) =>
    targetsThisSetting(target) ? `-${letter}` : [],
  );
  const row = { label: labelOf(letters, `--${flag}${negation}${value}`), about: aboutOf(usage) };
  const itemRows = shorts.flatMap(([letter, target]) =>
    targetsThisSetting(target)
      ? []
      : { label: `-${letter}${value}`, about: [`Short for --${target.flag}`] },
  );
  const isListedAsArgument = letters.length === 0 && positionals.some(targetsThisSetting);
  return isListedAsArgument ? itemRows : [row, ...itemRows];
}

function builtInRows(script: Script): Row[] {
  const { config_flag } = script;
  const free = builtInFlags(script);
  const help = free.filter((flag) => flag !== '--version');
  const rows = [
    [config_flag && labelOf([], `--${config_flag} <file>`), 'Read settings from a file'],
    [help[0] === '--help' ? labelOf([], '--help') : help.join(', '), 'Show this help'],
    [free.includes('--version') && labelOf([], '--version'), 'Show the version'],
  ] as const;
  return rows.flatMap(([label, text]) => (label ? { label, about: [text] } : []));
}

/** Indents a flag that has no short form, so that all long flags line up. */
function labelOf(letters: readonly string[], long: string): string {
  return letters.length > 0 ? [...letters, long].join(', ') : `    ${long}`;
}

function placeholderOf({ members }: Type): string {
  const words = members.flatMap((member) => {
    if (member.kind === 'Undef') return [];
    if (member.kind === 'Enum') return member.words;
    if (member.kind === 'ArrayRef') return placeholderOf(member.of);
    return PLACEHOLDERS[member.kind] ?? member.kind.toLowerCase();
  });
  return printable([...new Set(words)].join('|'));
}

function aboutOf({ description, facts, isa }: Usage): string[] {
  const unit = /Duration ?\[ ?(\w+)/.exec(isa)?.[1];
  // Readers assume that a switch is off by default, so the help does not say so.
  const shownFacts = facts.filter((fact) => fact !== 'default: false');
  if (unit) shownFacts.unshift(`unit: ${unit}`);
  if (shownFacts.length === 0) return description;
  const last = [...description.slice(-1), `(${shownFacts.join('; ')})`].join(' ');
  return [...description.slice(0, -1), last];
}

/** A label that is too wide for its column gets a line of its own. */
function layOut({ label, about }: Row, labelWidth: number, width: number): string[] {
  const textWidth = Math.max(width - labelWidth - 4, MIN_TEXT_WIDTH);
  const lines = about.flatMap((paragraph) => wrap(paragraph, textWidth));
  if (label.length > labelWidth || lines.length === 0) lines.unshift('');
  return lines.map((line, index) =>
    `  ${(index ? '' : label).padEnd(labelWidth)}  ${line}`.trimEnd(),
  );
}

/** Breaks lines only at spaces, and keeps a fact such as `default: 5` on one line. */
function wrap(text: string, width: number): string[] {
  const [first = '', ...words] = text.split(/(?<!default:|variable:|formerly:|unit:) /);
  const lines = [first];
  for (const word of words) {
    if (lines.at(-1)!.length + word.length < width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}
