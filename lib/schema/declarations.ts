import { Files } from '../inputs/files';
import { readInput } from '../inputs/input';
import { optionProblems, READ_RULES, throwIfAny } from '../inputs/options';
import type { Parts } from '../inputs/parts';
import { directoryOf, openReader, type ReadOptions } from '../inputs/reader';
import type { CustomTypes } from '../isa/custom';
import { Report } from '../issues/report';
import { TYPES } from '../load/options';
import { readStructure, type Structure } from '../structure/structure';

export interface SchemaOptions extends ReadOptions {
  /** The custom types that the structure names, as for `load`. */
  types?: CustomTypes;
}

/** Reads a structure alone: no config is read and no reference followed. An invalid `isa` throws. */
export function readDeclarations(parts: Parts, input: unknown, options: SchemaOptions): Structure {
  throwIfAny(optionProblems(options, { ...READ_RULES, types: TYPES }));
  const report = new Report({ on_warning: options.on_warning, on_typecheck_error: 'fail' });
  const reader = openReader(parts, options, new Files(directoryOf(options), report));
  const structure = readStructure(readInput(input, 'structure', reader), options.types, report);
  report.close();
  return structure;
}
