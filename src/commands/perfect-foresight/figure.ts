import { maxNorm } from '../../numeric/vectors.js';
import { type Panel, periods } from '../../report/figure.js';
import type { Session } from '../core/session.js';
import { storedDates } from '../../dynare/fields/paths.js';

const MOST_PANELS = 24;
const ROUNDING = 1e-10;

/** The declared variables that move in `oo_.endo_simul`. `rplot` draws any others. */
export function showPaths(session: Session, title: string, first = storedDates(session, 0).first): void {
  const { model, oo, options } = session;
  if (options.flag('noprint') || options.flag('nograph')) return;
  const path = oo.matrix('endo_simul');
  const x = periods(path.cols).map((t) => t + first - 1);
  const moving = model.endogenous.slice(0, model.declaredCount).flatMap(({ name, index }): Panel[] => {
    const y = path.row(index);
    const moves = maxNorm(y.map((value) => value - y[0])) > ROUNDING * Math.max(1, Math.abs(y[0]));
    return moves ? [{ title: name, x, layers: [{ kind: 'line', name, y }] }] : [];
  });
  const note = moving.length > MOST_PANELS ? ` (the first ${MOST_PANELS} of ${moving.length} variables that move)` : '';
  if (moving.length > 0) session.showFigure(() => ({ title: title + note, panels: moving.slice(0, MOST_PANELS) }));
}
