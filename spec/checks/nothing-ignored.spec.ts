import { join } from 'node:path';
import { explain, load } from 'config-structured';
import fc from 'fast-check';
import { folder, PROJECT } from '../support/folder';

const leaf = (sensitive = false) => ({ isa: 'Str', default: 'dev', sensitive });
const STRUCTURE = {
  logLevel: leaf(),
  db: { host: leaf(), password: leaf(true), pool: { max_idle: leaf() } },
  cache: { isa: 'Maybe[Section]', fields: { apiKey: leaf(true) } },
  mail: { isa: 'Section', fields: { replyTo: leaf() } },
  ups: { isa: 'ArrayRef[Section]', default: [{}], fields: { url: leaf() } },
  store: {
    isa: 'Variant[driver]',
    fields: { driver: { default: 's3' } },
    variants: { s3: { bucket: leaf() }, disk: {} },
  },
};
const PATHS =
  'logLevel db.host db.password db.pool.max_idle cache.apiKey mail.replyTo ups.0.url store.bucket'.split(
    ' ',
  );

const words = (key) => key.replace(/(?=[A-Z])/g, '_');
const SPELLINGS = [
  (key) => key,
  (key) => words(key).toUpperCase(),
  (key) => words(key).toLowerCase(),
  (key) => words(key).replaceAll('_', '-').toLowerCase(),
];
const nest = (keys, value) =>
  keys.reduceRight((inner, key) => (key === '0' ? [inner] : { [key]: inner }), value);

/** Each route adds the value `new` for a path, and gives what to add to the options and the name of the input. */
const ROUTES = {
  // With neither a prefix nor `__`, nothing shows that a variable of the environment is ours.
  variable: (keys, { prefix, joint }) => {
    const name = prefix ? [prefix, ...keys].join(joint) : keys.join('__');
    return (prefix || keys.length > 1) && { name, env: { [name]: 'new' } };
  },
  dotenv: (keys, { prefix, joint, hasPrefix }) => {
    const name = (hasPrefix && prefix ? [prefix, ...keys] : keys).join(joint);
    return { name, files: { '.env': `${name}=new` } };
  },
  file: (keys, { joint, ending, hasPrefix }) => {
    const name = keys.length === 2 && hasPrefix ? keys.join('/') : keys.join(joint);
    return { name: name + ending, files: { [`run/${name}${ending}`]: 'new' } };
  },
  flag: (keys, { joint, hasPrefix }) => {
    const name = `--${keys.join(hasPrefix ? '.' : joint)}`;
    return !keys.includes('0') && { name, argv: [`${name}=new`] };
  },
  layer: (keys, { path }) => ({
    name: keys.at(-1),
    layer: nest([...path.slice(0, -1), keys.at(-1)], 'new'),
  }),
  store: (keys, { path }) =>
    path.length > 1 && {
      name: keys.at(-1),
      layer: nest(path.slice(0, -1), { source: 's', ref: 'x' }),
      secret: { [keys.at(-1)]: 'new' },
    },
};

it('an input that is meant for a setting sets it, is named in a warning, or is shown as outranked', () => {
  const program = fc.record({
    path: fc.constantFrom(...PATHS).map((path) => path.split('.')),
    route: fc.constantFrom(...Object.keys(ROUTES)),
    spell: fc.constantFrom(...SPELLINGS),
    joint: fc.constantFrom('_', '__', '-', '.'),
    ending: fc.constantFrom('', '.txt'),
    hasPrefix: fc.boolean(),
    prefix: fc.constantFrom('APP', undefined),
    separator: fc.constantFrom('__', '_', undefined),
    isOutranked: fc.boolean(),
  });
  const isNoticed = (given) => {
    const { path, route, spell, prefix, separator, isOutranked } = given;
    const added = ROUTES[route](path.map(spell), given);
    fc.pre(added);
    const { name, env = {}, files = {}, argv = [], layer = {}, secret } = added;
    const warnings = [];
    const c = load({
      structure: STRUCTURE as object,
      config: layer,
      cwd: folder(files),
      env,
      argv: isOutranked ? [...argv, `--${path.join('.')}=top`] : argv,
      env_prefix: prefix,
      env_separator: separator,
      dotenv: '.env',
      secrets_dir: 'run',
      sources: { s: () => secret },
      on_warning: ({ message }) => warnings.push(message),
      on_unknown_key: 'warn',
      defer: true,
    });
    const [{ candidates }] = explain(c, path.join('.')).settings;
    // A secret with none of the declared keys is reported as a whole.
    const isNamed = warnings.some(
      (text) => text.includes(name) || (secret && text.includes("source 's'")),
    );
    const isShown = candidates.some(
      ({ status, origin }) => status === 'outranked' && origin.kind !== 'default',
    );
    return c.get(path.join('.'), true) === 'new' || isNamed || isShown;
  };
  fc.assert(fc.property(program, isNoticed), { seed: 27, numRuns: 600 });
});

const SHELL = {
  USER: 'me',
  LOGNAME: 'me',
  HOME: '/home/me',
  PATH: '/bin',
  SHELL: '/bin/sh',
  MAIL: '/var/mail/me',
  LANG: 'C',
  TERM: 'xterm',
  PWD: '/',
  http_proxy: 'http://proxy:3128',
  npm_config_cache: '/tmp',
  npm_package_version: '1.0.0',
};
const MACHINES = {
  'a shell': SHELL,
  'a CI runner': {
    ...SHELL,
    CI: 'true',
    GITHUB_TOKEN: 'x',
    GITHUB_REF: 'main',
    RUNNER_OS: 'Linux',
    DOTNET_NOLOGO: '1',
    Logging__LogLevel__Default: 'Debug',
  },
  Lambda: {
    AWS_REGION: 'eu-west-1',
    AWS_SECRET_ACCESS_KEY: 'x',
    AWS_LAMBDA_LOG_GROUP_NAME: 'a',
    LAMBDA_TASK_ROOT: '/var/task',
    _HANDLER: 'a.b',
    TZ: ':UTC',
  },
  'a Kubernetes pod': {
    HOSTNAME: 'app-1',
    ...Object.fromEntries(
      ['KUBERNETES', 'APP', 'APP_DB', 'APP_HTTP', 'DB'].flatMap((service) => [
        [`${service}_PORT`, 'tcp://10.0.0.1:80'],
        [`${service}_PORT_80_TCP_ADDR`, '10.0.0.1'],
        [`${service}_SERVICE_HOST`, '10.0.0.1'],
        [`${service}_SERVICE_PORT`, '80'],
      ]),
    ),
  },
};

describe.each(Object.entries(MACHINES))('with the usual variables of %s', (_, env) => {
  it.each([
    {},
    { env_prefix: 'APP' },
    { env_prefix: '' },
    { env_separator: '__' },
    { env_separator: '_' },
  ])('the example gets no warning under %j', (naming) => {
    const warnings = [];
    load({
      structure: 'structure.yml',
      config: ['app.yml', 'app.production.yml'],
      cwd: join(PROJECT, 'docs', 'example'),
      strict: true,
      env,
      on_warning: ({ message }) => warnings.push(message),
      ...naming,
    });
    expect(warnings).toEqual([]);
  });
});
