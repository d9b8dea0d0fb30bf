/* Follows a path through a structure at the type level. */
import type { IsSection, ParseIsa } from '../isa/parse-static';
import type { Bodies } from './section-static';
import type { Declared, Mistake, Unseen } from './structure-static';

/** The node at a path: `never` if there is none, and `unknown` if the compiler cannot tell. */
export type Follow<Structure, Path, Own> = string extends Path
  ? unknown
  : Unseen<Structure> extends true
    ? unknown
    : Path extends '/'
      ? Structure
      : Path extends `/${infer Rest}`
        ? Below<Structure, Rest, '/', Own>
        : Below<Structure, Path, Path extends `${string}/${string}` ? '/' : '.', Own>;

type Below<Branch, Path, Separator extends string, Own> = Branch extends object
  ? string extends keyof Branch
    ? unknown
    : Path extends `${infer Key}${Separator}${infer Rest}`
      ? Inside<Child<Branch, Key>, Rest, Separator, Own>
      : Child<Branch, Path>
  : never;

type Child<Branch, Key> = NonNullable<
  Branch[keyof Branch & (Key | (Key extends `${infer Index extends number}` ? Index : never))]
>;

type Inside<Node, Path, Separator extends string, Own> = Node extends Declared
  ? string extends Node['isa']
    ? unknown
    : IsSection<Node['isa'], Own> extends true
      ? InSection<ParseIsa<Node['isa'], Own>, Bodies<Node, Own>, Path, Separator, Own>
      : never
  : Below<Node, Path, Separator, Own>;

type InSection<Member, Branch, Path, Separator extends string, Own> = Member extends { of: unknown }
  ? Path extends `${infer Item}${Separator}${infer Rest}`
    ? Item extends ItemKey<Member>
      ? Below<Branch, Rest, Separator, Own>
      : never
    : Path extends ItemKey<Member>
      ? Branch
      : never
  : Member extends 'Undef'
    ? never
    : Below<Branch, Path, Separator, Own>;

type ItemKey<Member> = Member extends { kind: 'ArrayRef' } ? `${number}` | '*' : string;

/** Whether a node is a list. The result is `boolean` if the compiler cannot tell. */
export type IsList<Node, Own> = [Node] extends [never]
  ? false
  : unknown extends Node
    ? boolean
    : Node extends Declared
      ? string extends Node['isa']
        ? boolean
        : [Extract<ParseIsa<Node['isa'], Own>, { kind: 'ArrayRef' }>] extends [never]
          ? false
          : true
      : false;

export type NoSuchPath<Path> = Path extends string
  ? Mistake<`There is no setting or branch '${Path}'`>
  : never;

/** Converts `'/db/host'` to `'db.host'`. */
export type Dotted<Path> = Path extends `${infer Key}/${infer Rest}`
  ? Key extends ''
    ? Dotted<Rest>
    : `${Key}.${Dotted<Rest>}`
  : Path;
