/* Runs a program of `generate.cjs` against one build of the library. */
const { mkdirSync, readdirSync, rmSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { FORMATS, TYPES, hooksOf, rulesOf, sourcesOf } = require('./callbacks.cjs');
const { fileText } = require('./data.cjs');
const { branchAt, issuesOf, observe, sectionBranches, spell } = require('./observe.cjs');

/** One run: the program's variables, files and answers as they are now, and what has happened. */
class Run {
  constructor(library, program, folder) {
    this.library = library;
    this.program = program;
    this.folder = folder;
    this.env = {};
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
      if (name.includes('/')) mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path, { force: true });
      else writeFileSync(path, fileText(name, content));
    }
  }

  async load() {
    const { library, program, log } = this;
    const reading = {
      cwd: this.folder,
      env: this.env,
      formats: FORMATS,
      on_warning: (issue) => log.warnings.push(issue),
    };
    const inputOf = ({ object, text, format, file, layers }) => {
      if (layers) return library.layers({ ...layers, ...reading });
      return text ? fileText(`.${format}`, text) : (object ?? file);
    };
    const inputs = (program.config ?? []).map(inputOf);
    const config = inputs.length === 1 ? inputs[0] : inputs;
    const options = {
      ...program.options,
      ...reading,
      ...(program.types && { types: TYPES }),
      ...(program.sources && { sources: sourcesOf(program.sources, this.answers, log) }),
      ...(program.rules && { rules: rulesOf(program.rules, log) }),
      ...(program.hooks && { hooks: hooksOf(program.hooks, log) }),
    };
    const { structure = {}, call = 'load', positional } = program;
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
    try {
      facts.result = spell(await act());
    } catch (thrown) {
      facts.result = issuesOf(thrown);
    }
    if (this.config) observe(this.config, '', facts);
    for (const [path, branch] of this.held) observe(branch, `held ${path} `, facts);
    const { warnings, fetched, rules, hooks } = this.log;
    facts.warnings = warnings.splice(0);
    facts.fetched = fetched.splice(0).sort().join('\n');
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
  for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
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
