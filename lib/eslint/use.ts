/* Follows a setting from where it is written to the code that uses it. */
import type { TSESTree } from '@typescript-eslint/utils';
import { isCallable, mayBeAbsent, presentMembers, type TypedFile } from './compiler';
import type { Flow, Use } from './flow';
import { passedTo, passedToCall } from './passing';
import { wantedAt, type Step } from './wanted';

const FUNCTION_METHODS = ['call', 'apply', 'bind'];

/** These give each element to a callback, where its use is checked. */
const VISITING_METHODS = ['forEach', 'map', 'flatMap', 'filter', 'find', 'some', 'every', 'reduce'];

export function useOf(flow: Flow): Use {
  const { node, path } = flow;
  const parent = node.parent!;
  const onward = (to: TSESTree.Node, ...steps: Step[]): Use =>
    useOf({ ...flow, node: to, path: [...steps, ...path] });

  switch (parent.type) {
    case 'ChainExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'AwaitExpression':
      return onward(parent);
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return isRecast(flow.file, parent) ? onward(parent) : declared(flow);
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? onward(parent) : 'tested';
    case 'ConditionalExpression':
      return parent.test === node ? tested(flow) : onward(parent);
    case 'LogicalExpression': {
      if (parent.right === node) return onward(parent);
      const test = tested(flow);
      return test === 'held' && parent.operator !== '&&' ? onward(parent) : test;
    }
    case 'IfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
      return tested(flow);
    case 'UnaryExpression':
      if (parent.operator === 'typeof') return asksForFunction(parent) ? 'held' : tested(flow);
      if (parent.operator === 'delete') return 'held';
      return parent.operator === '!' ? tested(flow) : 'tested';
    case 'BinaryExpression':
      return operand(flow, parent);
    case 'SwitchStatement':
    case 'SwitchCase':
      return 'tested';
    case 'TemplateLiteral':
      return parent.parent.type === 'TaggedTemplateExpression' ? declared(flow) : 'printed';
    case 'MemberExpression':
      return parent.object === node ? memberRead(flow, parent) : 'passed';
    case 'ForOfStatement':
    case 'ForInStatement':
      return path.length > 0 || parent.left === node ? 'held' : 'opened';
    case 'SpreadElement':
      if (path.length === 0) return 'opened';
      return 'callee' in parent.parent ? 'unclear' : onward(parent.parent);
    case 'Property':
      if (parent.value !== node) return 'passed';
      if (parent.parent.type === 'ObjectPattern') return 'held';
      return onward(parent.parent, { to: 'property', key: keyOf(parent.key, parent.computed) });
    case 'ArrayExpression':
      return onward(parent, { to: 'element', key: String(parent.elements.indexOf(node as never)) });
    case 'CallExpression':
    case 'NewExpression':
      if (parent.callee !== node) return passedToCall(flow, parent);
      return path[0]?.to === 'result' && path.length > 1
        ? useOf({ ...flow, node: parent, path: path.slice(1) })
        : 'held';
    case 'VariableDeclarator':
      return parent.id.typeAnnotation ? declared(flow) : assigned(flow, parent);
    case 'AssignmentExpression':
      if (parent.left === node) return 'held';
      if (parent.operator === '+=') return 'printed';
      return isEvolving(flow.file, parent.left) ? kept(flow) : declared(flow);
    case 'ArrowFunctionExpression':
    case 'ReturnStatement':
      return returned(flow);
    case 'ExpressionStatement':
    case 'ThrowStatement':
      return 'stored';
    case 'ExportSpecifier':
    case 'TSTypeQuery':
    case 'TSQualifiedName':
    case 'TSTypePredicate':
    case 'ArrayPattern':
      return 'held';
    default:
      return declared(flow);
  }
}

/** The use where a type may be declared, as for a variable, a field or a default. */
function declared(flow: Flow): Use {
  const wanted = wantedAt(flow.file, flow.node, flow.path);
  return wanted ? passedTo(flow, wanted.types) : kept(flow);
}

/**
 * The use where the type is inferred. What keeps the type of a setting is checked wherever it is
 * used. `argument ?? c.port` does not keep it, and neither does an object that is passed on.
 */
function kept({ file, node, path }: Flow): Use {
  const isDirect = path.every(({ to }) => to === 'result');
  const type = file.services.getTypeAtLocation(node);
  if (!isDirect) return 'stored';
  return presentMembers(type).every(isCallable) ? 'held' : 'passed';
}

/** A test is right if the setting itself may be absent, as an optional parameter may. */
function tested({ file, node, path }: Flow): Use {
  return path.length > 0 || isOptional(file, node) ? 'held' : 'tested';
}

/** Whether an expression may be `undefined` for another reason than a `?.` before it. */
export function isOptional(file: TypedFile, node: TSESTree.Node): boolean {
  const { services, checker } = file;
  if (node.type === 'ChainExpression') return isOptional(file, node.expression);
  if (!mayBeAbsent(services.getTypeAtLocation(node))) return false;
  if (node.type !== 'MemberExpression') return true;
  const key = keyOf(node.property, node.computed);
  const owner = services.getTypeAtLocation(node.object).getNonNullableType();
  const property = key === undefined ? undefined : owner.getProperty(key);
  return !property || mayBeAbsent(checker.getTypeOfSymbol(property));
}

function operand(flow: Flow, { left, operator, right }: TSESTree.BinaryExpression): Use {
  const other = left === flow.node ? right : left;
  if (operator === '+') return 'printed';
  if (operator === 'in' && other === left) return flow.path.length > 0 ? 'held' : 'opened';
  if (!/^[!=]==?$/.test(operator)) return 'tested';
  const type = flow.file.services.getTypeAtLocation(other);
  // A variable is compared with a setting to see which setting it holds.
  const hasVariable = left.type === 'Identifier' || right.type === 'Identifier';
  if (hasVariable && presentMembers(type).every(isCallable)) return 'held';
  return /^(null|undefined)$/.test(flow.file.source.getText(other)) ? tested(flow) : 'tested';
}

function asksForFunction({ parent }: TSESTree.UnaryExpression): boolean {
  if (parent.type !== 'BinaryExpression') return false;
  return [parent.left, parent.right].some((side) => keyOf(side, true) === 'function');
}

function memberRead(flow: Flow, member: TSESTree.MemberExpression): Use {
  const key = keyOf(member.property, member.computed);
  const [step, ...below] = flow.path;
  if (!step) {
    if (FUNCTION_METHODS.includes(key ?? '')) return 'held';
    return key === 'toString' ? 'printed' : 'opened';
  }
  const call = member.parent;
  if (step.to === 'element' && call.type === 'CallExpression' && !member.computed) {
    const isVisited = call.arguments[0]?.type.endsWith('FunctionExpression');
    return isVisited && VISITING_METHODS.includes(key!) ? 'held' : 'stored';
  }
  const isOtherPart = step.to === 'result' || (key !== undefined && key !== (step.key ?? key));
  // A setting that is read from an object is checked in its own right.
  return isOtherPart || below.length === 0 ? 'held' : useOf({ ...flow, node: member, path: below });
}

/** An object or a list in a variable holds a setting if every use of that variable does. */
function assigned(flow: Flow, declarator: TSESTree.VariableDeclarator): Use {
  const { file, path, variables = [] } = flow;
  if (declarator.id.type !== 'Identifier') return path.length > 0 ? 'held' : 'opened';
  if (path.every(({ to }) => to === 'result')) return kept(flow);
  if (variables.includes(declarator)) return 'held';
  const reads = file.source
    .getDeclaredVariables(declarator)
    .flatMap(({ references }) => references.filter((reference) => reference.isRead()))
    .map(({ identifier }) => identifier);
  const uses = reads.map((node) => useOf({ ...flow, node, variables: [...variables, declarator] }));
  const mistake = uses.find((use) => use !== 'held');
  if (!mistake) return uses.length > 0 ? 'held' : 'stored';
  // A call here would break a use that holds the setting.
  return uses.includes('held') ? 'unclear' : mistake;
}

function returned(flow: Flow): Use {
  const owner = flow.file.source
    .getAncestors(flow.node)
    .findLast((node): node is TSESTree.FunctionLike => 'params' in node);
  if (!owner || owner.returnType || owner.async) return declared(flow);
  const isCallback = wantedAt(flow.file, owner, []) !== undefined;
  if (!isCallback) return kept(flow);
  return useOf({ ...flow, node: owner, path: [{ to: 'result' }, ...flow.path] });
}

/** Whether an assertion leaves the type to the code around it: `as const`, or one of a series. */
function isRecast(
  { source }: TypedFile,
  { typeAnnotation, parent }: TSESTree.TSAsExpression | TSESTree.TSTypeAssertion,
): boolean {
  return source.getText(typeAnnotation) === 'const' || parent.type === 'TSAsExpression';
}

/** Whether this is a variable declared as `let name;`, which takes on the type it is given. */
function isEvolving({ services }: TypedFile, target: TSESTree.Node): boolean {
  if (target.type !== 'Identifier') return false;
  const declaration = services.getSymbolAtLocation(target)?.valueDeclaration;
  const node = declaration && services.tsNodeToESTreeNodeMap.get(declaration);
  return node?.type === 'VariableDeclarator' && !node.init && !node.id.typeAnnotation;
}

function keyOf(key: TSESTree.Node, isComputed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return !isComputed && 'name' in key && typeof key.name === 'string' ? key.name : undefined;
}
