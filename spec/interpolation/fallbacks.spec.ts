import { failure, valueAs } from '../support/loading';

test('the message for ${PORT:9001} starts with the hint to write :-', () => {
  const { issues } = failure(() => valueAs('Port', { v: '${PORT:9001}' }, { interpolate: true }));
  expect(issues[0].message).toBe(
    "/v: for a fallback, write :- as in ${PORT:-text}; a colon alone names the unknown source 'PORT'",
  );
});
