/* Compiled by `load-static.spec.ts`, and never run. */
import { defineStructure } from 'config-structured';
import type { SourceObject } from 'config-structured';
import { loadCommand, loadCommandAsync, loadScript } from 'config-structured/script';
import { exactly } from '../support/exactly';

const structure = defineStructure({
  verbose: { isa: 'Int', default: 0 },
  url: { isa: 'Url', sensitive: true, env: 'DATABASE_URL' },
});
const backup = defineStructure({ out: { isa: 'Str' }, skip: { isa: 'ArrayRef[Str]' } });

export const tool = () =>
  loadCommand({
    structure,
    short: { v: 'verbose', c: 'config' },
    counts: ['verbose'],
    config_flag: 'config',
    split_lists: false,
    config: { verbose: 1, out: 'a', steps: 2 },
    merge: { skip: 'append' },
    renamed: { output: 'out' },
    rules: { verbose: ({ verbose }) => verbose < 5 || 'is too loud' },
    commands: {
      backup: { description: 'Write a dump', structure: backup, short: { o: 'out', u: 'url' } },
      'migrate up': {
        structure: { steps: { isa: 'Int', default: 1 }, out: { isa: 'Maybe[Bool]' } },
        counts: ['steps'],
        positionals: ['url', 'steps'],
        rules: {
          steps: ({ steps, verbose }) => exactly<number>()(steps + verbose) === undefined || 'no',
        },
      },
      status: {},
    },
  });

export function narrowed() {
  const { command, config } = tool();
  exactly<'backup' | 'migrate up' | 'status'>()(command);
  exactly<number>()(config.verbose());
  exactly<string>()(config.url(true));
  // @ts-expect-error Property 'out' does not exist
  config.out();
  if (command === 'backup') exactly<string>()(config.out());
  if (command === 'migrate up') exactly<boolean | undefined>()(config.out());
  // @ts-expect-error Property 'steps' does not exist
  if (command === 'backup') config.steps();
  // @ts-expect-error no overlap
  if (command === 'restore') return;
}

export function exhaustive(): unknown {
  const { command, config } = tool();
  switch (command) {
    case 'backup':
      return config.skip();
    case 'migrate up':
      return config.steps();
    case 'status':
      return config.verbose();
    default:
      return command satisfies never;
  }
}

export function afterAddingACommand(): unknown {
  const { command } = loadCommand({ commands: { backup: {}, restore: {} } });
  switch (command) {
    case 'backup':
      return 1;
    default:
      // @ts-expect-error does not satisfy the expected type 'never'
      return command satisfies never;
  }
}

export async function otherOptions(store: SourceObject) {
  const commands = { backup: { structure: backup } };
  exactly<string>()(loadCommand({ commands }).config.out());
  exactly<string | undefined>()(loadCommand({ commands, strict: false }).config.out());
  exactly<string>()((await loadCommandAsync({ commands, sources: { store } })).config.out());
  const types = { Even: (value: unknown): value is number => value === 2 };
  const custom = loadCommand({ types, commands: { a: { structure: { n: { isa: 'Even' } } } } });
  exactly<number>()(custom.config.n());
  loadCommand({ structure, commands: { a: { structure: 'a.yml', short: { n: 'any' } } } });
  loadCommand({
    commands: {
      a: {
        structure: { q: { isa: 'ArrayRef[Section]', fields: { n: { isa: 'Int' } } } },
        rules: { 'q.*.n': ({ q }, item) => item.n < q.length || 'is too large' },
      },
    },
  });
  // @ts-expect-error Only loadAsync can wait for this source
  loadCommand({ commands, sources: { store } });
  // @ts-expect-error There is no setting or branch 'uot'
  loadCommand({ commands, config: { uot: 'a' } });
  // @ts-expect-error There is no setting or branch 'out'
  loadCommand({ structure, commands, short: { o: 'out' } });
  // @ts-expect-error Property 'commands' is missing
  loadCommand({ structure });
}

export function mistakesInACommand() {
  const other = { structure: backup };
  // @ts-expect-error There is no setting or branch 'uot'
  loadCommand({ structure, commands: { a: { structure: backup, short: { o: 'uot' } } } });
  // @ts-expect-error There is no setting or branch 'out'
  loadCommand({ structure, commands: { other, a: { short: { o: 'out' } } } });
  // @ts-expect-error There is no setting or branch 'out'
  loadCommand({ structure, commands: { other, a: { positionals: ['out'] } } });
  // @ts-expect-error 'skip' is a list, which takes all the rest
  loadCommand({ commands: { a: { structure: backup, positionals: ['skip', 'out'] } } });
  // @ts-expect-error There is no setting or branch 'loud'
  loadCommand({ structure, commands: { a: { counts: ['loud'] } } });
  // @ts-expect-error 'out' is not an Int
  loadCommand({ commands: { a: { structure: backup, counts: ['out'] } } });
  // @ts-expect-error There is no setting or branch 'uot'
  loadCommand({ commands: { a: { structure: backup, rules: { uot: () => true } } } });
  // @ts-expect-error 'verbose' is also in the shared structure
  loadCommand({ structure, commands: { a: { structure: { verbose: { isa: 'Bool' } } } } });
  // @ts-expect-error unknown type 'Strr'
  loadCommand({ commands: { a: { structure: { out: { isa: 'Strr' } } } } });
  // @ts-expect-error 'shorts' does not exist
  loadCommand({ commands: { a: { structure: backup, shorts: {} } } });
}

export function inAScript() {
  loadScript({ structure, counts: ['verbose'], short: { c: 'config' }, config_flag: 'config' });
  loadScript({ structure: { a: { isa: 'Maybe[IntRange[0,3]]' } }, counts: ['a'] });
  // @ts-expect-error There is no setting or branch 'config'
  loadScript({ structure, short: { c: 'config' } });
  // @ts-expect-error There is no setting or branch 'confg'
  loadScript({ structure, short: { c: 'confg' }, config_flag: 'config' });
  // @ts-expect-error 'url' is not an Int
  loadScript({ structure, counts: ['url'] });
  // @ts-expect-error There is no setting or branch 'verbos'
  loadScript({ structure, counts: ['verbos'] });
}
