/** The fields that are compared with Dynare's, and how each is split by name. */
import { type Labels, type Parts, type ResultStructs, itemsOf, leaves } from './results.js';

export interface Field {
  readonly path: string;
  parts(results: ResultStructs): Parts;
  /** Whether Dynare's random draws went into it. */
  isRandom(results: ResultStructs): boolean;
  /** Whether it holds levels. A solver leaves those only near zero, so they are allowed a wider gap there. */
  readonly isLevel?: boolean;
}

type Test = (results: ResultStructs) => boolean;
type Axis = (results: ResultStructs) => Labels;

const never: Test = () => false;
const sampled: Test = (results) => results.get('oo_.posterior_mean') !== undefined;
const simulated: Test = (results) =>
  sampled(results) ||
  (results.isOn('periods') && ['var_list', 'skewness'].some((name) => results.get(`oo_.${name}`) !== undefined));
const averaged: Test = (results) => sampled(results) || results.numbers('options_.order')[0] > 1;

const variables: Axis = (results) => results.variables;
const shocks: Axis = (results) => results.shocks;
const listed: Axis = (results) => results.listed;
const states: Axis = (results) => results.states;
const ruleRows: Axis = (results) => results.ruleRows;

/** The correlations and shares of a variable that never moves are rounding noise. */
const moving: Axis = (results) => {
  const covariance = results.numbers('oo_.var');
  return results.listed.map((name, i, all) => (covariance[i * (all.length + 1)] <= 1e-12 ? undefined : name));
};

/** The columns of a Kronecker product. */
function product(...axes: Axis[]): Axis {
  const times = (left: Labels, right: Labels): Labels => left.flatMap((a) => right.map((b) => a && b && `${a}*${b}`));
  return (results) => axes.map((axis) => axis(results)).reduce(times);
}

function array(path: string, isRandom: Test, rows: Axis, columns?: Axis): Field {
  return { path, isRandom, parts: (results) => results.split(results.get(path), rows(results), columns?.(results)) };
}

function tree(path: string, isRandom: Test): Field {
  return { path, isRandom, parts: (results) => leaves(results.get(path)) };
}

const level = (field: Field): Field => ({ ...field, isLevel: true });
const rule = (name: string, ...columns: Axis[]): Field =>
  array(`oo_.dr.${name}`, sampled, ruleRows, columns.length > 0 ? product(...columns) : undefined);

/** Under a filter Dynare 5 stores these matrices transposed, so only their diagonals are taken then. */
function autocorrelations(results: ResultStructs): Parts {
  const isFiltered = ['hp_filter', 'bandpass.indicator'].some((option) => results.isOn(option));
  const labels = moving(results);
  const diagonal = new Set(labels.map((name) => `${name}, ${name}`));
  return new Map(
    itemsOf(results.get('oo_.autocorr')).flatMap((matrix, k) =>
      [...results.split(matrix, labels, labels)]
        .filter(([label]) => !isFiltered || diagonal.has(label))
        .map(([label, entry]) => [`${label}, lag ${k + 1}`, entry] as const),
    ),
  );
}

export const FIELDS: readonly Field[] = [
  array('M_.params', sampled, (results) => results.names('M_.param_names')),
  array('M_.Sigma_e', sampled, shocks, shocks),
  level(array('oo_.steady_state', sampled, variables)),
  level(array('oo_.dr.ys', sampled, variables)),
  rule('ghx', states),
  rule('ghu', shocks),
  rule('ghs2'),
  rule('ghxx', states, states),
  rule('ghxu', states, shocks),
  rule('ghuu', shocks, shocks),
  rule('ghxxx', states, states, states),
  rule('ghxxu', states, states, shocks),
  rule('ghxuu', states, shocks, shocks),
  rule('ghuuu', shocks, shocks, shocks),
  rule('ghxss', states),
  rule('ghuss', shocks),
  level(array('oo_.mean', simulated, listed)),
  array('oo_.var', simulated, listed, listed),
  { path: 'oo_.autocorr', isRandom: simulated, parts: autocorrelations },
  array('oo_.variance_decomposition', simulated, moving, shocks),
  array('oo_.conditional_variance_decomposition', simulated, moving, shocks),
  tree('oo_.irfs', averaged),
  level(array('oo_.endo_simul', simulated, variables)),
  level(array('oo_.shock_decomposition', sampled, variables, (results) => [...results.shocks, 'initial', 'total'])),
  ...['likelihood_at_initial_parameters', 'posterior_mode', 'mle_mode', 'MarginalDensity.LaplaceApproximation'].map(
    (name) => tree(`oo_.${name}`, never),
  ),
  ...`SmoothedVariables UpdatedVariables FilteredVariables SmoothedShocks SmoothedMeasurementErrors forecast.Mean
    planner_objective_value osr.objective_function`
    .split(/\s+/)
    .map((name) => level(tree(`oo_.${name}`, sampled))),
];
