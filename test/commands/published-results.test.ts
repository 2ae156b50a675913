import { expect, test } from 'vitest';
import { Interpreter } from '../../src/interpreter/interpreter.js';
import { MemoryHost } from '../../src/io/memory-host.js';

const RULE = `var y i; varexo e; parameters f; f = 0.3;
  model; y = y(-1) - i + e; i = f*y(-1); end; shocks; var e = 1; end;`;
const FORESEEN = `${RULE} shocks; var e; periods 2; values 1; end; perfect_foresight_setup(periods=5);`;
const WEIGHTED = `${RULE} optim_weights; y 1; i 1; end; osr_params f;`;
const PLANNED = `var y i; varexo e; model; y = 0.5*y(-1) - i + e; end; shocks; var e = 1; end;
  planner_objective y^2 + i^2; ramsey_model(planner_discount=0.9); stoch_simul(order=2, irf=0);`;
const BOUNDED = `var i; varexo e; model; [name='rule', relax='floor'] i = 0.5*i(-1) + e; [name='rule', bind='floor'] i = -1; end;
  occbin_constraints; name 'floor'; bind i < -1; relax i > -1; end; occbin_setup;`;

function published(text: string, kind: string) {
  const values: unknown[] = [];
  const host = new MemoryHost({ '/project/model.mod': text });
  new Interpreter({
    host,
    folder: '/project',
    onResult: (result) => result.kind === kind && values.push(result.value),
  }).run('model.mod');
  return values;
}

test.each([
  ['steadyState', RULE, 'steady;', 'ys = steady_(M_, options_, oo_);'],
  ['residuals', RULE, 'resid;', 'r = resid;'],
  ['stability', RULE, 'check;', 'roots = check(M_, options_, oo_);'],
  ['perfectForesight', FORESEEN, 'perfect_foresight_solver;', 'o = perfect_foresight_solver(M_, options_, oo_);'],
  ['extendedPath', RULE, 'extended_path(periods=3);', 's = extended_path([], 3, [], options_, M_, oo_);'],
  ['simpleRule', WEIGHTED, 'osr;', "r = osr({}, {'f'}, [1; 2], eye(2));"],
  ['welfare', PLANNED, 'evaluate_planner_objective;', 'w = evaluate_planner_objective(M_, options_, oo_);'],
  ['occbin', BOUNDED, 'occbin_solver;', '[o, out] = occbin.solver(M_, oo_, options_);'],
])('the command and its MATLAB function publish the same %s', (kind, model, command, call) => {
  const [byCommand, byFunction] = [command, call].map((last) => published(`${model}\n${last}\n`, kind));
  // Each run has a model of its own, so only the numbers can be compared.
  const numbers = (value: unknown) =>
    JSON.stringify(value, (key, part) =>
      ['constraints', 'parameters'].includes(key) && Array.isArray(part) ? undefined : part,
    );
  expect(byCommand).toHaveLength(1);
  expect(numbers(byFunction)).toBe(numbers(byCommand));
});
