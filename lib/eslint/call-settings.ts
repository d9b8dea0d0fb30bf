/* The rule `call-settings`: reports a setting that is used without being called. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { mayBeAbsent, type TypedFile } from './compiler';
import { callOf, isSafeToCall, replacing } from './fixes';
import type { Flow, Use } from './flow';
import { isBranch, settingOf } from './setting';
import { useOf } from './use';

const MESSAGES = {
  leaf: '{{name}} is a function. Call it for its value: {{name}}().',
  secret:
    '{{name}} is a function, and a secret. Write {{name}}(true) for its value, or {{name}}(false) for the mask.',
  section:
    "{{name}} is a function. Call it for the section's settings: {{name}}(). For plain data, use get() or to_hash().",
  untyped:
    '{{name}} is a function or a branch, and never a value. Write {{name}}(), or {{name}}(true) for a secret.',
  masked:
    '{{name}} is a secret, and will be called here without true, so it will not give its value. Pass () => {{name}}(true).',
  spread:
    'Spreading {{name}} copies its settings as functions. Spread {{name}}.to_hash(true) for the values, or to_hash(false) to mask secrets.',
  call: 'Call it: {{text}}',
  reveal: 'Use the real value, even of a secret: {{text}}',
  mask: 'Use the mask in place of a secret: {{text}}',
};

type MessageId = keyof typeof MESSAGES;
type Context = TSESLint.RuleContext<MessageId, []>;
type Suggestion = [messageId: MessageId, text: string];

/** The uses that are wrong for a branch too, and so are reported for a structure file. */
const WRONG_FOR_ANY_NODE: Use[] = ['tested', 'printed', 'passed'];

export const callSettings: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: 'problem',
    docs: { description: 'Require a setting to be called where its value is used' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: MESSAGES,
  },
  create(context) {
    const file = typedFile(context);
    const check = (node: TSESTree.Node): void => checkExpression(context, file, node);
    return {
      MemberExpression: check,
      CallExpression: check,
      'ObjectExpression > SpreadElement': (node: TSESTree.SpreadElement) =>
        checkSpread(context, file, node),
      Program() {
        const references = file.source.scopeManager!.scopes.flatMap((scope) => scope.references);
        for (const reference of references) if (reference.isReadOnly()) check(reference.identifier);
      },
    };
  },
};

function typedFile({ sourceCode: source }: Context): TypedFile {
  const services = source.parserServices as Partial<TypedFile['services']> | undefined;
  if (!services?.program)
    throw new Error(
      "config-structured/call-settings needs type information. For this file, use the parser of typescript-eslint with parserOptions: { projectService: true }, or turn the rule off. See 'Catch a forgotten call' in docs/start.md.",
    );
  const checker = services.program.getTypeChecker();
  return { source, services: services as TypedFile['services'], checker };
}

function checkExpression(context: Context, file: TypedFile, node: TSESTree.Node): void {
  const setting = settingOf(file.services.getTypeAtLocation(node));
  if (!setting) return;
  const flow: Flow = { file, setting, node, path: [] };
  const use = useOf(flow);
  if (use === 'held' || (setting.kind === 'untyped' && !WRONG_FOR_ANY_NODE.includes(use))) return;
  const messageId = use === 'masked' ? use : setting.kind;
  if (!isSafeToCall(flow, use)) return report(context, node, messageId, suggestions(flow, use));
  const data = { name: file.source.getText(node) };
  context.report({ node, messageId, data, fix: replacing(node, callOf(flow)) });
}

function suggestions(flow: Flow, use: Use): Suggestion[] {
  const revealed = callOf(flow, 'true');
  if (use === 'masked') return [['reveal', `() => ${revealed}`]];
  const reveal: Suggestion = ['reveal', revealed];
  if (flow.setting.kind === 'secret') return [reveal, ['mask', callOf(flow, 'false')]];
  const call: Suggestion = ['call', callOf(flow)];
  return flow.setting.kind === 'untyped' ? [call, reveal] : [call];
}

/** `{ ...c.db }` is judged as `{ host: c.db.host, … }` would be. */
function checkSpread(context: Context, file: TypedFile, spread: TSESTree.SpreadElement): void {
  const { argument, parent } = spread;
  const type = file.services.getTypeAtLocation(argument);
  if (!isBranch(type)) return;
  const isMistake = type
    .getNonNullableType()
    .getProperties()
    .some((property) => {
      const setting = settingOf(file.checker.getTypeOfSymbol(property));
      const path = [{ to: 'property' as const, key: property.name }];
      return setting && useOf({ file, setting, node: parent, path }) !== 'held';
    });
  if (!isMistake) return;
  const isSimple = /^(Identifier|(Member|Call|Chain)Expression)$/.test(argument.type);
  const text = file.source.getText(argument);
  const dot = mayBeAbsent(type) ? '?.' : '.';
  const method = `${isSimple ? text : `(${text})`}${dot}to_hash`;
  report(context, argument, 'spread', [
    ['reveal', `${method}(true)`],
    ['mask', `${method}(false)`],
  ]);
}

/** Reports a mistake whose fix the user has to choose. */
function report(
  context: Context,
  node: TSESTree.Node,
  messageId: MessageId,
  choices: Suggestion[],
): void {
  const suggest = choices.map(([messageId, text]) => ({
    messageId,
    data: { text },
    fix: replacing(node, text),
  }));
  context.report({ node, messageId, data: { name: context.sourceCode.getText(node) }, suggest });
}
