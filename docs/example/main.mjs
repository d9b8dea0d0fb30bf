import { load } from 'config-structured';

const c = load({
  structure: 'structure.yml',
  config: ['app.yml', 'app.production.yml'],
  cwd: new URL('.', import.meta.url),
  argv: process.argv.slice(2),
  strict: true,
});

console.log(c);
console.log('host:', c.db.host(), 'from', c.db.get_node('host').origin);
console.log('password:', c.db.password(false), `(${c.db.password(true).length} characters)`);
for (const upstream of c.upstreams()) console.log('upstream:', upstream.url());
