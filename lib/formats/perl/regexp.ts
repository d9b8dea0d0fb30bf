import type { Quoted, Scanner } from './scanner';

/** One escape, a `$` or `@` that interpolates, a POSIX class, or any one character. */
const PIECE = /\\(?:[xpP]\{[^}]{1,40}\}|.)|\$[^|)\s]|@[\w${]|\[:\^?[a-z]+:\]|\[\^?\]|./gsu;
/** The escapes that mean the same in both languages. */
const SHARED_ESCAPE = /^\\(?:[^a-zA-Z]|[bBdDsSwWnrtfxc])$/u;
const TRANSLATIONS: Record<string, string> = {
  '\\A': '(?<![^])',
  '\\z': '(?![^])',
  '\\Z': '(?=\\n?(?![^]))',
};

/** Converts a `qr//` to a RegExp. Throws for syntax that means something else in JavaScript. */
export function toRegExp({ at, body }: Quoted, flags: string, scanner: Scanner): RegExp {
  const refuse = (): Error =>
    scanner.unsupported(
      'a regular expression with a variable or with syntax that only Perl has',
      at,
    );
  if (!/^[imsxuad]*$/.test(flags) || flags.includes('xx')) throw refuse();
  const extended = flags.includes('x');
  let source = '';
  let within: 'class' | 'comment' | undefined;
  for (const [piece] of body.matchAll(PIECE)) {
    if (within === 'comment' || (extended && !within && /^[#\s]/.test(piece))) {
      within = piece === '#' || (within && piece !== '\n') ? 'comment' : undefined;
      continue;
    }
    const translated = translate(piece, within === 'class');
    if (translated === undefined) throw refuse();
    if (piece === '[' || piece === ']') within = piece === '[' ? 'class' : undefined;
    source += translated;
  }
  if (/\{,\d|\(\?[\^a-z-]/.test(source)) throw refuse();
  try {
    return new RegExp(source, [...'ims'].filter((flag) => flags.includes(flag)).join(''));
  } catch {
    throw refuse();
  }
}

function translate(piece: string, inClass: boolean): string | undefined {
  if (!piece.startsWith('\\')) return [...piece].length === 1 ? piece : undefined;
  const code = /^\\x\{([\da-f]{1,4})\}$/i.exec(piece)?.[1];
  if (code) return `\\u${code.padStart(4, '0')}`;
  if (SHARED_ESCAPE.test(piece)) return piece;
  return inClass ? undefined : TRANSLATIONS[piece];
}
