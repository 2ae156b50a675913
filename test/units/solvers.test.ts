// No units change a result. SADDLEPATH_TRIALS sets the number of rescalings of each model.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pipelineOf } from '../support/compile-model.js';
import { failureOf, runMod } from '../support/run-mod.js';
import { GROWTH_CAPITAL, MODELS } from './models.js';
import { type Exponents, PLAIN, anyExponents, declaredNames, rescale, unitOf } from './rescale.js';

const numRuns = Number(process.env.SADDLEPATH_TRIALS ?? 5);
const timeout = 5000 * numRuns;

type Run = ReturnType<typeof runMod>;
/** Lists of numbers in the plain model's units, by what they are. */
type Reader = (run: Run, unit: (name: string) => number) => Record<string, number[]>;

function forAnyUnits(template: string, check: (exponents: Exponents) => void): void {
  // Units that are only a little apart take other ways through the solvers.
  const exponents = fc.oneof(...[12, 12, 6, 3].map((largest) => anyExponents(template, largest)));
  fc.assert(fc.property(exponents, check), { seed: 1, numRuns, endOnFailure: true });
}

function largestGap(found: number[], expected: number[]): number {
  return Math.max(0, ...expected.map((value, k) => Math.abs(found[k] - value) / (1e-3 + Math.abs(value))));
}

function expectSameResults(template: string, read: Reader): void {
  const observe = (exponents: Exponents) => {
    const run = runMod(rescale(template, exponents));
    return { numbers: read(run, (name) => unitOf(exponents, name)), warnings: run.host.warnings };
  };
  const plain = observe(PLAIN);
  forAnyUnits(template, (exponents) => {
    const { numbers, warnings } = observe(exponents);
    expect(warnings).toEqual(plain.warnings);
    for (const [what, expected] of Object.entries(plain.numbers)) {
      expect(numbers[what], what).toHaveLength(expected.length);
      expect(largestGap(numbers[what], expected), what).toBeLessThan(1e-7);
    }
  });
}

const declared = ({ M_ }: Run): string[] => [M_.endo_names].flat().slice(0, M_.orig_endo_nbr);

const byVariable =
  (field: string): Reader =>
  (run, unit) =>
    Object.fromEntries(
      declared(run).map((name, i) => {
        const rows = field.split('.').reduce((value, key) => value[key], run);
        return [`${field} of ${name}`, [rows[i]].flat().map((value) => value * unit(name))];
      }),
    );

const together =
  (...readers: Reader[]): Reader =>
  (run, unit) =>
    Object.assign({}, ...readers.map((read) => read(run, unit)));

const finiteRoots: Reader = ({ workspace }) => ({
  roots: [workspace.moduli].flat().filter((modulus) => modulus > 1e-3 && modulus < 1e3),
});

const shocksOf = (template: string) => declaredNames(template).filter((name) => ['e', 'u'].includes(name));

const variances = (template: string) =>
  `shocks; ${shocksOf(template)
    .map((name) => `var ${name}; stderr <<${name}: 0.05>>;`)
    .join(' ')} end;`;

const surprises = (template: string) =>
  `shocks; ${shocksOf(template)
    .map((name, k) => `var ${name}; periods ${k + 1}; values <<${name}: 0.05>>;`)
    .join(' ')} end;`;

describe.each(Object.entries(MODELS))('%s', (_, model) => {
  // A path under several large shocks takes in every coefficient of the rule, whatever its auxiliary variables are.
  test.each([1, 2, 3])('has the same steady state, roots and rule at order %d', { timeout }, (order) => {
    const shocks = [0.1, -0.2, 0.15, 0.05, -0.1, 0.2].map((size, t) =>
      shocksOf(model).map((name, k) => `<<${name}: ${size * Math.cos(k * t)}>>`),
    );
    expectSameResults(
      `${model} steady; check; ${variances(model)}
      stoch_simul(order=${order}, irf=0, nomoments);
      moduli = sort(abs(oo_.dr.eigval));
      path = simult_(M_, options_, oo_.dr.ys, oo_.dr, [${shocks.join('; ')}], options_.order);`,
      together(byVariable('oo_.steady_state'), byVariable('workspace.path'), finiteRoots),
    );
  });

  test('has the same perfect-foresight path', { timeout }, () => {
    expectSameResults(
      `${model} steady; ${surprises(model)} perfect_foresight_setup(periods=25); perfect_foresight_solver;`,
      byVariable('oo_.endo_simul'),
    );
  });
});

test('the plain growth model has the steady state of its closed form', () => {
  const { oo_ } = runMod(rescale(`${MODELS['growth from rough guesses']} steady;`));
  expect(oo_.steady_state[1]).toBeCloseTo(GROWTH_CAPITAL, 11);
});

const FLOOR = (rule: string, bound: string) => `
  var x p r; varexo e;
  model;
    {{ x = x(+1) - (r - p(+1) - 0.01) + e }};
    {{ p = 0.99*p(+1) + 0.1*x }};
    ${rule}
  end;
  ${bound}
  initval; [[ r = 0.01 ]]; end;
  steady;`;

const PLANNER = (slope: string) => `
  var x p v; varexo e;
  model;
    {{ p = 0.99*p(+1) + 0.1*${slope} + v }};
    {{ v = 0.6*v(-1) + e }};
  end;
  shocks; var e; stderr <<e: 0.1>>; end;`;

const RESPONSE = 'path = simult_(M_, options_, oo_.dr.ys, oo_.dr, [<<e: 0.1>>; 0; 0; 0], 1);';
const responses = byVariable('workspace.path');

const GROWTH = MODELS['growth from rough guesses'];

test.each<[string, string, Reader]>([
  [
    'a transition from far away',
    `${GROWTH} steady; histval; k(0) = <<k: 0.2>>; z(0) = <<z: -0.5>>; end;
    perfect_foresight_setup(periods=60); perfect_foresight_solver;`,
    byVariable('oo_.endo_simul'),
  ],
  [
    'a linear approximation to a path',
    `${GROWTH} steady; ${surprises(GROWTH)} perfect_foresight_setup(periods=20); perfect_foresight_solver(linear_approximation);`,
    byVariable('oo_.endo_simul'),
  ],
  [
    'an extended path',
    `${GROWTH} steady; ${variances(GROWTH)} extended_path(periods=5, solver_periods=30);`,
    byVariable('oo_.endo_simul'),
  ],
  [
    'a path with expectation errors',
    `${GROWTH} steady; shocks(learnt_in=3); var e; periods 4; values <<e: 0.1>>; end;
    perfect_foresight_with_expectation_errors_setup(periods=20); perfect_foresight_with_expectation_errors_solver;`,
    byVariable('oo_.endo_simul'),
  ],
  [
    'a scenario with a target',
    `${GROWTH} steady; d = dates('2020Q1'):dates('2021Q4');
    plan = flip_plan(init_plan(d), 'y', 'e', 'surprise', d(1:2), <<y: 1.6>>);
    det_cond_forecast(plan, dseries(oo_.steady_state', '2019Q4', M_.endo_names));`,
    byVariable('oo_.endo_simul'),
  ],
  [
    'a steady state within bounds',
    `var x gap; model; [mcp='x > 0'] {{ x^3 + x + 1 = 0.5*gap }}; {{ gap = 0.5*gap(-1) + 0.2 + x }}; end;
    initval; [[ x = 1 ]]; [[ gap = 1 ]]; end; steady(solve_algo=10);`,
    byVariable('oo_.steady_state'),
  ],
  [
    'the response to a foreseen shock',
    `${GROWTH.replace('varexo e;', 'varexo e; varexo_det g;').replace('c + k =', 'c + k + g =')}
    shocks; var g; periods 3; values <<g: 0.1>>; end; stoch_simul(order=1, irf=0, nomoments);
    path = <<g: 0.1>>*[oo_.dr.ghud{:}]; path = path(oo_.dr.inv_order_var, :);`,
    responses,
  ],
  [
    'the welfare of a planner who saves',
    `var c k z; varexo e;
    model; {{ c + k = exp(z)*k(-1)^0.3 + 0.9*k(-1) }}; {{ z = 0.8*z(-1) + e }}; end;
    planner_objective -1/(c/<<c: 1>>); initval; [[ c = 1 ]]; [[ k = 2 ]]; end; ${variances(GROWTH)}
    ramsey_model(planner_discount=0.97); stoch_simul(order=2, irf=0, nomoments); evaluate_planner_objective;`,
    together(byVariable('oo_.steady_state'), ({ oo_ }) => ({
      welfare: [oo_.planner_objective_value.conditional.steady_initial_multiplier],
    })),
  ],
  [
    'a steady state by homotopy',
    `${GROWTH} homotopy_setup; alpha, 0.3, 0.6; end; steady(homotopy_mode=1, homotopy_steps=4);`,
    byVariable('oo_.steady_state'),
  ],
  [
    'a complementarity condition',
    `${FLOOR("[mcp='r > 0'] {{ r = 0.01 + 1.5*p + 0.5*x }};", '')}
    shocks; var e; periods 1:4; values <<e: -0.03>>; end;
    perfect_foresight_setup(periods=20); perfect_foresight_solver(lmmcp);`,
    byVariable('oo_.endo_simul'),
  ],
  [
    'an occasionally binding constraint',
    `var x p r shadow v; varexo e;
    model;
      {{ x = x(+1) - (r - p(+1) - 0.01) + v }};
      {{ p = 0.99*p(+1) + 0.1*x }};
      {{ shadow = 0.01 + 1.5*p + 0.5*x }};
      {{ v = 0.7*v(-1) + e }};
      [name='rate', relax='floor'] {{ r = shadow }};
      [name='rate', bind='floor'] {{ r = 0 }};
    end;
    occbin_constraints; name 'floor'; bind shadow <= 0; relax shadow > 0; end;
    steady; shocks(surprise); var e; periods 1; values <<e: -0.03>>; end;
    occbin_setup; occbin_solver(simul_periods=15); path = oo_.occbin.simul.piecewise';`,
    byVariable('workspace.path'),
  ],
  [
    'discretion',
    `${PLANNER('x')} planner_objective (p/<<p: 1>>)^2 + 0.25*(x/<<x: 1>>)^2;
    discretionary_policy(planner_discount=0.99, instruments=(x), irf=0, nomoments); ${RESPONSE}`,
    responses,
  ],
  [
    'commitment',
    `${PLANNER('log(x)')} planner_objective (p/<<p: 1>>)^2 + 0.25*(x/<<x: 1>> - 1.3)^2;
    initval; [[ x = 1.1 ]]; [[ p = 0.1 ]]; end;
    ramsey_model(planner_discount=0.99); stoch_simul(order=1, irf=0, nomoments); ${RESPONSE}`,
    together(responses, byVariable('oo_.steady_state')),
  ],
  [
    'commitment with a steady state for each value of the instrument',
    `${PLANNER('log(x)')} planner_objective (p/<<p: 1>>)^2 + 0.25*(x/<<x: 1>> - 1.3)^2;
    steady_state_model; [[ v = 0 ]]; [[ p = 10*log(x) ]]; end;
    initval; [[ x = 1.1 ]]; end;
    ramsey_model(planner_discount=0.99, instruments=(x)); stoch_simul(order=1, irf=0, nomoments); ${RESPONSE}`,
    together(responses, byVariable('oo_.steady_state')),
  ],
  [
    'a rule in logarithms',
    `${GROWTH.replace('exp(z)', 'z').replace('z = rho*z(-1)', 'log(z) = rho*log(z(-1))').replace('z = 0.1', 'z = 1.1')}
    ${variances(GROWTH)} stoch_simul(order=1, loglinear, irf=0, nomoments); ${RESPONSE}`,
    (run) => ({ changes: run.workspace.path.flatMap((row) => row.map((value) => value - row[0])) }),
  ],
])('%s is the same in any units', { timeout }, (_, template, read) => expectSameResults(template, read));

const linear = (...equations: string[]) =>
  `var a b; varexo e; model(linear); ${equations.map((equation) => `{{ ${equation} }};`).join(' ')} end;
  stoch_simul(order=1, irf=0, nomoments);`;

test.each<[string, string, RegExp]>([
  ['an explosive model', linear('a = 1.2*a(-1) + e', 'b = 0.5*b(+1) + a'), /root 1.2 belongs to a\b/],
  ['an indeterminate one', linear('a = 0.2*a(-1) + e', 'b = 2*b(+1) + a'), /root 0.5 belongs to b\b/],
  ['a rank failure', linear('a = 1.2*a(-1) + e', 'b = 2*b(+1) + a'), /rank condition[^]*root 1.2 belongs to a\b/],
  ['a repeated equation', linear('a = 0.3*b(+1) + e', '0.1*a = 0.03*b(+1)'), /not independent[^]*repeat/],
  [
    'a wrong closed form',
    `${MODELS['growth in closed form'].replace('k = (alpha', 'k = 1.2*(alpha')} steady;`,
    /does not solve the static model[^]*equation 1/,
  ],
  [
    'a drift',
    `var a b; model; {{ a = a(-1) + b }}; {{ b = 0.5*b(-1) + 0.01 }}; end; steady;`,
    /a has a unit root and drifts/,
  ],
  [
    'a solution at infinity',
    `var c b; model; {{ 1/c = 0.98/c(+1) }}; {{ c + b = 1 + 1.02*b(-1) }}; end; initval; [[ c = 1 ]]; end; steady;`,
    /takes c to infinity/,
  ],
  [
    'static equations that the dynamic ones contradict',
    `var a; model; [static] {{ a = 2 }}; [dynamic] {{ a = 0.5*a(-1) + 1.2 }}; end; steady;`,
    /does not solve the \[dynamic\]/,
  ],
  [
    'the logarithm of a zero',
    `var a b gap; varexo e; model; {{ a = 0.15 + 0.5*a(-1) + e }}; {{ b = 0.2 }}; {{ gap = 0.1 + b - a }}; end;
    steady_state_model; [[ a = 0.3 ]]; [[ b = 0.2 ]]; [[ gap = 0.1 + b - a ]]; end; stoch_simul(order=1, loglinear);`,
    /that of gap is not/,
  ],
])('%s is refused in any units', { timeout }, (_, template, expected) => {
  forAnyUnits(template, (exponents) => {
    const error = failureOf(rescale(template, exponents));
    expect([error.message, ...error.notes].join('\n')).toMatch(expected);
  });
});

test.each(Object.entries(MODELS))(
  'the way that draws take solves %s the same in any units',
  { timeout },
  (_, model) => {
    const solve = (exponents: Exponents) => {
      const text = rescale(model, exponents);
      const { M_, oo_ } = runMod(text);
      const pipeline = pipelineOf(text, oo_.steady_state.slice(0, M_.orig_endo_nbr), {}, { patient: false });
      expect(pipeline.solve({ parameters: Float64Array.from([M_.params ?? []].flat()) })).toEqual(undefined);
      const { d } = pipeline.stateSpace();
      return pipeline.model.endogenous
        .slice(0, pipeline.model.declaredCount)
        .flatMap(({ name, index }) =>
          [pipeline.steadyState[index], d.get(index, 0) / unitOf(exponents, 'e')].map(
            (value) => value * unitOf(exponents, name),
          ),
        );
    };
    const plain = solve(PLAIN);
    forAnyUnits(model, (exponents) => void expect(largestGap(solve(exponents), plain)).toBeLessThan(1e-7));
  },
);

test('a model that is large enough for doubling', { timeout: 4 * timeout }, () => {
  // Eighty economies in a ring, each with two states and two forward-looking variables.
  const economies = Array.from({ length: 80 }, (_, k) => k);
  const equations = economies.map(
    (k) => `{{ p${k} = 0.99*p${k}(+1) + 0.1*x${k} }};
      {{ x${k} = x${k}(+1) - (r${k} - p${k}(+1)) + a${k} }};
      {{ r${k} = 0.5*r${k}(-1) + ${0.7 + k / 200}*p${k} }};
      {{ a${k} = ${0.3 + k / 200}*a${k}(-1) + 0.2*a${(k + 1) % 80}(-1) + ${k % 2 ? 'e' : 'u'} }};`,
  );
  const template = `var ${economies.map((k) => `p${k} x${k} r${k} a${k}`).join(' ')}; varexo e u;
    model(linear); ${equations.join('\n')} end;
    shocks; var e; stderr <<e: 1>>; var u; stderr <<u: 1>>; end;
    stoch_simul(order=1, irf=6, nomoments, noprint, nograph) p0 x7 r40 a79;`;
  expectSameResults(template, ({ oo_ }, unit) =>
    Object.fromEntries(
      Object.entries(oo_.irfs).map(([name, path]) => [name, path.map((value) => value * unit(name.split('_')[0]))]),
    ),
  );
});
