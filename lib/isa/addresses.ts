/* Validates URLs, hosts and email addresses. */

const WEB_SCHEME = /^([^:]*\+)?(https?|wss?|ftps?|file):/i;

/**
 * `URL` alone would ignore stray whitespace, and read `localhost` in `localhost:5432` as a scheme.
 */
export function isUrl(text: string): boolean {
  return !/\s|^[\w.-]+:\d+(\/|$)/.test(text) && URL.canParse(text);
}

/**
 * Accepts the URLs that database drivers allow and `URL` does not: several hosts or none, `;`
 * before options, and `tcp(…)`.
 */
export function isDriverUrl(text: string): boolean {
  const hosts =
    /^[a-z][\w+.-]*:\/\/(?:[^/?#\s]*@)?(?:(?:tcp|unix)\(\S*\)|([^/?#;@\s]*))(?:[/?#;]\S*)?$/i.exec(
      text,
    );
  if (!hosts || WEB_SCHEME.test(text)) return false;
  return (
    !hosts[1] ||
    hosts[1]
      .split(',')
      .every((host) => /[^:]$/.test(host) && URL.canParse(`x://${host.replace(/^:/, 'h:')}`))
  );
}

export function isHost(text: string): boolean {
  if (text.includes(':'))
    return (
      /^[\da-f:.]+(%[\w.-]+)?$/i.test(text) && URL.canParse(`x://[${text.replace(/%.*/, '')}]`)
    );
  // A name that ends in a number is an IPv4 address, or a mistyped one.
  if (/(^|\.)(\d+|0x[\da-f]*)\.?$/i.test(text))
    return /^((25[0-5]|(2[0-4]|1\d|[1-9]?)\d)\.){4}$/.test(`${text}.`);
  const labels = text.replace(/\.$/, '').split('.');
  return (
    text.length < 255 &&
    labels.every((label) => /^(?!-)[\w\xc0-\u1fff\u3040-\ud7ff-]{1,63}(?<!-)$/.test(label))
  );
}

export function isEmail(text: string): boolean {
  const [, user, host] =
    /^([\w!#$%&'*+/=?^`{|}~.\xc0-\ud7ff-]{1,64})@([^:]*[^:.])$/.exec(text) ?? [];
  return user !== undefined && !user.split('.').includes('') && isHost(host!);
}
