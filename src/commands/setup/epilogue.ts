/** The epilogue block: series that `FILE.epilogue_dynamic(params, ds)` and `FILE.epilogue_static` add to a dseries. */
import type { Assignment, Name } from '../../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { type EpilogueSeries, withSeries } from '../../dynare/series/epilogue.js';
import { Dseries } from '../../dynare/series/index.js';
import { describe, textColumn, toVector } from '../../matlab/convert.js';
import { engineOf } from '../../matlab/engine.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { ModelDraft } from '../../model/draft.js';
import { Translator } from '../../model/translate.js';
import { Graph, type Node, type NamedQuantity } from '../../symbolic/graph.js';
import { variablesOf } from '../../symbolic/traverse.js';
import { defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';

class EpilogueTranslator extends Translator<Pick<ModelDraft, 'graph' | 'fail'>> {
  private readonly quantities = new Map<string, NamedQuantity>();

  constructor(private readonly session: Session) {
    super({
      graph: new Graph(),
      fail(message, at, hint) {
        throw session.fault(message, at, hint);
      },
    });
    const { endogenous, exogenous, deterministic, parameters } = session.model;
    for (const { name } of [...endogenous, ...exogenous, ...deterministic, ...parameters]) this.declare(name);
  }

  define({ targets: [at, ...others], period, operator, value }: Assignment): EpilogueSeries {
    const { name } = at;
    if (others.length > 0 || period !== undefined || operator !== '=')
      this.fail('a line of epilogue must be NAME = EXPRESSION', at);
    if (this.isKnown(name)) this.fail(`'${name}' is declared already, so epilogue cannot define it`, at);
    this.declare(name);
    return { name, value: this.translate(value) };
  }

  private declare(name: string): void {
    this.quantities.set(name, { id: this.quantities.size, name });
  }

  protected isKnown(name: string): boolean {
    return this.quantities.has(name);
  }

  protected lookUp({ name }: Name, lag: number): Node | undefined {
    const quantity = this.quantities.get(name);
    return quantity && this.draft.graph.variable(quantity, lag);
  }

  protected unknownName(at: Name): Node {
    throw this.session.undeclared(at.name, at);
  }

  protected otherCall(call: Name): Node {
    throw new UnsupportedError(`'${call.name}' is no declared name, and no function that epilogue supports`, {
      location: this.session.locate(call),
    });
  }

  protected expectation(_lag: number, _operand: Node, at: TextRange): Node {
    return this.fail('EXPECTATION cannot stand in epilogue', at);
  }
}

function readDefinitions(session: Session): EpilogueSeries[] {
  const translator = new EpilogueTranslator(session);
  return session.file.statements.flatMap((each) =>
    each.kind === 'assignments' && each.keyword === 'epilogue' ? each.lines.map((line) => translator.define(line)) : [],
  );
}

function epilogueFunction(session: Session, isDynamic: boolean): Builtin {
  return ([params, data]) => {
    const values = toVector(params, 'params');
    if (!(data instanceof Dseries))
      throw new InputError(`the epilogue needs the parameters and a dseries, not ${describe(data ?? params)}`);
    const { parameters } = session.model;
    if (values.length < parameters.length) throw new InputError(`params must have ${parameters.length} elements`);
    const byName = new Map(parameters.map(({ name, index }) => [name, values[index]]));
    const definitions = session.state(readDefinitions);
    return data.with(definitions.reduce((series, each) => withSeries(series, each, byName, isDynamic), data.series));
  };
}

export const epilogue = defineCommand({
  keyword: 'epilogue',
  kind: 'assignments',
  check: (_statement, session) => void session.state(readDefinitions),
  hoist(_statement, session) {
    const { runtime, file, model, M } = session;
    const definitions = session.state(readDefinitions);
    const read = new Set(variablesOf(definitions.map(({ value }) => value)).map(({ quantity }) => quantity.name));
    M.assign({
      epilogue_names: textColumn(definitions.map(({ name }) => name)),
      epilogue_var_list_: textColumn(model.endogenous.flatMap(({ name }) => (read.has(name) ? name : []))),
    });
    const { functions } = engineOf(runtime);
    functions.define(`${file.name}.epilogue_dynamic`, epilogueFunction(session, true));
    functions.define(`${file.name}.epilogue_static`, epilogueFunction(session, false));
  },
});
