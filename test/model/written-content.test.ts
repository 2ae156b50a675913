import { expect, test } from 'vitest';
import { writtenContent } from '../../src/model/written-content.js';
import { compileModel } from '../support/compile-model.js';

test('the content of a model is the text that version-1 chains took their checksum of', () => {
  const { written } = compileModel(`var y; varexo e;
    model; # m = -(p|p)^2; [name='n', pair=(a, b)] y = EXPECTATION(-1)(y(+1))*m + e; end;
    steady_state_model; y = 0; end;`);
  expect(writtenContent(written)).toBe(
    '{"items":[{"kind":"local","name":"m","value":{"kind":"negate","operand":{"kind":"chain","first":{"kind":"' +
      'name","name":"p","declares":"parameters"},"rest":[{"operator":"^","operand":{"kind":"number","text":"2","' +
      'value":2}}]}}},{"kind":"equation","tags":[{"name":{"text":"name"},"value":{"text":"n","quoted":true}},{"n' +
      'ame":{"text":"pair"},"value":{"text":"(a, b)","items":[{"text":"a"},{"text":"b"}]}}],"left":{"kind":"name' +
      '","name":"y"},"right":{"kind":"chain","first":{"kind":"chain","first":{"kind":"expectation","lag":{"kind"' +
      ':"negate","operand":{"kind":"number","text":"1","value":1}},"operand":{"kind":"call","name":"y","args":[{' +
      '"kind":"number","text":"1","value":1}]}},"rest":[{"operator":"*","operand":{"kind":"name","name":"m"}}]},' +
      '"rest":[{"operator":"+","operand":{"kind":"name","name":"e"}}]}}],"steadyState":[{"targets":[{"name":"y"}' +
      '],"operator":"=","value":{"kind":"number","text":"0","value":0}}]}',
  );
});
