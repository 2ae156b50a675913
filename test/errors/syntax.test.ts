import { describe, expect, test } from 'vitest';
import { GROWTH, edited, outcome } from './faulty.js';

const checked = (edits: Record<string, string>, files = {}) => outcome('check', edited(GROWTH, edits), files);

test('the sound model gets no error and no warning', () => {
  expect(outcome('check', GROWTH)).toMatchObject({ errors: [], warnings: [] });
  expect(outcome('run', GROWTH)).toMatchObject({ errors: [], warnings: [] });
});

test('each semicolon, when it is missing, gives one error at its own place', () => {
  for (const { index } of GROWTH.matchAll(/;/g)) {
    const lines = GROWTH.slice(0, index).split('\n');
    const { errors } = outcome('check', GROWTH.slice(0, index) + GROWTH.slice(index + 1));
    const place = `m.mod:${lines.length}:${lines[lines.length - 1].length + 1}`;
    expect(errors).toEqual([expect.stringContaining(`${place}: missing ';' after`)]);
  }
});

test.each([
  ['exp(a)', 'exp(a', "12:8: this '(' is never closed"],
  ['exp(a)', 'exp(a))', "12:11: this ')' closes nothing"],
  ['exp(a)*k', 'exp(a) k', "12:12: expected ';', found 'k'"],
  ['order=1,', 'order=1', "24:21: missing ',' before 'irf'"],
  ['e;\nend;', 'e;', "8:1: this model block has no 'end;'"],
  ['stderr', 'stdev', "21:8: expected 'var', 'corr', 'stderr', 'periods' or 'values', found 'stdev'"],
])('%j written as %j', (from, to, error) => {
  expect(checked({ [from]: to }).errors).toEqual([`m.mod:${error}`]);
});

test.each([
  ['^alpha', '^alpah', '12:18', 'alpah', 'alpha'],
  ['exp(a)', 'exq(a)', '12:5', 'exq', 'exp'],
  ['var e;', 'var ee;', '21:5', 'ee', 'e'],
  [') y c', ') y cc', '24:32', 'cc', 'c'],
  ['irf=', 'irff=', '24:22', 'irff', 'irf'],
  ['model;', 'model(linaer);', '8:7', 'linaer', 'linear'],
  ['stoch_simul', 'stochsimul', '24:1', 'stochsimul', 'stoch_simul'],
  ['parameters', 'paramters', '3:1', 'paramters', 'parameters'],
  ['initval', 'initvals', '17:1', 'initvals', 'initval'],
  ['steady;', '@#inclde "x"', '23:1', '@#inclde', '@#include'],
  ['steady;', '@#define count = 1\n@{cuont}', '24:3', 'cuont', 'count'],
])('%j misspelt as %j', (from, to, place, written, meant) => {
  const { errors, full } = checked({ [from]: to });
  expect(errors).toEqual([expect.stringMatching(`^m.mod:${place}: .*'${written}'`)]);
  expect(full).toContain(`hint: did you mean '${meant}'?`);
});

test('a function of the user is no misspelt command', () => {
  expect(checked({ 'steady;': 'stedy;' }, { 'stedy.m': 'disp(1)' }).errors).toEqual([]);
});

test('an error shows its line, a caret, the tag and a hint', () => {
  expect(checked({ '^alpha': '^alpah' }).full).toBe(`m.mod:12:18: error: 'alpah' is not declared
    y = exp(a)*k(-1)^alpah;
                     ^~~~~
  in the equation [output]
  hint: did you mean 'alpha'?
`);
});

test('places lead through includes and loops, and a line that a loop repeats is reported once', () => {
  const included = '@#for i in 1:300\n#x@{i} = @{i}*rhoo;\n@#endfor\na = rho*a(-1) + e';
  const edits = { 'a = rho*a(-1) + e;': '@#include "parts/a.mod"', 'irf=': 'irff=' };
  expect(checked(edits, { 'parts/a.mod': included }).errors).toEqual([
    "parts/a.mod:2:15: 'rhoo' is not declared",
    "parts/a.mod:4:18: missing ';' after 'e'",
    "m.mod:24:22: 'irff' is not an option of stoch_simul",
  ]);
});

test('an error in an included file names each include that led to it', () => {
  const files = { 'a.mod': '\n@#include "b.mod"', 'b.mod': 'a = rhoo*a(-1) + e;' };
  expect(checked({ 'a = rho*a(-1) + e;': '@#include "a.mod"' }, files).full).toMatch(
    /^b.mod:1:5: .*\n {2}included from a.mod:2:1\n {2}included from m.mod:\d+:1\n/s,
  );
});

test.each(['check', 'run'] as const)('%s reports all the mistakes at once, and computes nothing', (verb) => {
  const edits = {
    'y a;': 'y a',
    '0.99;': '0.99',
    '^alpha': '^alpah',
    'var e;': 'var u;',
    irf: 'ifr',
    ') y c': ') q z',
  };
  const { errors, printed } = outcome(verb, edited(GROWTH, edits));
  const places = ['1:12', '5:12', '12:18', '21:5', '24:22', '24:30', '24:32'];
  expect(errors.map((error) => error.split(': ')[0])).toEqual(places.map((place) => `m.mod:${place}`));
  expect(printed).toBe('');
});

describe('the count of equations', () => {
  test('too few: the variables that compete for them, and the one without an equation of its own', () => {
    const { errors, full } = checked({ "[name='capital']\nk = y - c + (1 - delta)*k(-1);": '' });
    expect(errors).toEqual(['m.mod:8:1: the model has 3 equations for 4 endogenous variables']);
    expect(full).toContain('too few to determine c, k, y; no equation has k alone on its left');
  });

  test('too many: those that compete for a variable, and no others', () => {
    const { errors, full } = checked({ '+ e;': "+ e;\n[name='again'] a = e;" });
    expect(errors).toEqual(['m.mod:8:1: the model has 5 equations for 4 endogenous variables']);
    expect(full).toContain('too many for a: equation 4 (m.mod:15), equation 5 [again] (m.mod:16)\n');
  });
});

test.each([
  [{ 'beta = ': 'betta = ' }, /^m.mod:5:1: betta .* did you mean beta/],
  [{ 'var c': 'rho = 1;\nvar c', 'rho = 0.9;': '' }, /^m.mod:1:1: this does not set the parameter rho/],
  [{ 'beta = ': 'x = 1; beta = ' }, /^m.mod:5:8: this does not set the parameter beta/],
  [{ 'model;': 'a = 1;\nmodel;' }, /^m.mod:8:1: .* assigning to a makes a MATLAB variable/],
  [{ '0.99': '1 - rho/100' }, /^m.mod:5:1: beta becomes NaN, .* from rho/],
  [{ 'beta = 0.99;': '' }, /^m.mod:3:18: when steady runs, .* no value: beta$/],
])('check warns of a line that does not do what it seems to: %j', (edits, warning) => {
  expect(checked(edits).warnings[0]).toMatch(warning);
});

test('a parameter that is set in another way gets no warning', () => {
  expect(checked({ 'beta = 0.99;': "set_param_value('beta', 0.99);" }).warnings).toEqual([]);
  expect(checked({ 'beta = 0.99;': '' }, { 'm_steadystate.m': 'function m_steadystate' }).warnings).toEqual([]);
});

test('the invisible spaces of pasted text are blanks', () => {
  const edits = { varexo: '\u200bvarexo', 'exp(a)': '\u00a0exp(a)\u200b' };
  expect(checked(edits)).toMatchObject({ errors: [], warnings: [] });
});

test('a control character in a message is named, not sent to the terminal', () => {
  expect(outcome('check', '\x1b[32mvar y;').full).toMatch(/^m.mod:1:1: error: .*U\+001B/);
});

test('an empty file gets a warning', () => {
  expect(outcome('run', '\n').warnings).toEqual([expect.stringContaining('m.mod is empty')]);
});

test('a variable of the epilogue is not called undeclared in a decomposition', () => {
  const { errors } = outcome('run', `${GROWTH}epilogue; g = y/y(-1); end;\nplot_shock_decomposition g h;`);
  expect(errors).toEqual(["m.mod:26:28: 'h' is not declared"]);
});
