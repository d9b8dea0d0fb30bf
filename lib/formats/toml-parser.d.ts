/** The parts of the package's state machine that `toml-mended.ts` and `toml-located.ts` rely on. */
declare module '@iarna/toml/lib/toml-parser.js' {
  class TomlParser {
    /** The offset of the current character. */
    ii: number;
    stack: unknown[];
    /** The current table, to which assignments are added. */
    ctx: Record<string, unknown>;
    state: {
      resultTable: Record<string, unknown>;
      resultArr: unknown[];
      /** Added by `LocatingParser`: the offset of the key or element that is being read. */
      at: number;
      /** Added by `LocatingParser`: the offset of the list's opening bracket. */
      opened?: number;
    };
    parse(text: string): void;
    finish(): unknown;
    nextChar(): boolean;
    return(value: unknown): unknown;
    parseValue(): unknown;
    parseKeyword(): unknown;
    recordAssignKeyword(key: string): unknown;
    parseAssignStatement(): unknown;
    recordAssignStatement(pair: { key: string[] }): unknown;
    parseInlineTable(): unknown;
    recordInlineTableValue(pair: { key: string[] }): unknown;
    parseInlineList(): unknown;
    recordInlineListValue(value: unknown): unknown;
    parseTableMore(key: string): unknown;
    parseListMore(key: string): unknown;
  }
  export = TomlParser;
}
