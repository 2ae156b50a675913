/** observation_trends and filter_initial_state. Their expressions follow the parameters, so they are compiled. */
import type { Assignment, ValueLine, Expression, Name } from '../../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { UnsupportedError } from '../../diagnostics/errors.js';
import { VALUE_FIELDS } from '../../dynare/workspace/to-matlab.js';
import type { MeasurementSetup, PointFunction } from '../../estimation/likelihood/measurement.js';
import type { ModelDraft } from '../../model/draft.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { Translator } from '../../model/translate.js';
import type { Node } from '../../symbolic/graph.js';
import { type Command, defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';
import { observablesOf } from './observables.js';

/** A variable stands for its steady state, and a name that is not declared for its present value in the workspace. */
class SteadyTranslator extends Translator<Pick<ModelDraft, 'graph' | 'fail'>> {
  constructor(private readonly session: Session) {
    super({
      graph: session.model.graph,
      fail(message, at, hint) {
        throw session.fault(message, at, hint);
      },
    });
  }

  protected isKnown(name: string): boolean {
    return this.session.model.symbols.get(name) !== undefined;
  }

  protected lookUp({ name }: Name): Node | undefined {
    const symbol = this.session.model.symbols.get(name);
    return symbol && VALUE_FIELDS[symbol.kind] && this.draft.graph.variable(symbol);
  }

  protected unknownName(name: Name): Node {
    return this.draft.graph.constant(this.session.number({ ...name, kind: 'name' }));
  }

  protected otherCall(call: Name): Node {
    throw new UnsupportedError(`the function ${call.name} is not supported in this block`, {
      location: this.session.locate(call),
    });
  }

  protected expectation(_lag: number, _operand: Node, at: TextRange): Node {
    return this.fail('EXPECTATION cannot stand in this block', at);
  }
}

function compile(session: Session, expressions: readonly (Expression | undefined)[]): PointFunction {
  const translator = new SteadyTranslator(session);
  return session.model.compile(
    expressions.map((each) => (each ? translator.translate(each) : session.model.graph.zero)),
  );
}

const createBlocks = (): { trends: Map<ModelSymbol, Expression>; initial: Map<number, Expression> } => ({
  trends: new Map(),
  initial: new Map(),
});

export function measurementFunctions(session: Session): Pick<MeasurementSetup, 'trends' | 'initialState'> {
  const { trends, initial } = session.state(createBlocks);
  return {
    trends:
      trends.size > 0
        ? compile(
            session,
            observablesOf(session).map((symbol) => trends.get(symbol)),
          )
        : undefined,
    initialState:
      initial.size > 0 ? { columns: [...initial.keys()], values: compile(session, [...initial.values()]) } : undefined,
  };
}

function trendingVariable({ names: [name, extra] }: ValueLine, session: Session): ModelSymbol {
  if (extra) throw session.fault('a line of observation_trends must be NAME(EXPRESSION)', extra);
  const symbol = session.symbol(name, 'endogenous');
  const isObserved = session.file.statements.some(
    (statement) =>
      statement.kind === 'command' &&
      statement.keyword === 'varobs' &&
      statement.args.some(({ text }) => text === symbol.name),
  );
  if (isObserved) return symbol;
  throw session.fault(`'${symbol.name}' is not listed in varobs, so it cannot have an observation trend`, name);
}

/** The column of `ghx` for the state that holds the line's variable at its date. */
function stateColumn({ targets: [target, extra], period, operator }: Assignment, session: Session): number {
  const { auxiliary, timing } = session.model;
  if (extra || operator !== '=' || period === undefined || period > 0)
    throw session.fault(
      'a line of filter_initial_state must be NAME(PERIOD) = EXPRESSION, with a period of 0 or earlier',
      target,
    );
  const symbol = session.symbol(target, 'endogenous', 'exogenous');
  const holder =
    period === 0 && symbol.kind === 'endogenous'
      ? symbol
      : auxiliary.find(({ holds }) => holds?.symbol === symbol && holds.lag === period)?.symbol;
  const column = holder ? timing.states.indexOf(holder.index) : -1;
  if (column >= 0) return column;
  throw session.fault(
    `${target.name}(${period}) is not a state: the model has no ${target.name}(${period - 1})`,
    target,
  );
}

const observationTrends = defineCommand({
  keyword: 'observation_trends',
  kind: 'entries',
  check: ({ lines }, session) => lines.forEach((line) => trendingVariable(line, session)),
  hoist({ lines }, session) {
    for (const line of lines) session.state(createBlocks).trends.set(trendingVariable(line, session), line.value);
  },
});

const filterInitialState = defineCommand({
  keyword: 'filter_initial_state',
  kind: 'assignments',
  check: ({ lines }, session) => lines.forEach((line) => stateColumn(line, session)),
  hoist({ lines }, session) {
    for (const line of lines) session.state(createBlocks).initial.set(stateColumn(line, session), line.value);
  },
});

export const MEASUREMENT_COMMANDS: readonly Command[] = [observationTrends, filterInitialState];
