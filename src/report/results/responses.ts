import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { Spectrum } from '../../analysis/stochastic/theoretical.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { periods, type Figure } from '../figure.js';

/** Of `irf_plot_threshold`. */
const USUAL_THRESHOLD = 1e-10;

/** The usual threshold is a share of the variable's `size`. One that the user chose is in the variable's units. */
export function isVisible(response: number, threshold: number, size: number): boolean {
  return threshold === USUAL_THRESHOLD ? Math.abs(response) > threshold * size : Math.abs(response) >= threshold;
}

/** A variable whose response stays below `threshold` gets no panel. */
export function responseFigure(
  { request, approximation: { movement } }: StochasticAnalysis,
  shock: string,
  response: Matrix,
  threshold: number,
): Figure {
  // A relative impulse is in the shock's units, so the response to it has no usual size.
  const sizeOf = (variable: number): number => (request.responses?.relative ? 0 : movement.yardsticks[variable]);
  const x = periods(response.cols);
  const panels = request.variables
    .map(({ name, index }) => ({ name, y: response.row(index), size: sizeOf(index) }))
    .filter(({ y, size }) => y.some((value) => isVisible(value, threshold, size)))
    .map(({ name, y }) => ({ title: name, x, layers: [{ kind: 'line' as const, name, y }], showsZero: true }));
  const kind = request.responses?.relative ? 'Relative response' : 'Response';
  return { title: `${kind} to an orthogonalised shock to ${shock}`, subject: shock, fileName: `IRF_${shock}`, panels };
}

export function spectrumFigure(variables: readonly ModelSymbol[], { frequencies, density }: Spectrum): Figure {
  return {
    title: 'Spectral density',
    panels: variables.map(({ name }, i) => ({
      title: name,
      x: frequencies,
      layers: [{ kind: 'line', name, y: density.row(i) }],
    })),
  };
}
