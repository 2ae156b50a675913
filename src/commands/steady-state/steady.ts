import { InputError } from '../../diagnostics/errors.js';
import { storeSteadyState } from '../../dynare/workspace/model-values.js';
import { steadyStateTable } from '../../report/results/steady-state.js';
import { defineCommand } from '../core/command.js';
import { flag, integer, noEffect, option, readNumber } from '../core/options.js';
import type { Session } from '../core/session.js';
import { reviewBounds } from '../explain/path-conditions.js';
import { warnOfStaleParameters } from '../explain/stale-parameters.js';
import { takeFirstObservation } from '../setup/value-files.js';
import { asksForComplementarity, complementarityOf } from './complementarity.js';
import { SOLVER_OPTIONS, requireSteadyState } from './find.js';
import { homotopyParameters, steadyStateByHomotopy } from './homotopy.js';

/** Finds, stores and shows the steady state. */
export function runSteady(session: Session, shown = true): void {
  const { model, options } = session;
  takeFirstObservation(session);
  const isHomotopy = options.flag('homotopy_mode');
  const varied = isHomotopy ? homotopyParameters(session) : [];
  warnOfStaleParameters(session, { command: isHomotopy ? 'the homotopy' : 'steady', isStochastic: false, varied });
  const point = isHomotopy ? steadyStateByHomotopy(session) : requireSteadyState(session);
  if (asksForComplementarity(session) && !model.policy) reviewBounds(session, complementarityOf(session), point);
  storeSteadyState(session, point);
  session.publish('steadyState', point);
  if (shown && !options.flag('noprint')) session.showTable(steadyStateTable(model, point));
}

export const steady = defineCommand({
  keyword: 'steady',
  kind: 'command',
  options: {
    ...SOLVER_OPTIONS,
    nocheck: flag('steadystate.nocheck'),
    noprint: flag(),
    homotopy_mode: option((word) => {
      const mode = readNumber(word);
      if ([0, 1, 2, 3].includes(mode)) return mode;
      throw new InputError('must be 1, 2 or 3');
    }),
    fsolve_options: noEffect('fsolve is not used'),
    homotopy_steps: integer(),
    homotopy_force_continue: flag(),
  },
  run: (_statement, session) => runSteady(session),
});
