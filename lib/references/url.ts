/* Putting values into a URL. */
import type { Remark } from './advice';
import type { Part } from './template';

/** What `${urlencode:…}` gives. */
export function urlEncode(text: string): string {
  const hex = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
  // Going through bytes mends a lone surrogate, on which the encoder would throw.
  const whole = new TextDecoder().decode(new TextEncoder().encode(text));
  return encodeURIComponent(whole).replace(/[!'()*]/g, hex);
}

/** A value that ends a URL's password early, or that a parser would decode. */
export function breaksUrl(parts: readonly Part[], texts: readonly string[]): Remark | undefined {
  if (!parts.some((part) => typeof part === 'string' && part.includes('@'))) return undefined;
  const outline = parts.slice(0, 100).map((part, index) => {
    if (typeof part === 'string') return part;
    return /[/?#@\\[\]\s]|%(?![\da-f]{2})/i.test(texts[index]!) ? '\0' : 'x';
  });
  if (!/:\/\/[^/?#:\s]*:[^/?#\s@\0]*\0[^/?#\s]*@/.test(outline.join('').slice(0, 2000)))
    return undefined;
  return {
    text: "what is put into this URL's password has a character that changes its meaning",
    fix: 'write ${urlencode:${…}} there',
  };
}
