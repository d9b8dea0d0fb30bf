/** What `${urlencode:…}` gives. */
export function urlEncode(text: string): string {
  const hex = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
  // Going through bytes replaces a lone surrogate, on which the encoder would throw.
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text));
  return encodeURIComponent(wellFormed).replace(/[!'()*]/g, hex);
}
