/* Lays out the tables of `--help` for the width of the terminal. */

export interface Row {
  label: string;
  /** The paragraphs of the description. Each is wrapped separately. */
  about: string[];
}

const MAX_LABEL_WIDTH = 30;
const MIN_TEXT_WIDTH = 24;

/** Lays out tables by their titles, with one column for all descriptions. An empty one is left out. */
export function layOutTables(tables: Record<string, Row[]>, width: number): string[] {
  const labelWidth = Object.values(tables)
    .flat()
    .reduce(
      (widest, { label }) =>
        label.length > MAX_LABEL_WIDTH ? widest : Math.max(widest, label.length),
      0,
    );
  return Object.entries(tables).flatMap(([title, rows]) =>
    rows.length > 0
      ? ['', `${title}:`, ...rows.flatMap((row) => layOut(row, labelWidth, width))]
      : [],
  );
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
export function wrap(text: string, width: number): string[] {
  const [first = '', ...words] = text.split(
    /(?<!default:|variable:|formerly:|unit:|choices:|example:) /,
  );
  const lines = [first];
  for (const word of words) {
    if (lines.at(-1)!.length + word.length < width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}
