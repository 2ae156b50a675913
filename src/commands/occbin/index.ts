import type { CommandStatement } from '../../../grammar/mod/syntax-tree.js';
import { simulationStruct } from '../../dynare/fields/occbin.js';
import { setValue } from '../../dynare/workspace/model-values.js';
import { defaultOccbinOptions } from '../../dynare/workspace/occbin-options.js';
import { fromText, rowVector, struct } from '../../matlab/convert.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { regimeTable, outlookTable } from '../../report/results/occbin.js';
import { type Command, defineCommand } from '../core/command.js';
import { flag, numbers, text } from '../core/options.js';
import type { Session } from '../core/session.js';
import { FILTER_OPTIONS, SIMULATION_OPTIONS } from './options.js';
import { showSimulation, writeRegimes } from './output.js';
import { requireRegimes, solveOccbin } from './solve.js';
import { tabulateSurprises } from './surprises.js';

function needsConstraints({ keyword }: CommandStatement, session: Session): void {
  requireRegimes(session, keyword);
}

/** The model builder reads the block's lines. */
const constraints = defineCommand({
  keyword: 'occbin_constraints',
  kind: 'entries',
  hoist({ keyword }, session) {
    const switches = requireRegimes(session, keyword).constraints.map((constraint) => constraint.switch);
    for (const symbol of switches) setValue(session, symbol, 0);
    const pswitch = rowVector(switches.map(({ index }) => index + 1));
    session.M.set('occbin', struct({ constraint_nbr: switches.length, pswitch }));
    session.options.set('occbin', defaultOccbinOptions(session));
  },
});

const setup = defineCommand({
  keyword: 'occbin_setup',
  kind: 'command',
  options: { ...SIMULATION_OPTIONS, ...FILTER_OPTIONS },
  check: needsConstraints,
  run: (_statement, session) => tabulateSurprises(session),
});

const solver = defineCommand({
  keyword: 'occbin_solver',
  kind: 'command',
  options: SIMULATION_OPTIONS,
  check: needsConstraints,
  run(_statement, session) {
    const { M, oo, options } = session;
    if (M.has('surprise_shocks') && options.vector('occbin.simul.SHOCKS').every((value) => value === 0))
      session.warn('every shock of this simulation is zero; shocks(surprise) takes effect at the next occbin_setup');
    const simulation = solveOccbin(session);
    oo.set('occbin.simul', simulationStruct(session, simulation));
    session.presentTable(regimeTable(simulation), 'occbin_regimes');
    if (options.flag('occbin.simul.debug')) session.presentTable(outlookTable(simulation));
  },
});

function listedSymbols({ args }: CommandStatement, session: Session): ModelSymbol[] {
  return [...new Set(args.map((word) => session.symbol(word, 'endogenous', 'exogenous')))];
}

const graph = defineCommand({
  keyword: 'occbin_graph',
  kind: 'command',
  options: { noconstant: flag(null) },
  check(statement, session) {
    needsConstraints(statement, session);
    listedSymbols(statement, session);
  },
  run(statement, session, given) {
    const { model, options } = session;
    const listed = listedSymbols(statement, session);
    const inLevels = !given.get('noconstant') && options.flag('occbin.graph.steady_state');
    showSimulation(session, listed.length > 0 ? listed : model.endogenous.slice(0, model.declaredCount), inLevels);
  },
});

const regimes = defineCommand({
  keyword: 'occbin_write_regimes',
  kind: 'command',
  options: {
    periods: numbers('occbin.write_regimes.periods'),
    filename: text('occbin.write_regimes.filename'),
    simul: { ...flag(null), implies: { 'occbin.write_regimes.type': fromText('simul') } },
    smoother: { ...flag(null), implies: { 'occbin.write_regimes.type': fromText('smoother') } },
  },
  check: needsConstraints,
  run: (_statement, session) => writeRegimes(session),
});

export const OCCBIN_COMMANDS: readonly Command[] = [constraints, setup, solver, graph, regimes];
