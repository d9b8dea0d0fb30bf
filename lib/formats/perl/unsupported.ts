/* Errors for unsupported Perl. They name the construct but never quote it: it may be a secret. */
import type { Scanner } from './scanner';

const WORDS: [RegExp, string][] = [
  [/^sub$/, 'a subroutine (sub)'],
  [/^(qx|system|exec)$/, 'running a command'],
  [/^(do|eval|require|BEGIN)$/, 'running other code (do, eval, require)'],
  [/^(m|s|y|tr)$/, 'a pattern match or substitution'],
  [/^(map|grep|sort|for|foreach|while|until)$/, 'a loop (for, while, map, grep, sort)'],
  [/^(if|unless|else|elsif)$/, 'an if statement'],
  [/^(and|or|not|xor)$/, 'a low-precedence operator (and, or, not)'],
  [/^(my|our|local)$/, 'this kind of declaration'],
  [/^bless$/, 'an object (bless)'],
];

const SYMBOLS: [RegExp, string][] = [
  [/`/y, 'running a command (backticks)'],
  [/->\s*[\w$(]/y, 'a method call'],
  [/->/y, 'a postfix dereference'],
  [/\.\./y, 'a range (..)'],
  [/x(?![A-Za-z_])(?!\s*=>)/y, 'repetition (x)'],
  [/(?:[-+*/.%]|\*\*|\/\/|\|\||&&)?=(?![=>~])|\+\+|--/y, 'an assignment inside an expression'],
  [/[=!]~|\//y, 'a pattern match or substitution'],
  [/[=!<>]=|[<>]|(?:eq|ne|lt|gt|le|ge|cmp)\b(?!\s*=>)/y, 'this comparison, shift or file read'],
  [/[&|^~]/y, 'a bitwise operator or a call with &'],
];

export function unsupportedWord(scanner: Scanner, word: string, at: number): Error | undefined {
  const construct = WORDS.find(([pattern]) => pattern.test(word))?.[1];
  return construct === undefined ? undefined : scanner.unsupported(construct, at);
}

/** The error for text that is not the `expected` token. */
export function unexpected(scanner: Scanner, expected: string): Error {
  const atEnd = scanner.peek() === '';
  const { at, document } = scanner;
  if (atEnd) return document.error(at, `the text ends where ${expected} should follow`);
  const construct = SYMBOLS.find(([pattern]) => scanner.match(pattern))?.[1];
  if (construct) return scanner.unsupported(construct, at);
  const word = scanner.match(/\w+\b(?!\s*=>)/y)?.[0] ?? '';
  return unsupportedWord(scanner, word, at) ?? document.error(at, `expected ${expected}`);
}
