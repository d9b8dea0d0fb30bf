import { toList } from '../inputs/options';
import { printable } from '../issues/wording';
import type { Setting } from '../schema/declarations';
import { linesOf, toJson } from '../schema/json-text';
import { metadataOf } from '../structure/metadata';
import { dotted } from '../structure/paths';
import type { Flags } from './arguments';
import { readSettings } from './inputs';
import { writeLine } from './terminal';

const HEADINGS = ['Setting', 'Type', 'Default', 'Variable', 'Description'];
const MERGE_NOTES = {
  append: 'Each config layer adds to it.',
  replace: 'A config layer replaces it whole.',
};

/** Writes a Markdown table of every setting. */
export async function docs(flags: Flags): Promise<boolean> {
  const { settings } = await readSettings(flags);
  const rows = [HEADINGS, HEADINGS.map(() => '---'), ...settings.map(cellsOf)];
  writeLine(['# Configuration', '', ...rows.map((cells) => `| ${cells.join(' | ')} |`)].join('\n'));
  return true;
}

function cellsOf(setting: Setting): string[] {
  const { declared, variables, required, condition, oldPaths, merge } = setting;
  const { default: defaultValue, description, notes, examples, url } = metadataOf(declared);
  const samples = declared.holdsSecret
    ? []
    : toList(examples).map((example) => code(toJson(example)));
  const descriptionParts = [
    ...[description, ...toList(notes)]
      .filter((part) => part !== undefined && part !== null)
      .map(prose),
    declared.type?.isRest && 'Stands for all keys that are not declared beside it.',
    condition && `Only if ${prose(condition)}.`,
    required && '**Required.**',
    declared.sensitive && '**Sensitive.**',
    merge && MERGE_NOTES[merge],
    oldPaths.length > 0 && `Formerly ${oldPaths.map(code).join(', ')}.`,
    samples.length > 0 && `Examples: ${samples.join(', ')}`,
    typeof url === 'string' && link(url),
  ];
  let defaultCell = '';
  if (defaultValue !== undefined)
    defaultCell = declared.holdsSecret ? '(hidden)' : code(toJson(defaultValue));
  return [
    code(dotted(declared.path)),
    code(declared.isa!),
    defaultCell,
    variables.map(code).join(', '),
    descriptionParts.filter(Boolean).join('<br>'),
  ];
}

/** Escapes text so that Markdown shows it literally, on one line as a table cell requires. */
function prose(value: unknown): string {
  return linesOf(value)
    .map((line) => line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'))
    .map((line) => line.replace(/[\\`*_[\]|~$]/g, '\\$&'))
    .join('<br>');
}

/**
 * Writes text as a code span. Markdown renderers disagree about backslashes in a code span inside a
 * table, so text with a backslash, a backtick or a `<` is written as escaped prose instead.
 */
function code(text: string): string {
  return /[\\`<]/.test(printable(text)) ? prose(text) : `\`${text.replaceAll('|', '\\|')}\``;
}

function link(url: string): string {
  return /^https?:\/\/[\w./:%#?&=+~@,;()-]+$/.test(url) ? `<${url}>` : prose(url);
}
