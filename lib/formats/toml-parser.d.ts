/** The parts of the package's state machine that `toml-mended.ts` relies on. */
declare module '@iarna/toml/lib/toml-parser.js' {
  class TomlParser {
    /** The offset of the current character. */
    ii: number;
    stack: unknown[];
    parse(text: string): void;
    finish(): unknown;
    nextChar(): boolean;
    return(value: unknown): unknown;
    parseValue(): unknown;
    parseKeyword(): unknown;
    recordAssignKeyword(key: string): unknown;
    parseTableMore(key: string): unknown;
    parseListMore(key: string): unknown;
  }
  export = TomlParser;
}
