/* Guesses from a name whether its digits are a label, which must stay as written, or an amount. */
import { wordsOf } from '../../structure/paths';

export type Label = 'version' | 'identifier';

/** A key that is just the name of a language or a server usually holds its version. */
const VERSION =
  /VERSIONS?(_(MIN|MAX|NUMBER|STRING))?$|^VERSIONS?_|(^|_)(VER|RELEASE|TAG|REV|REVISION|SDK)S?$|^(PYTHON|NODE(_?JS)?|PHP|RUBY|PERL|GO(LANG)?|JAVA|JDK|RUST|DOTNET|ELIXIR|OTP|UBUNTU|ALPINE|POSTGRES(QL)?|MYSQL|OPENAPI|SWAGGER)$/;
const IDENTIFIER =
  /(^|_)((ACCOUNT|CLIENT|APP|USER|TENANT|PROJECT|CHAT)?ID|ACCOUNT|ZIP|(ZIP|POST(AL)?|AREA|COUNTRY|SORT)_?CODE|PHONE|MOBILE|FAX|SERIAL|SKU|ISBN|SHA|COMMIT|(ACCOUNT|PHONE|FROM|TO|SERIAL|PROJECT|CARD|ROUTING|VAT)_(NUMBER|NO))S?$/;

export function labelIn(name: string): Label | undefined {
  const words = wordsOf(name);
  if (VERSION.test(words)) return 'version';
  return IDENTIFIER.test(words) ? 'identifier' : undefined;
}
