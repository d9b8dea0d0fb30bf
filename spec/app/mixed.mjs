import whole, { ConfigError, layers, registered, reload } from 'config-structured';
import { globs } from 'config-structured/globs';
import * as lite from 'config-structured/lite';
import { perl } from 'config-structured/perl';
import { toml } from 'config-structured/toml';
import { yaml } from 'config-structured/yaml';

const hooked = [];
const structure = { a: { isa: 'Str' }, b: { isa: 'Int' }, c: { isa: 'Int' }, d: { isa: 'Int' } };
const c = lite.load(structure, ['a: 1.10', 'b = 2', '{ c => 3 }', layers({ data: { d: 4 } })], {
  formats: [yaml, toml, perl],
  hooks: globs({ '/a*': { on_load: (path) => hooked.push(path) } }),
});
c.__register_default();

const same = [registered() === c, ConfigError === lite.ConfigError, whole.layers === layers];
const tools = [
  lite.watch(c),
  lite.toJsonSchema(structure),
  lite.toUsage(structure),
  lite.explain(c),
].map((result) => typeof result);
reload(c).then((changed) =>
  console.log(JSON.stringify({ same, values: c, changed, hooked, tools })),
);
