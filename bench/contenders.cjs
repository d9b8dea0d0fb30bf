/*
 * Each library as its own documentation would have it used. `define` declares the settings, `load`
 * checks an object or reads and checks a file, and `read` gives `db.host`.
 */
const { readFileSync } = require('node:fs');
const { flatten, mapShape } = require('./settings.cjs');

const dataIn = (input) =>
  typeof input === 'string' ? JSON.parse(readFileSync(input, 'utf8')) : input;

module.exports = {
  'config-structured': {
    define(_, shape) {
      const isa = { string: 'Str', integer: 'Int', boolean: 'Bool', port: 'Port' };
      return mapShape(shape, (kind) => ({ isa: isa[kind] }));
    },
    load: ({ load }, structure, config) => load({ structure, config, on_typecheck_error: 'fail' }),
    read: (c) => c.db.host(),
  },
  convict: {
    define(_, shape) {
      const format = { string: 'String', integer: 'int', boolean: 'Boolean', port: 'port' };
      return mapShape(shape, (kind) => ({ format: format[kind], default: null }));
    },
    load(convict, schema, input) {
      if (typeof input !== 'string')
        return convict(schema).load(input).validate({ allowed: 'strict' });
      if (input.endsWith('.yml'))
        convict.addParser({ extension: 'yml', parse: require('js-yaml').load });
      return convict(schema).loadFile(input).validate({ allowed: 'strict' });
    },
    read: (config) => config.get('db.host'),
  },
  // It checks nothing, and reads `default.json` in NODE_CONFIG_DIR as it is loaded.
  config: {
    define() {},
    load: (config) => config,
    read: (config) => config.get('db.host'),
  },
  // It has no sections.
  envalid: {
    define({ str, num, bool, port }, shape) {
      const validator = { string: str, integer: num, boolean: bool, port };
      return flatten(mapShape(shape, (kind) => validator[kind]()));
    },
    load: ({ cleanEnv }, specs, input) => cleanEnv(flatten(dataIn(input)), specs),
    read: (env) => env.db_host,
  },
  valibot: {
    define(v, shape) {
      const schema = {
        string: () => v.string(),
        integer: () => v.pipe(v.number(), v.integer()),
        boolean: () => v.boolean(),
        port: () => v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65535)),
      };
      return mapShape(shape, (kind) => schema[kind](), v.strictObject);
    },
    load: (v, schema, input) => v.parse(schema, dataIn(input)),
    read: (config) => config.db.host,
  },
  zod: {
    define({ z }, shape) {
      const schema = {
        string: z.string,
        integer: z.int,
        boolean: z.boolean,
        port: () => z.int().min(0).max(65535),
      };
      return mapShape(shape, (kind) => schema[kind](), z.strictObject);
    },
    load: (_, schema, input) => schema.parse(dataIn(input)),
    read: (config) => config.db.host,
  },
};
