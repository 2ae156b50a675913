import { describe, expect, it } from 'vitest';
import { failureOf, runMod } from '../support/run-mod.js';

const closeTo = (values: number[], digits = 8) => values.map((value) => expect.closeTo(value, digits));
const DATA = Array.from({ length: 12 }, (_, t) => Math.sin(t * t + 1));
const files = { 'd.csv': ['y', ...DATA].join('\n') };
const AUTOREGRESSION = `var y; varexo e; parameters r; r = 0.5;
  model; y = 1 + r*y(-1) + e; end; shocks; var e = 1; end; varobs y;\n`;

describe('after stoch_simul(loglinear)', () => {
  const solved = `var y; varexo e; model; log(y) = 1 + 0.5*log(y(-1)) + e; end;
    initval; y = 7; end; steady; shocks; var e = 0.01; end; stoch_simul(order=1, loglinear, irf=0);\n`;

  it.each(['', 'steady;', 'initval; y = 7; end;'])('the rule is centred on the logarithm once: %s', (between) => {
    const { oo_, workspace } = runMod(`${solved} ${between} forecast(periods=2);
      path = simult_(M_, options_, 2, oo_.dr, [1; 0], 1);`);
    expect(oo_.forecast.Mean.y).toEqual(closeTo([2, 2]));
    expect(workspace.path).toEqual(closeTo([2, 3, 2.5]));
  });

  it('initval is in levels', () => {
    const { oo_ } = runMod(`${solved} initval; y = 1; end; simul(periods=2);`);
    expect(oo_.endo_simul).toEqual(closeTo([0, 1, 1.5].map(Math.exp)));
  });

  it('endval keeps the level before it', () => {
    const { oo_ } = runMod(`${solved} endval; e = 0.1; end; steady; simul(periods=2);`);
    expect(oo_.endo_simul).toEqual(closeTo([2, 2.1, 2.15].map(Math.exp)));
  });

  it('loaded values are in levels', () => {
    const text = `${solved} load_params_and_steady_state('v.txt'); simul(periods=1);`;
    expect(runMod(text, { files: { 'v.txt': 'y 1' } }).oo_.endo_simul).toEqual(closeTo([1, Math.E]));
  });
});

describe('results of an earlier command', () => {
  const ramsey = `var pi x u; varexo e; model(linear); pi = 0.99*pi(+1) + 0.1*x + u; u = 0.6*u(-1) + e; end;
    shocks; var e = 1; var e; periods 1; values 1; end;
    planner_objective pi^2 + 0.25*x^2; ramsey_model(planner_discount=0.99);`;
  const welfare = (commands: string) =>
    runMod(`${ramsey} ${commands} evaluate_planner_objective;`).oo_.planner_objective_value;

  it.each(['stoch_simul(periods=200, irf=0);', 'extended_path(periods=2, solver_periods=5);'])(
    'do not make welfare take the path of %s for a foreseen one',
    (simulation) => {
      expect(welfare(`simul(periods=20); ${simulation}`)).toEqual(welfare(''));
      expect(welfare(`simul(periods=20); ${simulation} simul(periods=20);`)).toEqual(welfare('simul(periods=20);'));
    },
  );

  it('do not pass for the forecasts of a recursive estimation', () => {
    const { workspace, oo_ } = runMod(
      `${AUTOREGRESSION} estimated_params; r, beta_pdf, 0.5, 0.1; end;
      estimation(datafile=d, mh_replic=40, sub_draws=5, forecast=1);
      estimation(mh_replic=0, nobs=[8 9]);
      roots = [oo_recursive_{8}.posterior_mode.parameters.r, oo_recursive_{9}.posterior_mode.parameters.r];`,
      { files },
    );
    expect(oo_.RecursiveForecast.Mean.y).toEqual(
      closeTo(workspace.roots.map((r: number, k: number) => 1 + r * DATA[7 + k])),
    );
  });
});

describe('what would give no meaningful result', () => {
  it.each([
    ['homotopy_setup; r, 0.1, 0.9; end; steady(homotopy_mode=1, homotopy_steps=0);', 'homotopy_steps must be'],
    ['options_.homotopy_values = [4 7 0.1 0.9];\nsteady(homotopy_mode=1);', 'type 4 and number 7'],
    ['stoch_simul(ar=1e8);', 'must be at most 1,000,000'],
    ['options_.ar = 1e8;\ncalib_smoother(datafile=d);', 'must be at most 1,000,000'],
    ['stoch_simul(conditional_variance_decomposition=[1 1e12]);', 'must be at most 1,000,000'],
    ['calib_smoother(datafile=d, filter_step_ahead=[1e12]);', 'must be at most 1,000,000'],
  ])('is refused: %s', (commands, message) => {
    expect(failureOf(AUTOREGRESSION + commands, { files }).message).toContain(message);
  });

  it('gets a warning if it is a correlation above 1', () => {
    const warnings = (correlation: number) =>
      runMod(`var y; varexo e u; model; y = e - u; end; shocks; var e = 0.3; var u = 0.7; corr e, u = ${correlation}; end;
        stoch_simul(irf=0, nodecomposition);`).host.warnings;
    expect(warnings(1)).toEqual([]);
    expect(warnings(2)).toEqual([expect.stringContaining('not positive semidefinite')]);
  });
});

it.each([
  `conditional_forecast_paths; var y; periods 1; values 0; end;
    conditional_forecast(parameter_set=calibration, controlled_varexo=(e), periods=3);`,
  'stoch_simul(periods=120);',
  'series = extended_path([], 3, zeros(3, 1), options_, M_, oo_);',
])('a command says that it leaves out a deterministic path: %s', (command) => {
  const { host } = runMod(`var y; varexo e; varexo_det d; model; y = 0.5*y(-1) + e + d; end;
    shocks; var e = 1; var d; periods 2; values 1; end;\n${command}`);
  expect(host.warnings).toEqual([expect.stringContaining('holds the varexo_det variables')]);
});

it('a shock in period 0 gets a warning, and histval does its work', () => {
  const lagged = 'var y; varexo e; model; y = 0.5*y(-1) + e(-1); end;';
  const { host } = runMod(`${lagged} shocks; var e; periods 0; values 1; end; simul(periods=2);`);
  expect(host.warnings).toEqual([expect.stringContaining('e in period 0 has no effect')]);
  expect(runMod(`${lagged} histval; e(0) = 1; end; simul(periods=2);`).workspace.y).toEqual(closeTo([0, 1, 0.5]));
});

it('smoother2histval(invars) fills every lag, and says that Dynare does not', () => {
  const { M_, host } = runMod(
    `var y; varexo e; model; y = 0.5*y(-1) + 0.2*y(-2) + e; end; shocks; var e = 1; end; varobs y;
    calib_smoother(datafile=d); smoother2histval(invars=(y));`,
    { files },
  );
  expect(M_.endo_histval).toEqual(closeTo([DATA[11], DATA[10]]));
  expect(host.warnings).toEqual([expect.stringContaining('Dynare 5.3 leaves them')]);
});
