// An observable that no shock moves may still have coefficients of 1e-17, and the filter cannot tell those from small
// units. Only the model's equations can, at a cost that a draw should not bear. Such cancellation holds for all values
// of the parameters, so it is looked for at the first draw, and after that only for as long as it is found.
import { movementOf } from '../../analysis/movement.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import type { StateSpace } from '../../pipeline/state-space.js';

export class RoundingWatch {
  private isNeeded = true;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly observables: readonly number[],
  ) {}

  /** Gives the pipeline's last rule exact zeros, if rounding errors are all that moves an observable, or all at first. */
  review(calibration: Calibration): void {
    if (!this.isNeeded) return;
    const space = this.pipeline.stateSpace();
    this.isNeeded = this.restsOnRounding(space, calibration);
    if (!this.isNeeded) return;
    const { order } = this.pipeline.model.timing;
    this.pipeline.rule.ghx.data.set(space.c.select(order, null).data);
    this.pipeline.rule.ghu.data.set(space.d.select(order, null).data);
  }

  private restsOnRounding(space: StateSpace, { shockCovariance, measurementCovariance }: Calibration): boolean {
    const { sizes } = movementOf(space, shockCovariance);
    const { rule, model } = this.pipeline;
    const isStruck = (impacts: Float64Array): boolean =>
      impacts.some((impact, j) => impact !== 0 && shockCovariance.get(j, j) > 0);
    return this.observables.some(
      (variable, i) =>
        measurementCovariance.get(i, i) === 0 &&
        !isStruck(space.d.row(variable)) &&
        (sizes[variable] === 0 || isStruck(rule.ghu.row(model.timing.position[variable]))),
    );
  }
}
