import { expect, test } from 'vitest';
import { runMod } from '../support/run-mod.js';
import { SILENT, allWarnings, only } from '../support/warnings.js';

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

const spending = (rest: string) => `var y; varexo g; parameters a b; a = 0.5;\nmodel; y = a*y(-1) + g; end;\n${rest}`;

test.each([
  ['g = 3;\nsteady;', /^3: outside a block, assigning to g .* initval, endval or shocks/],
  ['initval; g = 1; end; steady;\ng = 2*a;\nsteady;', /^4: outside a block, assigning to g/],
  ['steady;\ny = 2;\nsimul(periods=3);', /^4: outside a block, assigning to y/],
  ['for g = [1 2]\nsteady;\nend', /^3: this loop does not set the exogenous variable g/],
  ['for a = [0.1 0.2]\nsteady;\nend', /^3: this loop does not set the parameter a/],
])('a variable is set like a parameter, or the reverse: %s', (rest, warning) =>
  expect(allWarnings(spending(rest))).toEqual(only(warning)),
);

test.each([
  'steady;\ng = 3;',
  'g = 3; size = 2*g;\ninitval; g = size; end; steady;',
  'steady;\ny = oo_.steady_state(1);\nsteady;',
  "for a = [0.1 0.2]\nset_param_value('a', a);\nsteady;\nend",
  'for g = 1:2\nsteady;\nend',
  'for g = [1 2]\noo_.exo_steady_state(1) = g;\nsteady;\nend',
  'var y;\nsteady;',
  'a = b; b = 0.1; a = b; steady;',
])('no warning for: %s', (rest) => expect(allWarnings(spending(rest))).toEqual(SILENT));
