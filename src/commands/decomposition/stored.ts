/** The commands that work on the decompositions in `oo_`. */
import { attributeInitialValues } from '../../analysis/decomposition/attribution.js';
import type { Decomposition } from '../../analysis/decomposition/shock-decomposition.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { shiftPeriod } from '../../io/data/period.js';
import { columnVector, fromText, toNumber, toText } from '../../matlab/convert.js';
import { Struct } from '../../matlab/values.js';
import { type Command, defineCommand } from '../core/command.js';
import { integer, noEffect } from '../core/options.js';
import type { Session } from '../core/session.js';
import { checkVariables, createMemory, listedVariables } from './compute.js';
import { PLOT_OPTIONS, showDecomposition } from './figures.js';
import { blockName, initialAttributions, shockGroupsOf } from './groups.js';
import { keepRows, KEPT_ROWS, storedAt } from './rows.js';

/** By the option `realtime`. */
const KINDS = [
  { field: 'shock_decomposition', title: 'Shock decomposition' },
  { field: 'realtime_shock_decomposition', title: 'Real-time shock decomposition' },
  { field: 'conditional_shock_decomposition', title: 'Conditional shock decomposition' },
  { field: 'realtime_forecast_shock_decomposition', title: 'Forecast shock decomposition' },
];
const REVISIONS = 'realtime_conditional_shock_decomposition';

/** For `init2shocks`. */
function withAttributions(session: Session, decomposition: Decomposition, rows: number[], name: string): Decomposition {
  const { result } = session.state(createMemory);
  if (!result) throw new InputError('init2shocks needs a shock_decomposition earlier in this file');
  const first = Number(session.options.flag('shock_decomp.init_state'));
  return attributeInitialValues(
    { decomposition, rows },
    result.space,
    result,
    initialAttributions(session, name),
    first,
  );
}

const plot = defineCommand({
  keyword: 'plot_shock_decomposition',
  kind: 'command',
  options: {
    ...PLOT_OPTIONS,
    use_shock_groups: blockName(null),
    init2shocks: blockName(null),
    realtime: integer(null),
    vintage: integer(null),
    with_epilogue: noEffect('the stored decomposition has those rows or not'),
  },
  check: checkVariables,
  run(statement, session, given) {
    const [realtime, vintage] = ['realtime', 'vintage'].map((name) => toNumber(given.get(name) ?? 0));
    const [groups, attributions] = ['use_shock_groups', 'init2shocks'].map((name) =>
      toText(given.get(name) ?? fromText('')),
    );
    if (realtime >= KINDS.length) throw new InputError(`realtime must be 0, 1, 2 or 3, not ${realtime}`);
    if (attributions && realtime > 0) throw new UnsupportedError('init2shocks is not supported together with realtime');
    const { field, title } = KINDS[realtime];
    const path =
      realtime === 0
        ? [field]
        : vintage === 0
          ? [field, 'pool']
          : [realtime === 2 ? REVISIONS : field, `time_${vintage}`];
    const stored = storedAt(session, path);
    if (!stored) {
      const source =
        realtime === 0
          ? 'shock_decomposition'
          : 'realtime_shock_decomposition, with forecast and save_realtime as needed,';
      throw new InputError(`oo_.${path.join('.')} is not set`, { hint: `run ${source} first` });
    }
    const { firstDate, steadyState, plotted } = session.state(createMemory);
    const variables = listedVariables(statement, session);
    if (attributions && variables.some(({ index }) => index >= session.model.variableCount))
      throw new UnsupportedError('init2shocks is not supported for a variable of the epilogue');
    for (const { index } of variables) plotted.add(index);
    const { decomposition, rows } = stored;
    const skipped = realtime >= 2 && vintage > 0 ? vintage - 1 : 0;
    const view = {
      title: realtime > 0 && vintage > 0 ? `${title}, vintage ${vintage}` : title,
      decomposition: attributions ? withAttributions(session, decomposition, rows, attributions) : decomposition,
      rows,
      groups: shockGroupsOf(session, groups),
      remainder: 'Initial values',
      firstDate: firstDate && shiftPeriod(firstDate, skipped),
      firstPeriod: skipped + 1,
      steadyState,
    };
    showDecomposition(session, view, variables, given);
  },
});

const squeeze = defineCommand({
  keyword: 'squeeze_shock_decomposition',
  kind: 'command',
  check: checkVariables,
  run(statement, session) {
    const { oo, model } = session;
    const listed = statement.args.length > 0 ? listedVariables(statement, session).map(({ index }) => index) : [];
    const kept = [...new Set([...listed, ...session.state(createMemory).plotted])].sort((a, b) => a - b);
    if (kept.length === 0)
      return session.warn('nothing is squeezed: list variables, or plot some with plot_shock_decomposition');
    const paths = [...KINDS.map(({ field }) => field), REVISIONS].flatMap((field) => {
      const value = oo.get(field);
      return value instanceof Struct ? [...value.fields.keys()].map((member) => [field, member]) : [[field]];
    });
    for (const path of paths) {
      // Only shock_decomposition itself has rows for the epilogue.
      keepRows(
        session,
        path,
        kept.filter((variable) => variable < model.variableCount || path[0] === KINDS[0].field),
      );
    }
    oo.set(KEPT_ROWS, columnVector(kept.map((index) => index + 1)));
  },
});

export const STORED_COMMANDS: readonly Command[] = [plot, squeeze];
