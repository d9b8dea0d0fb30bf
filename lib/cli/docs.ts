import { toList } from '../inputs/options';
import { printable } from '../issues/wording';
import { PARTS } from '../parts';
import { variableOf } from '../resolve/environment';
import { readDeclarations } from '../schema/declarations';
import { metadataOf } from '../structure/metadata';
import type { Leaf } from '../structure/structure';
import type { Flags } from './arguments';
import { readDeclared } from './inputs';
import { toJson, writeLine } from './terminal';

const HEADINGS = ['Setting', 'Type', 'Default', 'Variable', 'Description'];

export async function docs(flags: Flags): Promise<boolean> {
  const { structure, types } = await readDeclared(flags.structure);
  const { leaves } = readDeclarations(PARTS, structure, { types });
  const rows = [HEADINGS, HEADINGS.map(() => '---'), ...leaves.map((leaf) => cellsOf(leaf, flags))];
  writeLine(['# Configuration', '', ...rows.map((cells) => `| ${cells.join(' | ')} |`)].join('\n'));
  return true;
}

function cellsOf(leaf: Leaf, flags: Flags): string[] {
  const { default: fallback, description, notes, examples, url } = metadataOf(leaf);
  // An example of a secret is too often the secret.
  const samples = leaf.sensitive ? [] : toList(examples).map((example) => code(toJson(example)));
  const about = [
    ...[description, ...toList(notes)]
      .filter((part) => part !== undefined && part !== null)
      .map(prose),
    leaf.sensitive && '**Sensitive.**',
    samples.length > 0 && `Examples: ${samples.join(', ')}`,
    typeof url === 'string' && link(url),
  ];
  const variable = variableOf(leaf, flags['env-prefix']);
  return [
    code(leaf.path.slice(1).replaceAll('/', '.')),
    code(leaf.isa),
    fallback === undefined ? '' : leaf.sensitive ? '(hidden)' : code(toJson(fallback)),
    variable === undefined ? '' : code(variable),
    about.filter(Boolean).join('<br>'),
  ];
}

/** Text that no Markdown renderer takes for markup, on one line. */
function prose(value: unknown): string {
  const text = typeof value === 'string' ? value : toJson(value);
  const lines = text
    .trim()
    .split(/\r\n|\r|\n/)
    .map(printable);
  return lines
    .map((line) => line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'))
    .map((line) => line.replace(/[\\`*_[\]|~$]/g, '\\$&'))
    .join('<br>');
}

/** Renderers disagree on backslashes in a table's code spans, so such text is escaped instead. */
function code(text: string): string {
  return /[\\`<]/.test(printable(text)) ? prose(text) : `\`${text.replaceAll('|', '\\|')}\``;
}

function link(url: string): string {
  return /^https?:\/\/[\w./:%#?&=+~@,;()-]+$/.test(url) ? `<${url}>` : prose(url);
}
