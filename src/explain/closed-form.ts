/** Goes through a steady_state_model block line by line, to find where it went wrong. */
import { type Expression, type Name, operandsOf } from '../../grammar/mod/syntax-tree.js';
import { InputError } from '../diagnostics/errors.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import type { ModelSymbol } from '../model/symbols.js';
import { Translator } from '../model/translate.js';
import { compile } from '../symbolic/compile.js';
import { Graph, type Node, type NamedQuantity } from '../symbolic/graph.js';
import { firstUndefined } from './undefined-value.js';

function namesIn(expression: Expression): Name[] {
  return [...('name' in expression ? [expression] : []), ...operandsOf(expression).flatMap(namesIn)];
}

/** The names that the block reads before it has set them, if it ever does, in order. */
function inputsOf({ written }: Model): Name[] {
  const assigned = new Set<string>();
  return written.steadyState.flatMap(({ targets, value }) => {
    const inputs = namesIn(value).filter(({ name }) => !assigned.has(name));
    for (const { name } of targets) assigned.add(name);
    return inputs;
  });
}

export function closedFormTargets({ written }: Model): Set<string> {
  return new Set(written.steadyState.flatMap(({ targets }) => targets.map(({ name }) => name)));
}

/** The parameters that the block needs from outside. */
export function closedFormParameters(model: Model): ModelSymbol[] {
  return inputsOf(model).flatMap(({ name }) => {
    const symbol = model.symbols.get(name);
    return symbol?.kind === 'parameter' ? symbol : [];
  });
}

/** The first use of a variable above the line that sets it. */
export function earlyUse(model: Model): Name | undefined {
  const targets = closedFormTargets(model);
  return inputsOf(model).find(({ name }) => targets.has(name) && model.symbols.get(name)?.kind === 'endogenous');
}

/** The first line whose value is not a real, finite number. `point` is what the block left. */
export function undefinedLine(model: Model, point: ModelPoint): InputError | undefined {
  const { steadyState, source } = model.written;
  const early = earlyUse(model);
  const trace = new Trace(model, point);
  for (const { targets, value } of steadyState) {
    // The block has since overwritten the value that the variable had at this line.
    if (early && namesIn(value).includes(early)) return undefined;
    const line = trace.evaluate(value);
    for (const { name } of targets) trace.assign(name, line?.value);
    if (line?.fault) {
      return new InputError(`steady_state_model gives ${targets[0].name} no real, finite value: ${line.fault}`, {
        location: source.locate(targets[0]),
        hint: 'look at the parameters and the earlier lines that these values come from',
      });
    }
  }
  return undefined;
}

/** Evaluates one line at a time, with the earlier lines' results as variables so that they keep their names. */
class Trace extends Translator<{ graph: Graph; fail(): void }> {
  private readonly values = new Map<string, number | undefined>();
  private readonly quantities = new Map<string, NamedQuantity>();
  private isOpaque = false;

  constructor(
    private readonly model: Model,
    private readonly point: ModelPoint,
  ) {
    super({ graph: new Graph(), fail: () => {} });
  }

  /** Nothing for a line that calls a MATLAB function, or that uses a helper variable from such a line. */
  evaluate(expression: Expression): { value: number; fault?: string } | undefined {
    this.isOpaque = false;
    this.quantities.clear();
    this.draft.graph = new Graph();
    const node = this.translate(expression);
    if (this.isOpaque) return undefined;
    const input = Float64Array.from(this.quantities.keys(), (name) => this.numberOf(name) ?? NaN);
    const compileHere = (outputs: readonly Node[]): ReturnType<typeof compile> =>
      compile(outputs, ({ quantity }) => quantity.id);
    const output = new Float64Array(1);
    compileHere([node])(input, output);
    const [value] = output;
    return Number.isFinite(value) ? { value } : { value, fault: firstUndefined(node, compileHere, input)?.description };
  }

  assign(name: string, value: number | undefined): void {
    this.values.set(name, value);
  }

  protected isKnown(name: string): boolean {
    return this.values.has(name) || this.model.symbols.get(name) !== undefined;
  }

  protected lookUp({ name }: Name): Node | undefined {
    if (this.numberOf(name) === undefined) return undefined;
    const quantity = this.quantities.get(name) ?? { id: this.quantities.size, name };
    this.quantities.set(name, quantity);
    return this.draft.graph.variable(quantity);
  }

  protected unknownName(): Node {
    this.isOpaque = true;
    return this.draft.graph.one;
  }

  protected otherCall(): Node {
    return this.unknownName();
  }

  protected expectation(): Node {
    return this.unknownName();
  }

  private numberOf(name: string): number | undefined {
    const { model, point } = this;
    const symbol = model.symbols.get(name);
    const own = this.values.get(name);
    if (own !== undefined || !symbol) return own;
    if (symbol.kind === 'parameter') return point.parameters[symbol.index];
    if (symbol.kind === 'endogenous') return point.current[symbol.index];
    return point.shocks[symbol.index + (symbol.kind === 'deterministic' ? model.exogenous.length : 0)];
  }
}
