import type { Assignment, Expression, Name } from '../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../grammar/text-range.js';
import type { Node } from '../symbolic/graph.js';
import type { ModelDraft } from './draft.js';
import { KIND_NAMES, type ModelSymbol } from './symbols.js';
import { Translator } from './translate.js';

/** The values that a steady_state_model block gives to variables and parameters, in terms of those it is given. */
export function translateClosedForm(draft: ModelDraft, lines: readonly Assignment[]): Map<ModelSymbol, Node> {
  const translator = new ClosedFormTranslator(draft);
  for (const line of lines) translator.assign(line);
  const values = new Map<ModelSymbol, Node>();
  for (const [name, node] of translator.assigned) {
    const symbol = draft.symbols.get(name);
    if (symbol?.kind === 'endogenous' || symbol?.kind === 'parameter') values.set(symbol, node);
  }
  return values;
}

class ClosedFormTranslator extends Translator {
  readonly assigned = new Map<string, Node>();

  assign(line: Assignment): void {
    const { targets, period, operator, value } = line;
    if (period !== undefined || operator !== '=')
      this.fail('a line of steady_state_model must be NAME = EXPRESSION', line);
    const nodes = targets.map((_, output) => {
      if (targets.length === 1) return this.translate(value);
      if (value.kind === 'call') return this.otherCall(value, output, targets.length);
      return this.fail('only a function call can give several values', value);
    });
    targets.forEach((target, k) => {
      const kind = this.draft.symbols.get(target.name)?.kind;
      if (kind === 'exogenous' || kind === 'deterministic') {
        this.draft.fail(
          `'${target.name}' is ${KIND_NAMES[kind]}, which steady_state_model cannot set`,
          target,
          'set it in initval',
        );
      }
      this.assigned.set(target.name, nodes[k]);
    });
  }

  protected isKnown(name: string): boolean {
    return this.assigned.has(name) || this.draft.symbols.get(name) !== undefined;
  }

  /** A variable that the block has not set keeps the value it came with, as an instrument of optimal policy does. */
  protected lookUp({ name }: Name): Node | undefined {
    const symbol = this.draft.symbols.get(name);
    const usable = symbol && symbol.kind !== 'local' && symbol.kind !== 'trend';
    return this.assigned.get(name) ?? (usable ? this.draft.graph.variable(symbol) : undefined);
  }

  protected unknownName(at: Name): Node {
    const { name } = at;
    const hint = this.draft.symbols.suggest(name);
    return this.fail(`'${name}' is neither declared nor set earlier in steady_state_model`, at, hint);
  }

  protected otherCall({ name, args }: Extract<Expression, { kind: 'call' }>, output = 0, outputCount = 1): Node {
    const callee = this.draft.context.externals.callee(name, output, outputCount);
    return this.draft.graph.external(
      callee,
      args.map((arg) => this.translate(arg)),
    );
  }

  protected expectation(_lag: number, _operand: Node, at: TextRange): Node {
    return this.fail('EXPECTATION cannot stand in steady_state_model', at);
  }
}
