import { secretsManager, ssm } from 'config-structured/aws';
import { loadAsync } from 'config-structured/lite';
import { vault } from 'config-structured/vault';

// A timer that was left behind would keep the process for this long.
const patient = { timeout: '1h' };
const secret = (source, ref) => ({ isa: 'Str', sensitive: true, default: { source, ref } });

async function main() {
  const c = await loadAsync({
    strict: true,
    sources: { ssm: ssm(patient), secrets: secretsManager(patient), vault: vault(patient) },
    structure: {
      a: secret('ssm', '/a'),
      b: secret('secrets', 'b#k'),
      c: secret('vault', 'kv/c#k'),
    },
    config: {},
  });
  const outcomes = await Promise.all([
    vault(patient).fetch(['kv/reset', 'kv/short', 'kv/endless']),
    vault({ timeout: 50 }).fetch(['kv/hang']),
    vault(patient)
      .fetch(['kv/hang'], { signal: AbortSignal.timeout(100) })
      .catch(({ name }) => ({ message: name })),
  ]);
  const faults = outcomes.flat().map(({ message }) => message);
  console.log(JSON.stringify({ values: [c.a(true), c.b(true), c.c(true)], faults }));
}

main();
