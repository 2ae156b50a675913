import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paddingOf } from '../../src/matlab/arrays/spare-rows.js';
import { run } from '../io/support.js';
import { runMod } from '../support/run-mod.js';

/** Each step is done to x as written, and to y by code that always makes a new array. */
const MATRIX_STEPS = [
  ['x(end+1,:) = [k 2 3];', 'y = [y(:,:); k 2 3];'],
  ['x = [x; k 5 6; 7 8 k];', 'y = [y(:,:); k 5 6; 7 8 k];'],
  ['x = vertcat(x, x(end,:) + k);', 'y = [y(:,:); y(end,:) + k];'],
  ['x(end+3,2) = k;', 'y = [y(:,:); 0 0 0; 0 0 0; 0 k 0];'],
  ['x(end,3) = x(end-1,2) + x(end-k);', 'y = [y(1:end-1,:); y(end,1:2), y(end-1,2) + y(end-k)];'],
  ['x(k,:) = [];', 'y = y([1:k-1, k+1:end],:);'],
  ['x = [x; [k 1i 1]];', 'y = [y(:,:); k 1i 1];'],
  ['x = [x; []];', ''],
  ['x(1,1) = sum(x(:,2));', 'y = [sum(y(:,2)), y(1,2:3); y(2:end,:)];'],
  ['keptX = x;', 'keptY = y;'],
];
const CELL_STEPS = [
  ["x(end+1,:) = {k, 'a'};", "y = [y(:,:); {k, 'a'}];"],
  ['x = [x; {[k 1], x{end,1}}];', 'y = [y(:,:); {[k 1], y{end,1}}];'],
  ['x{end+1,2} = k;', 'y = [y(:,:); {[], k}];'],
  ['x{end,1}(end+1) = k;', 'y = [y(1:end-1,:); {[y{end,1} k], y{end,2}}];'],
  ['x(1,:) = x(end,:);', 'y = [y(end,:); y(2:end,:)];'],
  ['keptX = x;', 'keptY = y;'],
];
const VECTOR_STEPS = [
  ['x = [x k k];', 'y = [y(:,:) k k];'],
  ['x(end) = [];', 'y = y(1:end-1);'],
  ['x(k) = [];', 'y = y([1:k-1, k+1:end]);'],
  ['x(end+2) = k;', 'y = [y(:,:) 0 k];'],
  ['x = [x x(1:k)];', 'y = [y(:,:) y(1:k)];'],
  ['keptX = x;', 'keptY = y;'],
];

describe.each(['x', 's.a', 'c{2}', 'r(2).a'])('growth in place of %s gives what copying gives', (holder) => {
  test.each([
    ['a matrix', 'reshape(1:600, [], 3)', MATRIX_STEPS],
    ['a cell', 'num2cell(reshape(1:600, [], 2))', CELL_STEPS],
    ['a vector', '1:200', VECTOR_STEPS],
  ] as const)('%s', (_, start, steps) => {
    const program = fc.array(fc.tuple(fc.constantFrom(...steps), fc.integer({ min: 1, max: 9 })), {
      minLength: 10,
      maxLength: 30,
    });
    const agrees = fc.property(program, (chosen) => {
      const body = chosen.map(([[x, y], k]) => `k = ${k}; ${x} ${y}`).join('\n');
      const code = `x = ${start}; y = ${start}; keptX = 0; keptY = 0;\n${body}\nsame = isequal(x, y) && isequal(keptX, keptY);`;
      expect(run(code.replaceAll(/\bx\b/g, holder)).get('same')).toBe(true);
    });
    fc.assert(agrees, { seed: 1, numRuns: 25 });
  });
});

test.each([
  ['[]', 'x(end+1,:) = [i i i]'],
  ['[1 1]', 'x(size(x, 1) + 1, :) = x(end,:) / 2'],
  ['[]', 'x(i,1) = i; x(i,2) = x(i,1)'],
  ['[]', 'x = [x; i i]'],
  ["''", "x = [x; 'abc']"],
  ['{}', "x = vertcat(x, {i, 'a'})"],
  ['{}', 'x{i,1} = i; x{i,2} = x{i,1}'],
])('a loop from %s of %s leaves the array with spare rows', (start, step) => {
  const { base } = run(`x = ${start}; for i = 1:1000, ${step}; end`).engine;
  expect(paddingOf(base.get('x')!)).not.toBeNull();
});

test('appending keeps the rules of concatenation', () => {
  const { get } = run(`
    a = 1:200; a = [a int8(1)];
    b = repmat('a', 200, 1); b = [b; 'bc'];
    c = num2cell(1:200); c = [c 5];
    d = zeros(20, 20); d = cat(3, d, ones(20)); d = cat(3, d, 2 * ones(20));
    e = struct('p', num2cell(1:200), 'q', 0); e = [e struct('q', 1, 'p', 2)];
    f = string(1:200); f = [f "z"];`);
  expect(get('{class(a), size(b), c{end}, d(1,1,:), e(end).p, char(f(end))}').flat(3)).toEqual([
    'int8',
    201,
    2,
    5,
    0,
    1,
    2,
    2,
    'z',
  ]);
  expect(() => run('x = zeros(200, 2); x = [x; 1];')).toThrow(/cannot be joined/);
  expect(() => run("x = struct('p', num2cell(1:200)); x = [x struct('q', 1)];")).toThrow(/same fields/);
});

test('the array is read before the parts that are appended to it', () => {
  const files = { 'change.m': 'function y = change\nglobal x\nx(1) = -1; y = 7;' };
  expect(run('global x; x = 1:200; x(2) = 2; x = [x change];', files).get('x([1 end])').flat()).toEqual([1, 7]);
  const own = { 'horzcat.m': 'function y = horzcat(a, b)\ny = b;' };
  expect(run('x = 1:200; x = horzcat(x, 3);', own).get('x')).toBe(3);
});

test('setting a parameter in place leaves earlier copies of M_ as they were', () => {
  const { workspace } = runMod(`var y; varexo e; parameters a b; a = 1; b = 2;
    first = M_; list = M_.params;
    a = 3; second = M_.params;
    set_param_value('b', 4);
    model; y = a*b*e; end;
    seen = [first.params' list' second' M_.params'];`);
  expect(workspace.seen.flat()).toEqual([1, 2, 1, 2, 3, 2, 3, 4]);
});
