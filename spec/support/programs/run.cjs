/* Runs a program of `generate.cjs` against one build of the library. */
const fs = require('node:fs');
const { dirname, join } = require('node:path');
const { FORMATS, TYPES, hooksOf, rulesOf, sourcesOf } = require('./callbacks.cjs');
const { fileText } = require('./data.cjs');
const {
  branchAt,
  issuesOf,
  observe,
  observeRoot,
  sectionBranches,
  spell,
} = require('./observe.cjs');

const SIGNALS = { live: () => new AbortController().signal, aborted: () => AbortSignal.abort() };

/** Variables as `process.env` has them on Windows. */
function ignoringCase(variables) {
  const isSame = (a, b) => typeof b === 'string' && a.toUpperCase() === b.toUpperCase();
  const spelling = (name) => Object.keys(variables).find((known) => isSame(known, name)) ?? name;
  const trap = (operation) => [
    operation,
    (target, name, ...more) => Reflect[operation](target, spelling(name), ...more.slice(0, 1)),
  ];
  const operations = ['has', 'set', 'deleteProperty', 'getOwnPropertyDescriptor'];
  const get = (target, name) => target[spelling(name)];
  return new Proxy(variables, { get, ...Object.fromEntries(operations.map(trap)) });
}

/** Runs `act`, and adds to `opened` the files of this folder that it reads or looks for. */
async function notingFiles(folder, opened, act) {
  const { openSync } = fs;
  fs.openSync = (path, flags, ...more) => {
    if (flags !== 'w' && String(path).startsWith(folder)) opened.add(path.slice(folder.length + 1));
    return openSync(path, flags, ...more);
  };
  try {
    return await act();
  } finally {
    fs.openSync = openSync;
  }
}

/** One run: the program's variables, files and answers as they are now, and what has happened. */
class Run {
  constructor(library, program, folder) {
    this.library = library;
    this.program = program;
    this.folder = folder;
    this.env = program.caseless ? ignoringCase({}) : {};
    this.answers = {};
    this.log = { warnings: [], fetched: [], rules: [], hooks: [] };
    this.overrides = [];
    this.held = [];
  }

  change({ env = {}, answers = {}, files = {} }) {
    for (const [table, changes] of [
      [this.env, env],
      [this.answers, answers],
    ])
      for (const [name, value] of Object.entries(changes))
        if (value === null) delete table[name];
        else table[name] = value;
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.folder, name);
      if (name.includes('/')) fs.mkdirSync(dirname(path), { recursive: true });
      if (content === null) fs.rmSync(path, { force: true });
      else fs.writeFileSync(path, fileText(name, content));
    }
  }

  async load() {
    const { library, program, log } = this;
    const reading = {
      cwd: this.folder,
      env: this.env,
      formats: FORMATS,
      param: { base: 'srv-' },
      on_warning: (issue) => log.warnings.push(issue),
    };
    const inputOf = ({ object, text, format, file, layers }) => {
      if (layers) return library.layers({ ...layers, ...reading });
      return text ? fileText(`.${format}`, text) : (object ?? file);
    };
    const inputs = (program.config ?? []).map(inputOf);
    const config =
      inputs.length > 1 || (!inputs[0] && !program.options?.strict) ? inputs : inputs[0];
    const options = {
      ...program.options,
      ...reading,
      ...(program.signal && { signal: SIGNALS[program.signal]() }),
      ...(program.types && { types: TYPES }),
      ...(program.sources && { sources: sourcesOf(program.sources, this.answers, log) }),
      ...(program.rules && { rules: rulesOf(program.rules, log) }),
      ...(program.hooks && { hooks: hooksOf(program.hooks, log) }),
    };
    const {
      structure: declared = {},
      structure_format: format,
      call = 'load',
      positional,
    } = program;
    const structure = format ? fileText(`.${format}`, declared) : declared;
    const args = positional ? [structure, config, options] : [{ structure, config, ...options }];
    this.config = await library[call](...args);
    if (program.steps) this.held = sectionBranches(this.config);
  }

  step({ override, at = [], restore, reload }) {
    const { library, config, overrides } = this;
    if (reload) {
      this.change(reload);
      return library.reload(config);
    }
    if (!override) return overrides[restore]?.restore();
    // The place is taken first, so that a refused override does not move those after it.
    const index = overrides.push(undefined) - 1;
    overrides[index] = library.override(branchAt(config, at) ?? config, override);
  }

  /** Does one thing, and gives all that can be seen after it. */
  async stage(act) {
    const facts = {};
    const opened = new Set();
    try {
      facts.result = spell(await notingFiles(this.folder, opened, act));
    } catch (thrown) {
      facts.result = issuesOf(thrown);
    }
    // A hook that rejects is reported a few turns later.
    if (this.program.hooks) await new Promise(setImmediate);
    if (this.config) observeRoot(this.config, this.program.reads ?? [], facts);
    for (const [path, branch] of this.held) observe(branch, `held ${path} `, facts);
    const { warnings, fetched, rules, hooks } = this.log;
    facts.warnings = warnings.splice(0);
    facts.fetched = fetched.splice(0).sort().join('\n');
    facts.opened = [...opened].sort().join('\n');
    facts.rules = rules.splice(0).join('\n');
    facts.hooks = hooks.splice(0).join('\n');
    return facts;
  }
}

/**
 * Gives the facts of each stage: the load, and then each step. A fact is text or a list of issues.
 * `folder` is for the program's files, and is emptied first. `inspect(config, facts)` is called
 * after each stage, unless the load has failed.
 */
async function runProgram(library, program, folder, inspect) {
  for (const name of fs.readdirSync(folder)) fs.rmSync(join(folder, name), { recursive: true });
  const run = new Run(library, JSON.parse(JSON.stringify(program)), folder);
  run.change(run.program);
  const steps = (run.program.steps ?? []).map((step) => () => run.step(step));
  const stages = [];
  for (const act of [() => run.load(), ...steps]) {
    stages.push(await run.stage(act));
    if (!run.config) break;
    inspect?.(run.config, stages.at(-1));
  }
  return stages;
}

module.exports = { runProgram };
