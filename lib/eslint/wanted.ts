/* Finds the type that the surrounding code wants for an expression, or for a part of it. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { Expression, Signature, Type, TypeChecker, TypeReference } from 'typescript';
import { presentMembers, type TypedFile } from './compiler';

/** One step from a value to a part of it. A `key` is left out if it is known only at run time. */
export type Step = { to: 'property' | 'element'; key?: string } | { to: 'result' };

export type Call = TSESTree.CallExpression | TSESTree.NewExpression;

/** What is wanted, as the members of a union. */
export interface Wanted {
  types: Type[];
  /** Whether it is a type parameter that takes on whatever type it is given. */
  isInferred: boolean;
}

/** What is wanted at `path` below an expression, or `undefined` if nothing declares a type. */
export function wantedAt(file: TypedFile, node: TSESTree.Node, path: Step[]): Wanted | undefined {
  const expression = file.services.esTreeNodeToTSNodeMap.get(node) as Expression;
  const type = file.checker.getContextualType(expression);
  return type && follow(file.checker, type, path);
}

/**
 * What a call wants for an argument. The compiler infers `T` in `Boolean<T>(value: T)` from the
 * argument, so it would say that a setting is wanted. The declaration shows that anything is taken.
 */
export function wantedByCall(
  file: TypedFile,
  call: Call,
  argument: TSESTree.Node,
  path: Step[],
): Wanted | undefined {
  const resolved = file.checker.getResolvedSignature(file.services.esTreeNodeToTSNodeMap.get(call));
  const declared = overloadsOf(file, call).find(
    ({ declaration }) => declaration === resolved?.declaration,
  );
  const isGeneric = declared?.typeParameters && !call.typeArguments;
  const wanted = isGeneric && follow(file.checker, parameterOf(declared, call, argument), path);
  return wanted && wanted.types.length > 0 ? wanted : wantedAt(file, argument, path);
}

/** The types that any overload of a call takes for an argument. */
export function takenByOverloads(
  file: TypedFile,
  call: Call,
  argument: TSESTree.Node,
  path: Step[],
): Type[] {
  return overloadsOf(file, call)
    .filter(({ parameters }) => parameters.length >= call.arguments.length)
    .flatMap((overload) => follow(file.checker, parameterOf(overload, call, argument), path).types);
}

function overloadsOf({ services }: TypedFile, call: Call): readonly Signature[] {
  const callee = services.getTypeAtLocation(call.callee).getNonNullableType();
  const isNew = call.type === 'NewExpression';
  return isNew ? callee.getConstructSignatures() : callee.getCallSignatures();
}

function parameterOf(signature: Signature, call: Call, argument: TSESTree.Node): Type {
  return signature.getTypeParameterAtPosition(call.arguments.findIndex((at) => at === argument));
}

function follow(checker: TypeChecker, type: Type, path: Step[]): Wanted {
  const [step, ...below] = path;
  const found = (type.isUnion() ? presentMembers(type) : [type]).flatMap((member): Wanted[] => {
    if (member.isTypeParameter()) {
      const constraint = member.getConstraint();
      const types = constraint ? follow(checker, constraint, path).types : [];
      return [{ types: types.length > 0 ? types : [checker.getUnknownType()], isInferred: true }];
    }
    if (!step) return [{ types: [member], isInferred: false }];
    return partsOf(checker, member, step).map((part) => follow(checker, part, below));
  });
  return {
    types: found.flatMap(({ types }) => types),
    isInferred: found.some(({ isInferred }) => isInferred),
  };
}

function partsOf(checker: TypeChecker, type: Type, step: Step): Type[] {
  if (step.to === 'result') return type.getCallSignatures().map((each) => each.getReturnType());
  const property = step.key === undefined ? undefined : type.getProperty(step.key);
  if (property) return [checker.getTypeOfSymbol(property)];
  const part =
    step.to === 'element'
      ? (type.getNumberIndexType() ?? elementOfIterable(checker, type))
      : (type.getStringIndexType() ?? type.getNumberIndexType());
  return part ? [part] : [];
}

function elementOfIterable(checker: TypeChecker, type: Type): Type | undefined {
  if (type.getSymbol()?.name !== 'Iterable') return undefined;
  return checker.getTypeArguments(type as TypeReference)[0];
}
