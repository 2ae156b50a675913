/** Whether the chains have converged: tables, curves, and a warning if not. */

import { SPREAD_MEASURES } from '../../estimation/diagnostics/brooks-gelman.js';
import { Convergence } from '../../estimation/diagnostics/convergence.js';
import type { Mixing } from '../../estimation/diagnostics/mixing.js';
import type { Precision } from '../../estimation/diagnostics/raftery-lewis.js';
import { listNames } from '../../model/checks.js';
import type { Display } from '../display.js';
import type { Figure, Panel } from '../figure.js';
import type { Table } from '../table.js';

const LARGEST_R_HAT = 1.05;
const LEAST_EFFECTIVE_SIZE = 100;

export function showConvergence(display: Display, convergence: Convergence): void {
  const { request, geweke, runLengths, curves } = convergence;
  if (request.detailed) display.presentTable(mixingTable(convergence), 'MCMC_inefficiency_factors');
  warnIfUnmixed(display, convergence);
  if (geweke.length > 0) display.presentTable(gewekeTable(convergence), 'geweke');
  if (runLengths.length > 0 && request.precision)
    display.presentTable(runLengthTable(convergence, request.precision), 'raftery_lewis');
  if (curves.size > 0) display.showFigure(() => curvesFigure(convergence));
}

function mixingTable({ mixing, draws }: Convergence): Table {
  const rows = mixing.map(({ rHat, effectiveSize }, i) => ({
    label: draws.job.names[i],
    cells: [rHat, effectiveSize.toFixed(0), (draws.keptCount / effectiveSize).toFixed(1)],
  }));
  return {
    title: 'MCMC CONVERGENCE',
    columns: ['split R-hat', 'effective draws', 'inefficiency'],
    rows,
    format: '%.3f',
  };
}

function warnIfUnmixed(display: Display, { mixing, draws }: Convergence): void {
  const failing = (holds: (each: Mixing) => boolean): string[] => draws.job.names.filter((_, i) => !holds(mixing[i]));
  const apart = failing(({ rHat }) => rHat <= LARGEST_R_HAT);
  const few = failing(({ effectiveSize }) => effectiveSize >= LEAST_EFFECTIVE_SIZE);
  const causes = [
    ...(apart.length > 0 ? [`R-hat is above ${LARGEST_R_HAT} for ${listNames(apart)}`] : []),
    ...(few.length > 0 ? [`there are fewer than ${LEAST_EFFECTIVE_SIZE} effective draws of ${listNames(few)}`] : []),
  ];
  if (causes.length > 0)
    display.warn(
      `the chains have not converged: ${causes.join('; ')}. Add draws with load_mh_file before using the results`,
    );
}

function gewekeTable({ geweke, request, draws }: Convergence): Table {
  return {
    title: 'GEWEKE (1992) CONVERGENCE TESTS: equal means early and late in the chain',
    columns: ['Post. Mean', 'Post. Std', 'p-val No Taper', ...request.tapers.map((taper) => `p-val ${taper}% Taper`)],
    rows: geweke.map(({ mean, deviation, pValues }, i) => ({
      label: draws.job.names[i],
      cells: [mean, deviation, ...pValues],
    })),
    format: '%.3f',
  };
}

function runLengthTable({ runLengths, draws }: Convergence, { q, r, s }: Precision): Table {
  const rows = runLengths.map((each, i) => ({
    label: draws.job.names[i],
    cells: [each.burnIn, each.draws, each.burnIn + each.draws, each.thinning],
  }));
  const maximum = { label: 'Maximum', cells: [0, 1, 2, 3].map((k) => Math.max(...rows.map(({ cells }) => cells[k]))) };
  return {
    title: `RAFTERY AND LEWIS (1992) RUN LENGTHS: q=${q}, r=${r}, s=${s}`,
    columns: ['M (burn-in)', 'N (req. draws)', 'N+M (total draws)', 'k (thinning)'],
    rows: [...rows, maximum],
    format: '%.0f',
  };
}

function curvesFigure({ curves, draws }: Convergence): Figure {
  const panels = [...curves].flatMap(([column, { lengths, pooled, within }]) =>
    SPREAD_MEASURES.map((measure, k): Panel => ({
      title: `${draws.job.names[column] ?? 'log posterior'}: ${measure}`,
      x: lengths,
      layers: [
        { kind: 'line', name: 'pooled', y: pooled[k] },
        { kind: 'line', name: 'within chains', y: within[k] },
      ],
    })),
  );
  return {
    title: 'Convergence diagnostics (Brooks and Gelman)',
    panels,
    columns: SPREAD_MEASURES.length,
    isDiagnostic: true,
  };
}
