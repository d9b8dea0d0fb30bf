import { Files } from '../inputs/files';
import { readInput } from '../inputs/input';
import { optionProblems, READ_RULES, throwIfAny } from '../inputs/options';
import { directoryOf, openReader, type ReadOptions } from '../inputs/reader';
import type { CustomTypes } from '../isa/custom';
import type { Issue } from '../issues/issue';
import { Report } from '../issues/report';
import { TYPES } from '../load/options';
import { readStructure, type Structure } from '../structure/structure';

export interface SchemaOptions extends ReadOptions {
  /** The custom types that the structure names, as for `load`. */
  types?: CustomTypes;
  /** Receives each warning. By default its message goes to `console.warn`. */
  on_warning?: (issue: Issue) => void;
}

/** Reads a structure alone: no config is read and no reference followed. An invalid `isa` throws. */
export function readDeclarations(input: unknown, options: SchemaOptions): Structure {
  throwIfAny(optionProblems(options, { ...READ_RULES, types: TYPES }));
  const report = new Report({ on_warning: options.on_warning, on_typecheck_error: 'fail' });
  const reader = openReader(options, new Files(directoryOf(options), report), report);
  const structure = readStructure(readInput(input, 'structure', reader), options.types, report);
  report.close();
  return structure;
}
