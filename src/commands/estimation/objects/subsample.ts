import { InputError } from '../../../diagnostics/errors.js';
import { type DrawFunction, type PosteriorObjects, summariseObjects } from '../../../estimation/objects/summarise.js';
import type { ModelSymbol } from '../../../model/symbols.js';
import { Random } from '../../../numeric/random.js';
import type { Figure } from '../../../report/figure.js';
import type { Session } from '../../core/session.js';
import type { EstimationRun } from '../run.js';

/** A density is 1,024 numbers, so an object with more entries than this gets none. */
const MOST_DENSITIES = 4096;

/** The draws on which posterior objects are computed, and the variables that they are wanted for. */
export class Subsample {
  readonly session: Session;
  readonly indices: readonly number[];
  /** Of the HPD intervals. */
  readonly coverage: number;

  constructor(
    readonly run: EstimationRun,
    readonly variables: readonly ModelSymbol[],
    private readonly draws: readonly Float64Array[],
    private readonly seed: number,
  ) {
    this.session = run.session;
    this.coverage = this.session.options.number('mh_conf_sig');
    this.indices = variables.map(({ index }) => index);
  }

  /** Publishes what it returns. Each draw has a stream of random numbers of its own. `task` is for the user. */
  summarise(task: string, evaluate: DrawFunction, hasDensity: (name: string) => boolean): PosteriorObjects {
    const { draws, seed } = this;
    const { options, runtime } = this.session;
    const { objects, used } = summariseObjects({
      drawCount: draws.length,
      coverage: this.coverage,
      evaluate(draw) {
        runtime.host.progress(`Posterior ${task}: draw ${draw + 1} of ${draws.length}`);
        return evaluate(draws[draw], new Random(seed, draw));
      },
      wantsDensity(name, size) {
        if (!hasDensity(name) || !options.number('estimation.moments_posterior_density.indicator', 1)) return false;
        if (size > MOST_DENSITIES)
          runtime.warn(
            `the posterior ${task} are too many for 'density' fields: list fewer variables to get those`,
            task,
          );
        return size <= MOST_DENSITIES;
      },
    });
    runtime.host.progress(null);
    if (objects.size === 0) throw new InputError(`the posterior ${task} exist at none of the draws`);
    if (used > 0 && used < draws.length)
      runtime.warn(`the posterior ${task} exist at only ${used} of ${draws.length} draws, and rest on those`);
    this.session.publish('posteriorObjects', { task, variables: this.variables, objects });
    return objects;
  }

  showFigure(make: () => Figure): void {
    if (!this.session.options.flag('no_graph.posterior')) this.session.showFigure(make);
  }
}
