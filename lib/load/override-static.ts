/* The signature of `override`. */
import type { OpenInput, CheckedBranch } from '../structure/input-static';
import type { CustomOf, Held } from '../structure/structure-static';
import type { Config } from '../tree/config-static';
import type { Context } from '../tree/loaded-static';
import type { Recalled } from '../tree/memo-static';

export type Override = <Branch extends Registrable, const Given extends object>(
  config: Branch,
  values: Held<Given, Wanted<Given, SourceOf<Branch>>, Offered<SourceOf<Branch>>>,
) => Overridden;

/** An active override. A `using` declaration restores it at the end of the block. */
export type Overridden = Restorable & Disposing;

export interface Restorable {
  /**
   * Removes this override. Other overrides stay active, whether they were made before or after it.
   */
  restore(): void;
}

/** `Disposable`, if the `lib` in the user's tsconfig declares `Symbol.dispose`. */
type Disposing = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : unknown;

type Registrable = { __register_default(): unknown };

type SourceOf<Branch> = Branch extends { __register_default(): Config<infer Settings, infer Memo> }
  ? string extends keyof Settings
    ? unknown
    : Recalled<Memo>
  : unknown;

type Source = { branch: object; call: Context };

type CallOf<Call extends Context> = CustomOf<Call['types'], Call['own'], false>;

type Wanted<Given, From> = From extends Source
  ? CheckedBranch<Given, From['branch'], CallOf<From['call']>>
  : unknown;

type Offered<From> = From extends Source ? OpenInput<From['branch'], CallOf<From['call']>> : never;
