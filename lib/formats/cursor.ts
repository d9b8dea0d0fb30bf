/** A position in a text, which advances past each match. */
export class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  /** Consumes a match of a sticky pattern at the current position. Whitespace is not skipped. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
