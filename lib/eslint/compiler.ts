/*
 * Questions to the user's own TypeScript compiler. The plugin does not import it, and so cannot use
 * its type flags, whose numbers differ between versions.
 */
import type { ParserServicesWithTypeInformation, TSESLint } from '@typescript-eslint/utils';
import type { Type, TypeChecker } from 'typescript';

/** One file that is being linted, with its types. */
export interface TypedFile {
  source: TSESLint.SourceCode;
  services: ParserServicesWithTypeInformation;
  checker: TypeChecker;
}

export function membersOf(type: Type): Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The members of a union, without `null` and `undefined`. */
export function presentMembers(type: Type): Type[] {
  return membersOf(type.getNonNullableType());
}

export function mayBeAbsent(type: Type): boolean {
  return type !== type.getNonNullableType();
}

export function isCallable(type: Type): boolean {
  return type.getCallSignatures().length > 0 || type.getSymbol()?.name === 'Function';
}

/** Whether no member is an object. This is also true of `any` and `void`. */
export function isPrimitive(checker: TypeChecker, type: Type): boolean {
  const primitives = [
    checker.getStringType(),
    checker.getNumberType(),
    checker.getBooleanType(),
    checker.getBigIntType(),
    checker.getNullType(),
    checker.getVoidType(),
  ];
  return membersOf(type).every((member) =>
    primitives.some((primitive) => checker.isTypeAssignableTo(member, primitive)),
  );
}
