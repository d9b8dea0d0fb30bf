import type { Mapping } from '../data/value';
import { KEY_PREFIX, MendedParser } from './toml-mended';

/** Records the offset of each key and element, which `@iarna/toml` does not do. */
export class LocatingParser extends MendedParser {
  readonly offsets = new Map<object, Map<string, number>>();

  override parseAssignStatement(): unknown {
    this.state.at = this.ii;
    return super.parseAssignStatement();
  }

  override recordAssignStatement(pair: { key: string[] }): unknown {
    return this.#assign(this.ctx, pair.key, () => super.recordAssignStatement(pair));
  }

  override parseInlineTable(): unknown {
    this.state.at = this.ii;
    return super.parseInlineTable();
  }

  override recordInlineTableValue(pair: { key: string[] }): unknown {
    return this.#assign(this.state.resultTable, pair.key, () => super.recordInlineTableValue(pair));
  }

  override parseInlineList(): unknown {
    this.state.at = this.ii;
    this.state.opened ??= this.ii - 1;
    return super.parseInlineList();
  }

  override recordInlineListValue(value: unknown): unknown {
    const { state } = this;
    const { at } = state;
    const next = super.recordInlineListValue(value);
    this.#recordOffset(state.resultArr, `${state.resultArr.length - 1}`, at);
    return next;
  }

  override parseTableMore(key: string): unknown {
    // For the table `a`, prefer the offset of `[a]` to that of an earlier `[a.b]`.
    if (this.#endsHeader()) this.offsets.get(this.ctx)?.delete(KEY_PREFIX + key);
    this.#recordOffset(this.ctx, KEY_PREFIX + key, this.ii);
    return super.parseTableMore(key);
  }

  override parseListMore(key: string): unknown {
    const holder = this.ctx;
    this.#recordOffset(holder, KEY_PREFIX + key, this.ii);
    const next = super.parseListMore(key);
    const list = holder[KEY_PREFIX + key] as unknown[];
    if (this.#endsHeader()) this.#recordOffset(list, `${list.length - 1}`, this.ii);
    return next;
  }

  /**
   * Records the offset of each part of a dotted key. The tables exist only after `record` has run.
   * `record` also changes the parser's state and the list of keys, so both are saved first.
   */
  #assign(table: Mapping, [...keys]: string[], record: () => unknown): unknown {
    const { at } = this.state;
    const next = record();
    let holder = table;
    for (const key of keys) {
      this.#recordOffset(holder, key, at);
      holder = holder[key] as Mapping;
    }
    return next;
  }

  #endsHeader(): boolean {
    return this.document.text[this.ii] === ']';
  }

  #recordOffset(holder: object, key: string, at: number): void {
    this.document.reserve(200);
    const offsets = this.offsets.get(holder) ?? new Map<string, number>();
    if (!offsets.has(key)) this.offsets.set(holder, offsets.set(key, at));
  }
}
