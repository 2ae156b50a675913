// Whole files are run twice: as written, and with every variable, shock, observable and equation in other units.
// SADDLEPATH_TRIALS sets the number of trials of each.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/numeric/random.js';
import { failureOf, runMod } from '../support/run-mod.js';
import { type Exponents, PLAIN, anyExponents, declaredNames, rescale, unitOf } from './rescale.js';

const RUNS = Number(process.env.SADDLEPATH_TRIALS ?? 4);
const PERIODS = 30;

const deviations = (of: Record<string, number>) =>
  Object.entries(of)
    .map(([name, value]) => `var ${name}; stderr <<${name}: ${value}>>;`)
    .join(' ');

/** Correlated shocks, one without variance, and a lag that is known a period ahead. */
const KEYNESIAN = `
  var y p r g u old idle; varexo eg eu er ei; parameters rho; rho = 0.8;
  model(linear);
    {{ y = 0.7*y(+1) + 0.25*y(-1) - 0.5*(r - p(+1)) + g + idle }};
    {{ p = 0.9*p(+1) + 0.1*y + u }};
    {{ r = 0.6*r(-1) + 0.4*(1.5*p + 0.5*y) + er }};
    {{ g = rho*g(-1) + eg }};
    {{ u = 0.5*u(-1) + 0.1*g(-1) + eu }};
    {{ old = y(-1) - 0.3*p(-2) }};
    {{ idle = 0.9*idle(-1) + ei }};
  end;
  shocks; ${deviations({ eg: 0.2, eu: 0.1, er: 0.15 })} corr eg, eu = 0.4; corr eu, er = -0.3; end;`;

/** Policy offsets the natural rate, so x and p are constant only because terms cancel, and so is the gap of twins. */
const CANCELLING = `
  var x p r n a b gap late; varexo e v; parameters rho; rho = 0.983;
  model(linear);
    {{ x = x(+1) - 0.7*(r - p(+1) - n) }};
    {{ p = 0.99*p(+1) + 0.13*x }};
    {{ r = 0.1*n + 0.9*n + 1.7*p }};
    {{ n = rho*n(-1) + e }};
    {{ a = 0.3*a(-1) + 0.7*n + v }};
    {{ b = 0.3*b(-1) + (0.7*n + v)/3 }};
    {{ gap = a - 3*b }};
    {{ late = 0.5*late(-1) + gap(-1) + x(-1) }};
  end;
  shocks; ${deviations({ e: 0.3, v: 0.2 })} end;`;

/** Two parts that no equation links, one of them without persistence. */
const APART = `
  var a b c z w; varexo e u v; parameters rho; rho = 0.95;
  model(linear);
    {{ a = rho*a(-1) - 0.4*b(-1) + e }};
    {{ z = 0.5*w(-1) + 0.2*c(-1) + u }};
    {{ b = 0.3*a(-1) + 0.5*b(-1) + 0.2*e }};
    {{ w = 0.7*c(-1) + v }};
    {{ c = u + 0.3*v }};
  end;
  shocks; ${deviations({ e: 0.3, u: 0.2, v: 0.5 })} corr e, u = 0.5; end;`;

const GROWTH = `
  var c k y z g nil square; varexo e u; parameters rho; rho = 0.9;
  model;
    {{ 1/c = 0.96/c(+1)*(0.3*y(+1)/k + 0.9) }};
    {{ y = exp(z)*k(-1)^0.3 }};
    {{ k = y - c - 0.1*g + 0.9*k(-1) }};
    {{ z = rho*z(-1) + e }};
    {{ g = 0.5*g(-1) + u }};
    {{ nil = y - c - 0.1*g + 0.9*k(-1) - k }};
    {{ square = 0.5*square(-1) + z^2 }};
  end;
  steady_state_model;
    [[ k = (0.3/(1/0.96 - 0.9))^(1/0.7) ]]; [[ y = k^0.3 ]]; [[ c = y - 0.1*k ]]; z = 0; g = 0; nil = 0; square = 0;
  end;
  shocks; ${deviations({ e: 0.02, u: 0.05 })} corr e, u = 0.3; end;`;

/** Two random walks, with cointegrated levels, a growth rate and a stationary spread. */
const TRENDS = `
  var gdp trend gap rate level growth spread; varexo e u v s; parameters rho; rho = 0.7;
  model(linear);
    {{ gdp = 0.5*gdp(-1) + 0.3*gdp(+1) + 0.2*trend + gap }};
    {{ trend = trend(-1) + e }};
    {{ gap = rho*gap(-1) + v }};
    {{ rate = 0.5*rate(-1) + 0.4*trend + level + u }};
    {{ level = level(-1) + 0.2*gap(-1) + s }};
    {{ growth = gdp - gdp(-1) }};
    {{ spread = gdp - trend }};
  end;
  shocks; ${deviations({ e: 0.3, u: 0.1, v: 0.2, s: 0.05 })} end;`;

/** A trend whose slope is a random walk, and apart from it roots at 1 and -1. */
const DOUBLE_ROOT = `
  var y mu slope cycle q; varexo e u v s; parameters rho; rho = 0.6;
  model(linear);
    {{ y = mu + cycle }};
    {{ mu = mu(-1) + slope(-1) + e }};
    {{ slope = slope(-1) + u }};
    {{ cycle = rho*cycle(-1) + v }};
    {{ q = q(-2) + s }};
  end;
  shocks; ${deviations({ e: 0.1, u: 0.05, v: 0.4, s: 0.3 })} end;`;

const FLOOR = `
  var y p r n g u; varexo eg eu er; parameters rho; rho = 0.8;
  model;
    {{ y = 0.7*y(+1) + 0.2*y(-1) - 0.5*(r - p(+1)) + g }};
    {{ p = 0.9*p(+1) + 0.05*y + u }};
    {{ n = 0.5*n(-1) + 0.5*(1.5*p + 0.5*y) + er }};
    {{ g = rho*g(-1) + eg }};
    {{ u = 0.5*u(-1) + eu }};
    [name='rate', relax='floor'] {{ r = n }};
    [name='rate', bind='floor'] {{ r = -0.4 }};
  end;
  occbin_constraints; name 'floor'; bind n < <<n: -0.4>>; end;
  shocks; ${deviations({ eg: 0.15, eu: 0.1, er: 0.1 })} end;`;

interface Observed {
  names: string[];
  /** Whether some observations are missing, the first among them. */
  gaps?: boolean;
}

function sampleOf({ names, gaps }: Observed): number[][] {
  const random = new Random(3);
  return names.map((_, i) => {
    let last = 0;
    return Array.from({ length: PERIODS }, (_, t) => {
      last = 0.6 * last + 0.3 * random.normal();
      return gaps && (t === 5 || (t + 2 * i) % 7 === 0 || (i === 1 && t > 18)) ? NaN : last;
    });
  });
}

function filesOf(observed: Observed | undefined, exponents: Exponents): Record<string, string> {
  if (!observed) return {};
  const series = sampleOf(observed);
  const lines = observed.names.map((name, i) => `${name} = [${series[i].map((x) => x / unitOf(exponents, name))}]';`);
  return { 'data.m': lines.join('\n') };
}

type Tree = number | null | Tree[];

/** Every result as a list of numbers in the units of the template, with null for NaN. */
function results(template: string, exponents: Exponents, observed?: Observed) {
  const { M_, oo_, host } = runMod(rescale(template, exponents), { files: filesOf(observed, exponents) });
  const names: string[] = M_.endo_names.slice(0, M_.orig_endo_nbr);
  const units = names.map((name) => unitOf(exponents, name));
  const found: Record<string, (number | null)[]> = {};
  const put = (key: string, values: Tree | undefined, unit = 1) => {
    if (values !== undefined) found[key] = [values].flat(4).map((x) => (x === null ? null : (x as number) * unit));
  };
  const byRow = (key: string, rows?: Tree[]) => names.forEach((name, i) => put(`${key} ${name}`, rows?.[i], units[i]));
  const byName = (key: string, fields: Record<string, Tree> = {}) => {
    for (const name of declaredNames(template)) put(`${key} ${name}`, fields[name], unitOf(exponents, name));
  };
  byRow('mean', oo_.mean);
  byRow(
    'var',
    oo_.var?.map((row: Tree[]) => row.map((x, j) => (x === null ? x : (x as number) * units[j]))),
  );
  for (const key of ['autocorr', 'variance_decomposition', 'conditional_variance_decomposition', 'skewness'])
    put(key, oo_[key]);
  put('shares with errors', oo_.variance_decomposition_ME);
  names.forEach((name, i) => put(`spectrum ${name}`, oo_.SpectralDensity?.density[i], units[i] ** 2));
  for (const [key, series] of Object.entries(oo_.irfs ?? {}))
    put(key, series as Tree, unitOf(exponents, key.split('_')[0]));
  for (const key of [
    'SmoothedVariables',
    'SmoothedShocks',
    'SmoothedMeasurementErrors',
    'UpdatedVariables',
    'FilteredVariables',
  ])
    byName(key, oo_[key]);
  byRow('decomposition', oo_.shock_decomposition);
  byRow('revisions', oo_.FilteredVariablesShockDecomposition?.[0]);
  names.forEach((name, i) => put(`uncertainty ${name}`, oo_.Smoother?.State_uncertainty?.[i][i], units[i] ** 2));
  for (const key of ['Mean', 'HPDinf']) byName(`forecast ${key}`, oo_.forecast?.[key]);
  for (const key of ['Mean', 'ci']) byName(`conditional ${key}`, oo_.conditional_forecast?.cond[key]);
  if (observed && oo_.likelihood_at_initial_parameters !== undefined) {
    const counts = sampleOf(observed).map((series) => series.filter(Number.isFinite).length);
    const jacobian = observed.names.reduce((sum, name, i) => sum + counts[i] * Math.log(unitOf(exponents, name)), 0);
    put('likelihood', oo_.likelihood_at_initial_parameters + jacobian);
  }
  return { found, warnings: host.warnings.map((text) => text.replace(/-?[\d.]+(e[+-]?\d+)?/g, '#')) };
}

interface Comparison {
  observed?: Observed;
  /** Results that the run must have, by the start of their names. */
  has: string[];
  /** Brings a result that by convention depends on the units to one that does not. */
  adjust?: (found: Record<string, (number | null)[]>, exponents: Exponents) => void;
}

function expectUnitFree(template: string, { observed, has, adjust }: Comparison) {
  const plain = results(template, PLAIN, observed);
  adjust?.(plain.found, PLAIN);
  for (const start of has) expect(Object.keys(plain.found).join()).toContain(start);
  const property = fc.property(anyExponents(template), (exponents) => {
    const { found, warnings } = results(template, exponents, observed);
    adjust?.(found, exponents);
    expect(warnings).toEqual(plain.warnings);
    expect(Object.keys(found)).toEqual(Object.keys(plain.found));
    for (const [key, values] of Object.entries(plain.found)) {
      const tolerance = 1e-8 * Math.max(1e-3, ...values.map((x) => Math.abs(x ?? 0)));
      const differs = (x: number | null, k: number, y = found[key][k]) =>
        x === null || y === null ? x !== y : !(Math.abs(x - y) <= tolerance);
      if (values.some((x, k) => differs(x, k))) expect({ [key]: found[key] }).toEqual({ [key]: values });
    }
  });
  fc.assert(property, { seed: 13, numRuns: RUNS, endOnFailure: true });
  return plain;
}

describe('moments and responses', { timeout: 5000 + 500 * RUNS }, () => {
  const models = Object.entries({ KEYNESIAN, CANCELLING, APART, GROWTH, TRENDS, DOUBLE_ROOT });
  const has = ['var', 'autocorr', 'variance_decomposition'];

  describe.each([
    'order=1, irf=6, conditional_variance_decomposition=[1 2 9], spectral_density, filtered_theoretical_moments_grid=8',
    'order=1, irf=0, hp_filter=1600, filtered_theoretical_moments_grid=64',
    'order=1, irf=0, periods=150',
  ])('under %s', (options) => {
    test.each(models)(
      'of %s',
      (_, model) => void expectUnitFree(`${model} stoch_simul(${options}, nograph);`, { has }),
    );
  });

  test.each([
    'order=2, irf=3, replic=4',
    'order=2, irf=0, pruning',
    'order=3, irf=0, pruning',
    'order=2, irf=0, periods=150',
  ])(
    'under %s',
    (options) => void expectUnitFree(`${GROWTH} stoch_simul(${options}, nograph);`, { has: ['mean', 'var'] }),
  );

  test('at order 2 with unit roots', () => {
    const model = TRENDS.replace('(linear)', '')
      .replace('gdp - trend', 'gdp - trend + gap^2')
      .replace('+ level + u', '+ u')
      .replace('0.4*trend', 'gap*trend');
    const { found } = expectUnitFree(`${model} stoch_simul(order=2, pruning, irf=0);`, { has: ['mean'] });
    expect([found['mean rate'][0], found['mean spread'][0]]).toEqual([null, expect.closeTo(0.04 / 0.51, 10)]);
  });

  test('a constant has no variance and no correlations, and a unit root no moments', () => {
    const moments = (model: string) => results(`${model} stoch_simul(order=1, irf=0, ar=1);`, PLAIN).found;
    const [cancelling, trends] = [moments(CANCELLING), moments(TRENDS)];
    for (const name of ['x', 'p', 'gap', 'late']) expect(cancelling[`var ${name}`]).toEqual(Array(8).fill(0));
    expect(cancelling.autocorr[0]).toBeNull();
    expect(cancelling['var n'][3]).toBeCloseTo(0.09 / (1 - 0.983 ** 2), 10);
    expect(['gdp', 'rate', 'growth', 'spread'].map((name) => trends[`mean ${name}`][0])).toEqual([null, null, 0, 0]);
  });
});

const estimation = (names: string[], options = '') => `
  varobs ${names.join(' ')}; estimated_params; rho, , 0.01, 0.99; end;
  estimation(datafile=data, mode_compute=0, cova_compute=0, smoother, filtered_vars, forecast=4, nograph${options});`;
const DECOMPOSITION = 'shock_decomposition(parameter_set=calibration, nograph);';

describe('the filter and the smoother', { timeout: 5000 + 500 * RUNS }, () => {
  const has = ['likelihood', 'SmoothedShocks', 'forecast HPDinf', 'decomposition'];
  const errors = `shocks; ${deviations({ y: 0.1, r: 0.05 })} corr y, r = 0.3; end;`;
  const volatility = 'heteroskedastic_shocks; var eu; periods 3:14; scales 2; end;';

  test.each([
    ['correlated shocks', KEYNESIAN, { names: ['y', 'p', 'r'] }, ', smoothed_state_uncertainty, filter_decomposition'],
    ['missing data', KEYNESIAN, { names: ['y', 'p', 'r'], gaps: true }, ''],
    ['an observable that is known a period ahead', KEYNESIAN, { names: ['old', 'r'] }, ''],
    ['the univariate filter', KEYNESIAN, { names: ['y', 'p', 'r'] }, ', kalman_algo=2'],
    ['the fixed point of the Riccati equation', KEYNESIAN, { names: ['y', 'r'] }, ', lik_init=4'],
    ['changing volatility', KEYNESIAN + volatility, { names: ['y', 'p', 'r'] }, ', heteroskedastic_filter'],
    ['constant states', CANCELLING, { names: ['r', 'b'], gaps: true }, ''],
    ['parts that no equation links', APART, { names: ['b', 'z'] }, ''],
    ['a nonlinear model', GROWTH, { names: ['c', 'y'] }, ', order=1, prefilter=1'],
  ])('with %s', (_, model, observed, options) => {
    const { warnings } = expectUnitFree(model + estimation(observed.names, options) + DECOMPOSITION, { observed, has });
    expect(warnings.join()).not.toMatch(/digits|singular/);
  });

  test('with measurement errors', () => {
    const observed = { names: ['y', 'p', 'r', 'g'], gaps: true };
    const file = KEYNESIAN + estimation(observed.names).replace('estimated_params', `${errors} estimated_params`);
    expectUnitFree(`${file} stoch_simul(order=1, irf=0);`, {
      observed,
      has: ['SmoothedMeasurementErrors', 'shares with'],
    });
  });

  test('with a conditional forecast', () => {
    const paths = `conditional_forecast_paths; var y; periods 1:3; values (<<y: 0.2>>); var r; periods 1:3; values (<<r: -0.1>>); end;
      conditional_forecast(parameter_set=calibration, controlled_varexo=(eg, er), periods=5);`;
    expectUnitFree(KEYNESIAN + paths, { has: ['conditional ci'] });
  });

  test('with an occasionally binding constraint', () => {
    const observed = { names: ['y', 'p', 'n'] };
    const file = FLOOR + estimation(observed.names).replace(', forecast=4', '');
    const { found } = expectUnitFree(file, { observed, has: ['likelihood', 'SmoothedShocks'] });
    expect(found['SmoothedVariables r']).toContainEqual(expect.closeTo(-0.4, 12));
  });

  /**
   * Dynare's diffuse likelihood is that of a basis of the unit roots that is orthonormal in the states' own units. So it
   * holds the volume of any fixed `basis`. Before each root has been seen, the filtered values depend on that basis too.
   */
  const withoutBasis =
    (volume: (size: (name: string) => number) => number): Comparison['adjust'] =>
    (found, exponents) => {
      found.likelihood[0]! += Math.log(volume((name) => 1 / unitOf(exponents, name)));
      for (const key of Object.keys(found)) if (/^(Updated|Filtered)/.test(key)) found[key] = found[key].slice(4);
    };
  // (gdp, trend, rate, level) is (1, 1, 0.8, 0) along one root and (0, 0, 2, 1) along the other: Cauchy and Binet.
  const ofTrends = withoutBasis((size) => {
    const [gdp, trend, rate, level] = ['gdp', 'trend', 'rate', 'level'].map(size);
    return Math.hypot(Math.hypot(gdp, trend) * Math.hypot(2 * rate, level), 0.8 * rate * level);
  });

  test.each([
    ['both roots seen', TRENDS, { names: ['gdp', 'rate'] }, ofTrends],
    ['missing data', TRENDS, { names: ['gdp', 'rate', 'spread'], gaps: true }, ofTrends],
    [
      'a double root',
      DOUBLE_ROOT,
      { names: ['y', 'q'] },
      withoutBasis((size) => size('mu') * size('slope') * size('q') ** 2),
    ],
  ])('from a diffuse start, with %s', (_, model, observed, adjust) => {
    const file = model + estimation(observed.names, ', diffuse_filter') + DECOMPOSITION;
    expect(expectUnitFree(file, { observed, has, adjust }).warnings.join()).not.toMatch(/digits|singular/);
  });

  test('from a diffuse start, with a root that is never seen', () => {
    const observed = { names: ['gdp', 'gap'] };
    // Of the first root's vector, only the part that is orthogonal to the second's counts.
    const volume = withoutBasis((size) => {
      const [gdp, trend, rate, level] = ['gdp', 'trend', 'rate', 'level'].map(size);
      return Math.hypot(gdp, trend, (0.8 * rate * level) / Math.hypot(2 * rate, level));
    });
    const adjust: Comparison['adjust'] = (found, exponents) => {
      volume!(found, exponents);
      for (const key of Object.keys(found)) if (/ (rate|level)$/.test(key)) delete found[key];
    };
    expectUnitFree(TRENDS + estimation(observed.names, ', diffuse_filter'), { observed, has: ['likelihood'], adjust });
  });

  test.each([
    [
      KEYNESIAN,
      ['g', 'y', 'p', 'r', 'u'],
      /in period 1 the model gives u exactly from g, y, p, r|in period 2 the model gives r exactly from g, y, p and/,
    ],
    [CANCELLING, ['a', 'r', 'b'], /in period 1 the model gives b exactly from a and the past/],
    [CANCELLING, ['r', 'x'], /in period 1 the model gives x exactly from the past/],
    [CANCELLING, ['late', 'a'], /in period 1 the model gives late exactly from the past/],
    [APART, ['a', 'c', 'b'], /in period 2 the model gives b exactly from a and the past/],
  ])('stochastic singularity names its observables (%#)', (model, names, message) => {
    const template = model + estimation(names);
    const property = fc.property(anyExponents(template), (exponents) => {
      const files = filesOf({ names }, exponents);
      expect(failureOf(rescale(template, exponents), { files }).message).toMatch(message);
    });
    fc.assert(property, { seed: 13, numRuns: RUNS, endOnFailure: true, examples: [[PLAIN]] });
  });

  test('observations that are left out are the same', () => {
    const observed = { names: ['a', 'x', 'r', 'b'] };
    const file = `${CANCELLING} varobs a x r b; calib_smoother(datafile=data);`;
    expect(expectUnitFree(file, { observed, has: ['SmoothedShocks'] }).warnings).toEqual([
      expect.stringContaining('(those of x, b)'),
    ]);
  });
});

test.each(['', 'priors'])('the mode and its standard errors %s', { timeout: 10_000 + 2000 * RUNS }, (priors) => {
  const observed = { names: ['y', 'p', 'r'] };
  const modeIn = (exponents: Exponents) => {
    const sized = (name: string, size: number) => size / unitOf(exponents, name);
    const lines = priors
      ? `rho, beta_pdf, 0.6, 0.2; stderr eg, inv_gamma_pdf, ${sized('eg', 0.2)}, inf;
         stderr er, gamma_pdf, ${sized('er', 0.2)}, ${sized('er', 0.1)};`
      : `rho, 0.6, 0.01, 0.99; stderr eg, ${sized('eg', 0.2)}, 0, inf; stderr er, ${sized('er', 0.2)}, 0, inf;`;
    const file = `${rescale(KEYNESIAN, exponents)} varobs y p r; estimated_params; ${lines} end;
      estimation(datafile=data, mh_replic=0, nograph, plot_priors=0);`;
    const { oo_, host } = runMod(file, { files: filesOf(observed, exponents) });
    const values = [oo_.posterior_mode ?? oo_.mle_mode, oo_.posterior_std_at_mode ?? oo_.mle_std_at_mode].flatMap(
      ({ parameters, shocks_std }) => [parameters.rho, shocks_std.eg / sized('eg', 1), shocks_std.er / sized('er', 1)],
    );
    return { values, warnings: host.warnings };
  };
  const plain = modeIn(PLAIN);
  const expected = { ...plain, values: plain.values.map((value) => expect.closeTo(value, 4)) };
  const property = fc.property(
    anyExponents(KEYNESIAN),
    (exponents) => void expect(modeIn(exponents)).toEqual(expected),
  );
  fc.assert(property, { seed: 13, numRuns: RUNS, endOnFailure: true });
});

describe('identification', { timeout: 10_000 + 3000 * RUNS }, () => {
  // a and b enter as a product. `shift` is zero, and like `slope` it carries units.
  const template = `var y x z; varexo e u; parameters a b rho slope shift; a = 0.5; b = 2; rho = 0.7; shift = 0;
    slope = <<z: 0.4>>;
    model;
      # one = <<z: 1>>;
      {{ x = rho*x(-1) + e }};
      {{ y = 0.5*y(+1) + exp(a*b*x) - 1 + u }};
      {{ z = 0.3*z(-1) + (slope*x + shift)/one }};
    end;
    steady_state_model; x = 0; y = 0; z = shift/0.7; end;
    shocks; ${deviations({ e: 0.1, u: 0.2 })} end; varobs y z;`;

  test.each(['', 'useautocorr=1, ar=3', 'order=2, no_identification_strength'])(
    'gives the same verdicts (%s)',
    (options) => {
      const verdicts = (exponents: Exponents) => {
        const { host } = runMod(rescale(`${template} identification(nograph${options && ', '}${options});`, exponents));
        return [
          ...(host.output.match(/^(From the| {2}.*(identif|together|close call)).*/gm) ?? []),
          ...host.warnings,
        ].map((line) => line.replace(/proportions.*/, ''));
      };
      const plain = verdicts(PLAIN);
      expect(plain.join()).toContain('a and b move together');
      const property = fc.property(
        anyExponents(template),
        (exponents) => void expect(verdicts(exponents)).toEqual(plain),
      );
      fc.assert(property, { seed: 13, numRuns: RUNS, endOnFailure: true });
    },
  );
});
