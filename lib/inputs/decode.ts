import type { Origin } from '../issues/issue';
import { toError } from '../issues/wording';

/**
 * The characters of Windows-1252 from 0x80 to 0x9F. They are listed here because some Node releases
 * decode that encoding as Latin-1.
 */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A file's text, with no byte-order mark. */
export interface Content {
  text: string;
  /** Set if the bytes were not UTF-8 and were read as Windows-1252. Says how good that guess is. */
  legacy?: 'likely' | 'doubtful';
}

export function decode(bytes: Uint8Array, place: Origin): Content {
  const encoding = detectEncoding(bytes);
  try {
    if (encoding !== 'UTF-32')
      return { text: new TextDecoder(encoding ?? 'UTF-8', { fatal: true }).decode(bytes) };
  } catch {
    if (!encoding)
      return { text: fromWindows1252(bytes), legacy: looksWestern(bytes) ? 'likely' : 'doubtful' };
  }
  const text =
    encoding === 'UTF-32' ? 'the file is UTF-32 or binary' : `the file is broken ${encoding}`;
  throw toError({ code: 'unreadable_file', text, place, fix: 'save it as UTF-8' });
}

/**
 * Detects the encoding from a byte-order mark, or from the zero bytes that ASCII characters have in
 * UTF-16 and UTF-32.
 */
function detectEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'UTF-32';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'UTF-8';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'UTF-16LE';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'UTF-16BE';
  return undefined;
}

/**
 * Whether the bytes are plausibly Windows-1252. Non-Latin encodings have three or more non-ASCII
 * bytes in a row, and damaged UTF-8 still contains valid two-byte sequences.
 */
function looksWestern(bytes: Uint8Array): boolean {
  return !bytes.some((byte, at) => {
    const [next, third] = [bytes[at + 1] ?? 0, bytes[at + 2] ?? 0];
    const utf8Pair = byte >= 0xc2 && byte <= 0xc5 && next >= 0x80 && next <= 0xbf;
    return utf8Pair || Math.min(byte, next, third) >= 0x80;
  });
}

function fromWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder('latin1').decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}
