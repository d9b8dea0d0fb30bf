/* The functions of a program, which its JSON only names. Each notes its calls in a log. */
const { isMapping, mapValues } = require('./data.cjs');
const { spell } = require('./observe.cjs');

const validator = (validate) => ({ '~standard': { version: 1, vendor: 'spec', validate } });
const refusal = { issues: [{ message: 'it does not fit' }] };

/** A validator's result that has nothing to compare but its identity. */
class Box {
  #value;

  constructor(value) {
    this.#value = value;
  }

  toJSON() {
    return { boxed: this.#value };
  }
}

const TYPES = {
  Boxed: validator((text) => (typeof text === 'string' ? { value: new Box(text) } : refusal)),
  Even: (value) => typeof value === 'number' && value % 2 === 0,
  Upper: validator((text) => (typeof text === 'string' ? { value: text.toUpperCase() } : refusal)),
  Loose: validator((value) => (isMapping(value) ? { value: { ...value } } : refusal)),
};

const FORMATS = [{ extensions: ['.custom'], parse: (text) => JSON.parse(text) }];

const RULES = {
  holds: () => true,
  varies: (seen) => seen.length % 4 > 0 || 'must be otherwise',
  blank: () => ' ',
  breaks: () => 'must be otherwise',
  false: () => false,
  async: async () => true,
  throws() {
    throw new Error('the rule failed');
  },
};

function rulesOf(names, log) {
  return mapValues(names, (name, path) => (...values) => {
    const seen = spell(values);
    log.rules.push(`${path} ${seen}`);
    return RULES[name](seen);
  });
}

/** What `on_load` does for a value that is not the first of its leaf. */
const ON_CHANGE = {
  quiet() {},
  throws() {
    throw new Error('the hook failed');
  },
  rejects: () => Promise.reject(new Error('the hook failed')),
};

function hooksOf(names, log) {
  return mapValues(names, (name) => {
    const loaded = new Set();
    return {
      on_access: (path, value) => void log.hooks.push(`on_access ${path} ${spell(value)}`),
      on_load(path, value) {
        log.hooks.push(`on_load ${path} ${spell(value)}`);
        return loaded.has(path) ? ON_CHANGE[name]() : void loaded.add(path);
      },
    };
  });
}

function sourcesOf(kinds, answers, log) {
  const answer = (ref) => {
    const given = Object.hasOwn(answers, ref) ? answers[ref] : undefined;
    if (given?.$throws !== undefined) return new Error(given.$throws);
    return given?.$bytes === undefined ? given : Buffer.from(given.$bytes, 'latin1');
  };
  return mapValues(kinds, (kind, name) => {
    const one = (ref) => {
      log.fetched.push(`${name} ${ref}`);
      const value = answer(ref);
      if (value instanceof Error) throw value;
      return value;
    };
    const many = async (refs) => {
      log.fetched.push(`${name} ${refs.toSorted().join(' ')}`);
      return refs.map(answer);
    };
    return {
      sync: one,
      async: async (ref) => one(ref),
      batch: { fetch: many },
      down: { fetch: (refs) => many(refs).then(() => Promise.reject(new Error('it is down'))) },
      malformed: { fetch: (refs) => many(refs).then(() => []) },
    }[kind];
  });
}

module.exports = { FORMATS, TYPES, hooksOf, rulesOf, sourcesOf };
