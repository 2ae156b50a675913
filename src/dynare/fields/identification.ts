/** The variables of the MAT files in FILE/identification: those of Dynare's fields that scripts read. */
import { type RankVerdict, movingRows } from '../../analysis/identification/rank.js';
import type { Identification } from '../../estimation/identification/identify.js';
import type { Criterion } from '../../estimation/identification/settings.js';
import type { RankTestResult, IdentificationStrength } from '../../estimation/identification/strength.js';
import { parameterLabel } from '../../estimation/posterior/parameter.js';
import { Matrix } from '../../linalg/matrix.js';
import { transposedMultiply } from '../../linalg/products.js';
import { columnVector, fromMatrix, fromText, rowVector, struct, textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';

type SavedFields = Record<string, Value>;

/** What Dynare stores when `tol_deriv` is not given. Scripts compare with it. */
const DYNARE_DERIVATIVE_TOLERANCE = 1e-8;

export function identificationVariables(identification: Identification): Map<string, Value> {
  const { parameters, x, tests, strength } = identification;
  const entries = new Map<string, Value>();
  for (const [criterion, test] of tests)
    entries.set(
      `ide_${criterion}_point`,
      struct({ ...jacobianFields(criterion, test), ...verdictFields(test.verdict) }),
    );
  if (strength) entries.set('ide_hess_point', struct(strengthFields(x, strength)));
  entries.set('name', textColumn(parameters.map(parameterLabel)));
  entries.set('store_options_ident', struct(optionFields(identification)));
  return entries;
}

function verdictFields({ independent, withoutEffect, dependences }: RankVerdict): SavedFields {
  const sets = dependences.map(({ members }) => members);
  const count = new Set([...independent, ...withoutEffect, ...sets.flat()]).size;
  const marks = (members: readonly number[]): number[] =>
    Array.from({ length: count }, (_, j) => Number(members.includes(j)));
  const pairs = new Float64Array((count * (count + 1)) / 2);
  for (const [i, j] of sets.filter(({ length }) => length === 2)) pairs[(j * (j + 1)) / 2 + i] = 1;
  const lost = [...withoutEffect.map((j) => [j]), ...sets];
  return {
    rank: independent.length,
    ino: Number(lost.length > 0),
    ind0: rowVector(marks(withoutEffect).map((mark) => 1 - mark)),
    indno: fromMatrix(Matrix.fromRows((lost.length > 0 ? lost : [[]]).map(marks))),
    jweak: rowVector(marks(sets.flat())),
    jweak_pair: rowVector(pairs),
  };
}

function jacobianFields(criterion: Criterion, { jacobian, verdict }: RankTestResult): SavedFields {
  const { values, derivatives } = jacobian;
  if (criterion === 'minimal') return {};
  if (criterion !== 'spectrum') {
    const name = criterion.toUpperCase();
    return {
      [name]: columnVector(values),
      [`d${name}`]: fromMatrix(derivatives),
      [`ind_d${name}`]: rowVector(movingRows(jacobian).map((i) => i + 1)),
    };
  }
  const gram = transposedMultiply(derivatives, derivatives);
  const sizes = gram.diagonal().map((entry, j) => (verdict.withoutEffect.includes(j) ? Infinity : Math.sqrt(entry)));
  const normalised = Matrix.tabulate(gram.rows, gram.cols, (i, j) => gram.get(i, j) / (sizes[i] * sizes[j]));
  return { dSPECTRUM: fromMatrix(gram), tilda_dSPECTRUM: fromMatrix(normalised) };
}

function strengthFields(x: Float64Array, strength: IdentificationStrength): SavedFields {
  const { jacobian, verdict, precisions, collinearity, priorDeviations: deviations } = strength;
  const times = (values: Float64Array, units: Float64Array): Float64Array =>
    values.map((value, j) => value * Math.abs(units[j]));

  return {
    ...verdictFields(verdict),
    AHess: fromMatrix(transposedMultiply(jacobian.derivatives, jacobian.derivatives)),
    ide_strength_dMOMENTS: rowVector(times(precisions, x)),
    ide_strength_dMOMENTS_prior: rowVector(times(precisions, deviations)),
    deltaM: columnVector(times(collinearity.sensitivities, x)),
    deltaM_prior: columnVector(times(collinearity.sensitivities, deviations)),
    params: rowVector(x),
  };
}

function optionFields({ source, settings }: Identification): SavedFields {
  return {
    parameter_set: fromText(source.file),
    order: settings.order,
    ar: settings.lags,
    useautocorr: Number(settings.useCorrelations),
    grid_nbr: settings.gridSize,
    periods: settings.periods,
    prior_mc: settings.draws,
    tol_rank: settings.rankTolerance ?? fromText('robust'),
    tol_deriv: settings.derivativeTolerance ?? DYNARE_DERIVATIVE_TOLERANCE,
    // In Dynare, -2 means that the steady state is differentiated numerically, as it is here.
    analytic_derivation: 0,
    analytic_derivation_mode: -2,
  };
}
