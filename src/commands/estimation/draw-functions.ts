/** `prior_function` and `posterior_function`: a function of the user's, called at each of many draws. */
import { InputError } from '../../diagnostics/errors.js';
import { storePriors, storeVector } from '../../dynare/fields/estimated-parameters.js';
import { Draws } from '../../estimation/chains/draws.js';
import {
  type EstimatedParameter,
  parameterLabel,
  priorDraw,
  priorsOf,
  supportBounds,
} from '../../estimation/posterior/parameter.js';
import { checkedCount, columnVector, EMPTY, toText } from '../../matlab/convert.js';
import { Cell, type Value } from '../../matlab/values.js';
import { type Command, defineCommand } from '../core/command.js';
import { integer, text } from '../core/options.js';
import type { Session } from '../core/session.js';
import { estimatedParameters } from './parameters.js';
import { currentChains, latestChains } from './sampling/folders.js';
import { noChainsError } from './sampling/jobs.js';

const ARGUMENTS = ['M_', 'options_', 'oo_', 'estim_params_', 'bayestopt_', 'dataset_', 'dataset_info'];

/** The draws of this run's last estimation, or else the latest on disk. */
export function savedDraws(session: Session): Draws {
  const current = currentChains(session);
  const folder = current?.folder ?? latestChains(session.runtime.host.files, session.outputPath());
  if (!folder) throw noChainsError(session);
  const job = current?.job ?? folder.readJob();
  if (job.names.join() === estimatedParameters(session).map(parameterLabel).join()) return new Draws(folder, job);
  throw new InputError(`the chains in ${folder.path} are of other parameters than estimated_params lists`);
}

function priorDraws(session: Session, parameters: readonly EstimatedParameter[], count: number): Float64Array[] {
  const priors = priorsOf(parameters, 'prior_function');
  const support = supportBounds(parameters, session.options.number('prior_trunc'));
  return Array.from({ length: count }, () => priorDraw(priors, support, session.runtime.random));
}

/** `M_` holds each draw in turn, and is put back at the end. */
function callAtDraws(session: Session, name: string, parameters: EstimatedParameter[], draws: Float64Array[]): Value {
  const { runtime, M } = session;
  const before = M.value ?? EMPTY;
  try {
    const rows = draws.map((x) => {
      storeVector(session, parameters, x);
      const [result] = runtime.call(
        name,
        [columnVector(x), ...ARGUMENTS.map((each) => runtime.getGlobal(each) ?? EMPTY)],
        1,
      );
      if (result instanceof Cell) return result.items;
      throw new InputError(`${name} must return a cell array`);
    });
    const width = rows[0]?.length ?? 0;
    if (rows.some((row) => row.length !== width))
      throw new InputError(`${name} must return as many cells at every draw`);
    return new Cell([rows.length, width], Array.from({ length: width }, (_, j) => rows.map((row) => row[j])).flat());
  } finally {
    M.replace(before);
  }
}

export const DRAW_FUNCTION_COMMANDS: readonly Command[] = ['prior_function', 'posterior_function'].map((keyword) =>
  defineCommand({
    keyword,
    kind: 'command',
    options: { function: text(null), sampling_draws: integer() },
    check({ options }) {
      if (!options.some(({ name }) => name.text.toLowerCase() === 'function'))
        throw new InputError(`${keyword} needs the option function`);
    },
    run(_statement, session, given) {
      const parameters = estimatedParameters(session);
      const count = checkedCount([session.options.number('sampling_draws'), 1]);
      const draws =
        keyword === 'prior_function'
          ? priorDraws(session, parameters, count)
          : savedDraws(session).subsample(count, session.runtime.random);
      storePriors(session, parameters);
      session.oo.set(
        `${keyword}_results`,
        callAtDraws(session, toText(given.get('function') ?? EMPTY), parameters, draws),
      );
    },
  }),
);
