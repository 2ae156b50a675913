import type { Matrix } from '../../linalg/matrix.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import type { Model } from '../../model/model.js';
import { maxNorm } from '../../numeric/vectors.js';
import type { PathOutcome } from '../../solve/perfect-foresight/solver.js';
import { type Panel, periods, type Figure } from '../figure.js';

const MOST_PANELS = 24;

const ROUNDING = 1e-10;

/** The declared variables that move in `path`, whose first column is period `first`. Nothing if none does. */
export function pathFigure(model: Model, title: string, path: Matrix, first: number): Figure | undefined {
  const x = periods(path.cols).map((t) => t + first - 1);
  const moving = model.endogenous.slice(0, model.declaredCount).flatMap(({ name, index }): Panel[] => {
    const y = path.row(index);
    const moves = maxNorm(y.map((value) => value - y[0])) > ROUNDING * Math.max(1, Math.abs(y[0]));
    return moves ? [{ title: name, x, layers: [{ kind: 'line', name, y }] }] : [];
  });
  const note = moving.length > MOST_PANELS ? ` (the first ${MOST_PANELS} of ${moving.length} variables that move)` : '';
  return moving.length > 0 ? { title: title + note, panels: moving.slice(0, MOST_PANELS) } : undefined;
}

export function pathSummary({ iterations, residual, homotopyShare }: PathOutcome): string {
  const method = homotopyShare === undefined ? '' : ' with a homotopy';
  return `\nPerfect foresight solution found.\n${iterations} iteration(s)${method}; largest residual ${formatNumber('%.1e', residual)}.\n`;
}
