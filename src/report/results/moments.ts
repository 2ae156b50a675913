/** The tables of theoretical and simulated moments. */

import { CANCELLED } from '../../analysis/movement.js';
import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { TheoreticalMoments } from '../../analysis/stochastic/theoretical.js';
import { Matrix } from '../../linalg/matrix.js';
import { scale } from '../../linalg/products.js';
import { listNames } from '../../model/checks.js';
import type { Display } from '../display.js';
import { matrixRows, type Label, type Table } from '../table.js';

const NAMES = {
  theoretical: {
    moments: 'THEORETICAL MOMENTS',
    correlation: 'MATRIX OF CORRELATIONS',
    autocorrelation: 'COEFFICIENTS OF AUTOCORRELATION',
    tex: 'th',
    format: '%.4f',
  },
  simulated: {
    moments: 'MOMENTS OF SIMULATED VARIABLES',
    correlation: 'CORRELATION OF SIMULATED VARIABLES',
    autocorrelation: 'AUTOCORRELATION OF SIMULATED VARIABLES',
    tex: 'sim',
    format: '%.6f',
  },
};
/** A variance with a larger relative error gets a warning. */
const MOST_ERROR = 1e-4;
const WITH_ERRORS = ' WITH MEASUREMENT ERROR';

export interface MomentStyle {
  readonly variables: readonly Label[];
  readonly shocks: readonly Label[];
  readonly showsCorrelations: boolean;
}

export function showMoments(display: Display, analysis: StochasticAnalysis, style: MomentStyle): void {
  const { moments } = analysis;
  if (!moments) return;
  if (moments.kind === 'theoretical') warnOfLostDigits(display, moments, style);
  const names = NAMES[moments.kind];
  const titled = (title: string): string =>
    withFilter(analysis, moments.kind === 'theoretical' ? withMethod(analysis, title) : title);
  const variances = moments.covariance.diagonal();
  const [{ yardsticks }, listed] = [analysis.approximation.movement, analysis.request.variables];
  const columns = {
    MEAN: moments.means.map((mean, i) => (Math.abs(mean) <= CANCELLED * yardsticks[listed[i].index] ? 0 : mean)),
    'STD. DEV.': variances.map(Math.sqrt),
    VARIANCE: variances,
    ...(moments.kind === 'simulated' && { SKEWNESS: moments.skewness, KURTOSIS: moments.kurtosis }),
  };
  const rows = matrixRows(style.variables, Matrix.fromRows(Object.values(columns)).transpose());
  display.presentTable(
    {
      title: titled(names.moments),
      corner: 'VARIABLE',
      columns: Object.keys(columns),
      rows,
      format: names.format,
      hasUnits: true,
    },
    `${names.tex}_moments`,
  );
  if (moments.kind === 'theoretical') showShares(display, analysis, moments, style);

  const { varying, correlation, autocorrelations } = moments;
  const labels = varying.map((i) => style.variables[i]);
  if (varying.length > 0 && style.showsCorrelations) {
    const rows = matrixRows(labels, correlation.select(varying, varying));
    display.presentTable(
      { title: titled(names.correlation), corner: 'Variables', columns: labels, rows, format: '%.4f' },
      `${names.tex}_corr_matrix`,
    );
  }
  if (varying.length > 0 && autocorrelations.length > 0) {
    const rows = varying.map((i) => ({
      label: style.variables[i],
      cells: autocorrelations.map((matrix) => matrix.get(i, i)),
    }));
    const columns = autocorrelations.map((_, k) => String(k + 1));
    display.presentTable(
      { title: titled(names.autocorrelation), corner: 'Order', columns, rows, format: '%.4f' },
      `${names.tex}_autocorr_matrix`,
    );
  }
  if (moments.kind === 'simulated' && moments.shares && style.shocks.length > 1)
    display.presentTable(simulatedShares(analysis, moments.shares.ofShocks, style), 'sim_var_decomp');
}

function warnOfLostDigits(
  display: Display,
  { relativeErrors = new Float64Array() }: TheoreticalMoments,
  style: MomentStyle,
): void {
  const doubtful = style.variables.filter((_, i) => relativeErrors[i] > MOST_ERROR).map(({ text }) => text);
  if (doubtful.length === 0) return;
  const message =
    `fewer than four digits of the theoretical moments of ${listNames(doubtful)} can be trusted: each variance is a ` +
    'small difference of large terms. Look for states that are nearly collinear, or for a root very near one';
  display.warn(message, message);
}

/** Says how theoretical moments were found above first order. */
function withMethod({ approximation: { order, pruned } }: StochasticAnalysis, title: string): string {
  if (pruned) return `${title} BASED ON PRUNED STATE SPACE`;
  return order > 1 ? `APPROXIMATED ${title}` : title;
}

function withFilter({ request: { filtering } }: StochasticAnalysis, title: string): string {
  return filtering ? `${title} (${filtering.filter.description})` : title;
}

function showShares(
  display: Display,
  analysis: StochasticAnalysis,
  { shares, sharesAtHorizons, errors }: TheoreticalMoments,
  style: MomentStyle,
): void {
  const measured = errors?.rows.map((i) => style.variables[i]) ?? [];
  function show(title: string, labels: readonly Label[], fractions: Matrix | undefined, texName: string): void {
    if (!fractions) return;
    const columns = [...style.shocks, 'ME'].slice(0, fractions.cols);
    const defined = [...labels.keys()].filter((i) => !Number.isNaN(fractions.get(i, 0)));
    if (columns.length < 2 || defined.length === 0) return;
    const rows = matrixRows(labels, scale(fractions, 100), defined);
    display.presentTable({ title: withMethod(analysis, title), columns, rows, format: '%.2f' }, texName);
  }
  const whole = withFilter(analysis, 'VARIANCE DECOMPOSITION (in percent)');
  show(whole, style.variables, shares?.ofShocks, 'th_var_decomp_uncond');
  show(whole + WITH_ERRORS, measured, shares?.withErrors, 'th_var_decomp_uncond_ME');
  const conditional = 'CONDITIONAL VARIANCE DECOMPOSITION (in percent)';
  for (const { horizon, ofShocks } of sharesAtHorizons)
    show(`${conditional}, period ${horizon}`, style.variables, ofShocks, `th_var_decomp_cond_h${horizon}`);
  for (const { horizon, withErrors } of sharesAtHorizons)
    show(`${conditional}${WITH_ERRORS}, period ${horizon}`, measured, withErrors, `th_var_decomp_cond_ME_h${horizon}`);
}

function simulatedShares(analysis: StochasticAnalysis, fractions: Matrix, { variables, shocks }: MomentStyle): Table {
  const rows = scale(fractions, 100)
    .toRows()
    .map((cells, i) => ({ label: variables[i], cells: [...cells, cells.reduce((sum, share) => sum + share, 0)] }));
  const interaction = analysis.approximation.order > 1 ? ', and their effects interact' : '';
  return {
    title: withFilter(analysis, 'VARIANCE DECOMPOSITION SIMULATING ONE SHOCK AT A TIME (in percent)'),
    columns: [...shocks, 'Tot. lin. contr.'],
    rows,
    format: '%.2f',
    note: `The shares need not add up to 100, because the drawn shocks are correlated in a finite sample${interaction}.`,
  };
}
