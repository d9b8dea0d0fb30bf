import { createRequire } from 'node:module';
import * as imported from 'config-structured';

const required = createRequire(import.meta.url)('config-structured');
const c = required.load({}, {}).__register_default();

console.log(
  JSON.stringify({
    sameRegistry: imported.registered() === c,
    sameError: imported.ConfigError === required.ConfigError,
    names: Object.keys(required).filter((name) => imported[name] === required[name]),
  }),
);
