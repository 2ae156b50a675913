import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { Spectrum } from '../../analysis/stochastic/theoretical.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { periods, type Figure } from '../figure.js';

/** A variable whose response stays below `threshold` gets no panel. */
export function responseFigure(
  { request }: StochasticAnalysis,
  shock: string,
  response: Matrix,
  threshold: number,
): Figure {
  const x = periods(response.cols);
  const panels = request.variables
    .map(({ name, index }) => ({ name, y: response.row(index) }))
    .filter(({ y }) => y.some((value) => Math.abs(value) >= threshold))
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
