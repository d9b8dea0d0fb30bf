import { failure, strict } from '../support/loading';

class Binding {
  get = async () => 'hunter2';
}

it.each([
  ['its own variable', { isa: 'Str', env: 'PASSWORD' }, {}],
  ['a reference', { isa: 'Str' }, { password: { source: 'env', ref: 'PASSWORD' } }],
])("says how to read a Worker's secret binding that a leaf names as %s", (_, password, config) => {
  const env = { PASSWORD: new Binding() };
  expect(failure(() => strict({ password }, config, { env })).message).toContain(
    'await env.PASSWORD.get()',
  );
});
