/** The estimates at a mode, and what is wrong with its Hessian, if anything. */

import type { ModeEstimate } from '../../estimation/mode/mode.js';
import type { DensityProfile } from '../../estimation/mode/profiles.js';
import { describeParameter, parameterLabel } from '../../estimation/posterior/parameter.js';
import type { Model } from '../../model/model.js';
import type { Display } from '../display.js';
import type { Figure, Layer, Panel } from '../figure.js';
import { showByKind } from './parameter-tables.js';

export function densityName({ isBayesian }: { readonly isBayesian: boolean }): string {
  return isBayesian ? 'log posterior' : 'log likelihood';
}

export function showMode(display: Display, model: Model, estimate: ModeEstimate): void {
  const { parameters, isBayesian, x, standardErrors, laplace } = estimate;
  warnOfShape(display, estimate);
  showByKind(display, model, parameters, {
    title: `RESULTS FROM ${isBayesian ? 'POSTERIOR' : 'MAXIMUM LIKELIHOOD'} ESTIMATION`,
    texName: `${isBayesian ? 'Posterior' : 'ML'}_Mode`,
    columns: isBayesian ? ['mode', 's.d.'] : ['Estimate', 's.d.', 't-stat'],
    cells: (i) => [x[i], standardErrors[i], ...(isBayesian ? [] : [x[i] / standardErrors[i]])],
  });
  if (laplace !== undefined) display.showText(`\nLog data density [Laplace approximation] is ${laplace.toFixed(6)}.\n`);
}

function warnOfShape(display: Display, { parameters, atBounds, curvature, ridges }: ModeEstimate): void {
  const list = (positions: readonly number[]): string =>
    positions.map((i) => describeParameter(parameters[i])).join('; ');
  if (atBounds.length > 0)
    display.warn(`the mode is at a bound of ${list(atBounds)}, where standard errors have little meaning`);
  const along = (directions: ModeEstimate['ridges']): string =>
    directions
      .map((members) => `along ${members.length > 1 ? 'a combination of ' : ''}${list(members)}`)
      .join(', and ');
  if (ridges.length > 0)
    display.warn(
      `the density at the mode is flat ${along(ridges)}. Those are not identified here: their standard errors show only how far the draws went`,
    );
  if (!curvature?.repaired) return;
  display.warn(
    'the Hessian at the mode is not positive definite, up to its own error: the density is flat, or still rises, ' +
      `${along(curvature.flatDirections)}. Those are not identified here: they get no standard error, and there is no ` +
      'Laplace approximation. Any proposal comes from a repaired matrix',
  );
}

export function modeCheckFigure(estimate: ModeEstimate, profiles: readonly DensityProfile[]): Figure {
  const panels = profiles.map(({ x, logDensity, logLikelihood }, i): Panel => {
    const likelihood: Layer = { kind: 'line', name: 'log likelihood', y: logLikelihood, reference: true };
    return {
      title: parameterLabel(estimate.parameters[i]),
      x,
      layers: [
        { kind: 'line', name: densityName(estimate), y: logDensity },
        ...(estimate.isBayesian ? [likelihood] : []),
        { kind: 'mark', name: 'mode', at: estimate.x[i] },
      ],
    };
  });
  return { title: 'Mode check', panels };
}
