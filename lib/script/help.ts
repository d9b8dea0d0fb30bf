/* The content of `--help`. The facts about each setting are the same as in `toUsage`. */
import { hasMember, hasMemberWithin, type Member, type Type } from '../isa/type';
import { printable } from '../issues/wording';
import { linesOf } from '../schema/json-text';
import { usageOf, type Usage } from '../schema/usage';
import { isLeaf } from '../structure/declaration';
import { layOutTables, wrap, type Row } from './columns';
import { builtInFlags } from './known-flags';
import { valueTypeOf } from './mapping-keys';
import { invocationOf, type Script } from './options';
import type { Target } from './targets';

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
  const settings = settingsIn(script);
  const operands = script.positionals.map((target) => operandRow(target, settings));
  const rowsOf = (usages: Usage[]): Row[] => usages.flatMap((usage) => settingRows(usage, script));
  const isShared = ({ declared }: Usage): boolean =>
    script.sharedKeys?.includes(declared.path.split('/')[1]!) ?? true;
  const own = rowsOf(settings.filter((usage) => !isShared(usage)));
  const shared = [...rowsOf(settings.filter(isShared)), ...builtInRows(script)];
  const options: Record<string, Row[]> =
    own.length > 0 ? { Options: own, 'Global options': shared } : { Options: shared };
  const subcommands = script.others.filter(({ command }) =>
    command!.startsWith(`${script.command} `),
  );
  return [
    ['Usage:', invocationOf(script), '[options]', ...operands.map(({ label }) => label)].join(' '),
    ...descriptionOf(script, width),
    ...layOutTables(
      { Arguments: operands, Commands: subcommands.map(commandRow), ...options },
      width,
    ),
  ];
}

/** The help of a program as a whole. `shared` has the settings that all its commands take. */
export function commandListOf(shared: Script, commands: Script[], width: number): string[] {
  const { name } = shared;
  const options = settingsIn(shared).flatMap((usage) => settingRows(usage, shared));
  return [
    `Usage: ${name} [options] <command>`,
    ...descriptionOf(shared, width),
    ...layOutTables(
      { Commands: commands.map(commandRow), Options: [...options, ...builtInRows(shared)] },
      width,
    ),
    '',
    `Run '${name} <command> --help' for the options of a command.`,
  ];
}

/** A field of an optional section is required only while that section is on. */
function settingsIn(script: Script): Usage[] {
  const usages = usageOf(script, script.options);
  const optional = usages.filter(({ declared }) => declared.children && declared.optional);
  return usages.map((usage) => {
    const { path } = usage.declared;
    const section = optional.findLast(({ declared }) => path.startsWith(`${declared.path}/`));
    if (!section) return usage;
    const condition = `required if ${section.flag} is used`;
    return { ...usage, facts: usage.facts.map((fact) => (fact === 'required' ? condition : fact)) };
  });
}

function commandRow({ command, description }: Script): Row {
  return { label: command!, about: linesOf(description).slice(0, 1) };
}

function descriptionOf({ description }: Script, width: number): string[] {
  const lines = linesOf(description).flatMap((line) => wrap(line, width));
  return lines.length > 0 ? ['', ...lines] : [];
}

function operandRow({ declared, flag, isList }: Target, settings: Usage[]): Row {
  // There may be several, because each variant can declare the same path.
  const usages = settings.filter((usage) => usage.declared.path === declared.path);
  const label = usages.every(({ required }) => required) ? `<${flag}>` : `[${flag}]`;
  const about = usages.flatMap((usage) => aboutOf(usage, choiceFacts(usage.declared.type!)));
  return { label: isList ? `${label}...` : label, about };
}

function settingRows(usage: Usage, script: Script): Row[] {
  const { short, positionals } = script;
  const { declared, flag } = usage;
  const { type, path, definition } = declared;
  const { value, facts } = syntaxOf(usage, script);
  const negation = hasMember(type, 'Bool') && definition.default !== false ? `, --no-${flag}` : '';
  const shorts = [...short].filter(([, target]) => target.declared.path === path);
  const targetsThisSetting = (target: Target): boolean => target.path === path;
  const letters = shorts.flatMap(([letter, target]) =>
    targetsThisSetting(target) ? `-${letter}` : [],
  );
  const label = labelOf(letters, `--${flag}${negation}${value}`);
  const itemRows = shorts.flatMap(([letter, target]) =>
    targetsThisSetting(target)
      ? []
      : { label: `-${letter}${value}`, about: [`Short for --${target.flag}`] },
  );
  const isListedAsArgument = letters.length === 0 && positionals.some(targetsThisSetting);
  return isListedAsArgument ? itemRows : [{ label, about: aboutOf(usage, facts) }, ...itemRows];
}

/** What follows a setting's flag, and what repeating the flag does. */
function syntaxOf(
  { declared, flag }: Usage,
  { counts, split_lists = true }: Script,
): { value: string; facts: string[] } {
  if (hasMember(declared.type, 'Bool')) return { value: '', facts: choiceFacts(declared.type!) };
  if (counts.some((target) => target.declared.path === declared.path))
    return { value: '', facts: ['repeat to increase'] };
  const valueType = valueTypeOf(declared.type);
  if (valueType)
    return { value: ` <key>=<${placeholderOf(valueType)}>`, facts: ['repeat for each key'] };
  const isRestKey = flag.endsWith('<key>');
  const type = isRestKey ? (declared.type!.members[0] as { of: Type }).of : declared.type!;
  const value = ` <${placeholderOf(type)}>`;
  if (!hasMember(type, 'ArrayRef')) return { value, facts: [] };
  const splits = split_lists && isLeaf(declared) && value !== ' <json>';
  const fact = splits
    ? 'repeat for each value, or give all in one, split at commas'
    : 'repeat for each value';
  return { value, facts: [fact] };
}

function builtInRows(script: Script): Row[] {
  const { config_flag, configLetters } = script;
  const free = builtInFlags(script);
  const help = free.filter((flag) => flag !== '--version');
  const letters = configLetters.map((letter) => `-${letter}`);
  const rows = [
    [config_flag && labelOf(letters, `--${config_flag} <file>`), 'Read settings from a file'],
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

function choiceFacts(type: Type): string[] {
  const choices = choicesOf(type);
  return choices.length > 0 ? [`choices: ${printable(choices.join(', '))}`] : [];
}

function choicesOf({ members }: Type): string[] {
  return members.flatMap((member) => {
    if (member.kind === 'Enum') return member.words;
    return member.kind === 'ArrayRef' ? choicesOf(member.of) : [];
  });
}

function aboutOf(usage: Usage, syntaxFacts: string[]): string[] {
  const { description } = usage;
  // Readers assume that a switch is off by default, so the help does not say so.
  const settingFacts = usage.facts.filter((fact) => fact !== 'default: false');
  const facts = [...syntaxFacts, ...unitFacts(usage), ...settingFacts];
  if (facts.length === 0) return description;
  const last = [...description.slice(-1), `(${facts.join('; ')})`].join(' ');
  return [...description.slice(0, -1), last];
}

/** What a bare number means for a duration, or an example that shows that it takes a unit. */
function unitFacts({ declared, isa }: Usage): string[] {
  const unit = /Duration ?\[ ?(\w+)/.exec(isa)?.[1];
  if (unit) return [`unit: ${unit}`];
  return hasMemberWithin(declared.type, ({ kind }) => kind === 'Duration') ? ['example: 30s'] : [];
}
