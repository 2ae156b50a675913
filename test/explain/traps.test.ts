import { expect, test } from 'vitest';
import { runMod } from '../support/run-mod.js';

const MISSPELT = 'var y; parameters discount;\ndiscuont = 0.9;\nmodel; y = discount*y(+1); end;\n';
const warningsOf = (rest: string) => String(runMod(MISSPELT + rest).host.warnings);

test.each(['', '% discuont is the discount factor', "// set_param_value('discount', 0.9)"])(
  'a comment does not hide a misspelt parameter: %s',
  (comment) => expect(warningsOf(comment)).toContain('did you mean discount'),
);

test.each(['x = discuont;', "eval('x = discuont;');", "set_param_value('discount', 0.9);"])(
  'a name that code uses, or a parameter that it sets, is no misspelling: %s',
  (code) => expect(warningsOf(code)).toBe(''),
);
