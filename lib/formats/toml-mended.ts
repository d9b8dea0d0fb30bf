/*
 * Works around faults of `@iarna/toml` 3.0.0 by overriding states of its parser:
 *
 * - It rejects some valid dates and times and `0e0`, accepts 30 February, wraps integers around at
 *   64 bits, and loses the text of all these values. This file reads them by the grammar of TOML
 *   1.0.
 * - It looks keys up through the prototype, so `constructor.x = 1` would write to `Object`. This
 *   file gives every key a prefix, which `toml.ts` removes again.
 * - It nests without limit, and builds text one character at a time until the heap is full. This
 *   file checks the depth and the heap.
 */
import TomlParser from '@iarna/toml/lib/toml-parser.js';
import { MAX_DEPTH } from '../data/limits';
import { Literal, literal } from '../data/value';
import type { Document } from './document';

export const KEY_PREFIX = '.';
export const NEEDS_1_1 = 'is TOML 1.1, but only version 1.0 is supported';

const DATE = String.raw`\d{4}-(?:0[1-9]|1[0-2])-\d\d`;
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?`;
const ZONE = String.raw`z|[-+](?:[01]\d|2[0-3]):[0-5]\d`;
const DATE_OR_TIME = new RegExp(`^(?:(${DATE})(?:[t ]${TIME}(?:${ZONE})?)?|${TIME})$`, 'i');
const INTEGER = /^(?:[-+]?(?:0|[1-9]\d*)|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/;
const FLOAT = /^[-+]?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const STRAY_UNDERSCORE = /^0x(?:_|.*(?:__|_$))|^(?!0x).*(?:\D_|_\D|_$)/;
const NUMERIC_TOKEN = /(?:\d{4}-\d\d-\d\d (?=\d)|[-+]?\d)[\w:.+-]*|[-+]?(?:inf|nan)/y;

export class MendedParser extends TomlParser {
  #keyParts = 0;

  constructor(readonly document: Document) {
    super();
  }

  override nextChar(): boolean {
    this.document.reserve(50);
    return super.nextChar();
  }

  override parseValue(): unknown {
    // Each level of brackets takes up to three states.
    this.document.checkDepth(this.ii, this.stack.length, 3 * MAX_DEPTH);
    NUMERIC_TOKEN.lastIndex = this.ii;
    const token = NUMERIC_TOKEN.exec(this.document.text)?.[0];
    if (token === undefined) return super.parseValue();
    const value = parseNumberOrDate(token);
    if (value === undefined) {
      const withSeconds = token.replace(/\d\d:\d\d/, '$&:00');
      const fix =
        DATE_OR_TIME.test(withSeconds) && !DATE_OR_TIME.test(token)
          ? `a time with no seconds ${NEEDS_1_1}`
          : 'put text in quotes';
      throw this.document.error(this.ii, 'a malformed number or date', fix);
    }
    for (let remaining = token.length - 1; remaining > 0; remaining--) this.nextChar();
    return this.return(value);
  }

  override parseKeyword(): unknown {
    const { text } = this.document;
    let before = this.ii - 1;
    while (text[before] === ' ' || text[before] === '\t') before--;
    this.#keyParts = text[before] === '.' ? this.#keyParts + 1 : 1;
    this.document.checkDepth(this.ii, this.#keyParts);
    return super.parseKeyword();
  }

  override recordAssignKeyword(key: string): unknown {
    return super.recordAssignKeyword(KEY_PREFIX + key);
  }

  override parseTableMore(key: string): unknown {
    return super.parseTableMore(KEY_PREFIX + key);
  }

  override parseListMore(key: string): unknown {
    return super.parseListMore(KEY_PREFIX + key);
  }
}

/**
 * Parses a number, date or time, or returns `undefined` if it is malformed. A date or time stays a
 * string. A float keeps no text, so a `Str` leaf rejects it and asks for quotes.
 */
function parseNumberOrDate(token: string): unknown {
  const [dateOrTime, date] = DATE_OR_TIME.exec(token) ?? [];
  if (dateOrTime)
    return !date || new Date(date).getUTCDate() === Number(date.slice(8)) ? dateOrTime : undefined;
  if (/^[-+]?(?:inf|nan)$/.test(token))
    return new Literal(Number(token.replace('inf', 'Infinity')), undefined);
  if (STRAY_UNDERSCORE.test(token)) return undefined;
  const digits = token.replaceAll('_', '');
  if (INTEGER.test(digits)) return literal(BigInt(digits), token);
  return FLOAT.test(digits) ? new Literal(Number(digits), undefined) : undefined;
}
