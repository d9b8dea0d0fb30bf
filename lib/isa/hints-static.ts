/* The likely fix for an invalid `isa`. The compiler computes it only after the parser has failed. */

/** The words to add to the parser's `Message`, which are empty if there is no likely fix. */
export type Hint<Message, Isa> = Message extends
  `unknown type '${infer Name}'` | `${infer Name} takes no parameters`
  ? Isa extends `${string}${Name}[]${string}`
    ? `; write ArrayRef[${Ours<Name>}]`
    : Name extends `${'Array' | 'ReadonlyArray'}<${infer Element}>`
      ? `; write ArrayRef[${Ours<Element>}]`
      : Ours<Name> extends Name
        ? ''
        : `; write ${Ours<Name>}`
  : '';

type Ours<Name extends string> =
  Lowercase<Name> extends keyof NamesInOtherLibraries
    ? NamesInOtherLibraries[Lowercase<Name>]
    : Name;

interface NamesInOtherLibraries {
  string: 'Str';
  boolean: 'Bool';
  bool: 'Bool';
  number: 'Num';
  float: 'Num';
  integer: 'Int';
  int: 'Int';
  nat: 'IntRange[0]';
  port: 'Port';
  url: 'Url';
  email: 'Email';
  duration: 'Duration';
  array: 'ArrayRef';
  list: 'ArrayRef';
  object: 'HashRef';
  record: 'HashRef';
  any: 'Any';
  unknown: 'Any';
  undefined: 'Undef';
  null: 'Undef';
}
