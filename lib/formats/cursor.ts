/** A position in text that moves past what is matched there. */
export class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  /** Takes what a sticky pattern matches right here, with no blanks skipped. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
