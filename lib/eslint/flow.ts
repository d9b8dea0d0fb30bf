import type { TSESTree } from '@typescript-eslint/utils';
import type { TypedFile } from './compiler';
import type { Setting } from './setting';
import type { Step } from './wanted';

/**
 * What the code does with a setting that it has not called.
 *
 * - `held`: it calls the setting, or keeps it to call later. All the others are mistakes.
 * - `tested`: it is a condition, or an operand.
 * - `printed`: it is converted to text.
 * - `opened`: a member is read from it, or it is iterated.
 * - `passed`: it goes where a primitive value is wanted.
 * - `stored`: it goes where an object, or anything at all, is taken.
 * - `masked`: it is a secret, and goes to code that will call it without `true`.
 * - `unclear`: the call may be missing here, or somewhere else.
 */
export type Use =
  'held' | 'tested' | 'printed' | 'opened' | 'passed' | 'stored' | 'masked' | 'unclear';

/** A setting on its way through a file. `path` leads from `node` down to the setting. */
export interface Flow {
  file: TypedFile;
  setting: Setting;
  node: TSESTree.Node;
  path: Step[];
  /** The variables that it has gone through, since an object may refer to itself. */
  variables?: TSESTree.Node[];
}
