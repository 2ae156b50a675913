import { type BinaryOperator, type Expression, type Name, nameRange } from '../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../grammar/text-range.js';
import { UnsupportedError, notDeclared } from '../diagnostics/errors.js';
import { didYouMean } from '../diagnostics/nearest.js';
import type { UnaryOperator } from '../symbolic/arithmetic.js';
import type { Node } from '../symbolic/graph.js';
import { substitute, variablesOf } from '../symbolic/traverse.js';
import { type ModelDraft, isDated } from './draft.js';
import { type ModelSymbol, symbolOf } from './symbols.js';

type Call = Extract<Expression, { kind: 'call' }>;

const UNARY_FUNCTIONS = new Set(
  'exp log ln log10 sqrt cbrt abs sign sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc'.split(' '),
);
const OTHER_FUNCTIONS = new Set(['max', 'min', 'normcdf', 'normpdf']);
const SEMI_STRUCTURAL = new Set(['adl', 'pac_expectation', 'pac_target_nonstationary', 'var_expectation']);
const CONSTANTS = new Map([
  ['inf', Infinity],
  ['nan', NaN],
]);

/** Each period of a lead or lag is one more variable. */
const MAX_LEAD_OR_LAG = 2000;

export function isModelFunction(name: string): boolean {
  return UNARY_FUNCTIONS.has(name.toLowerCase()) || OTHER_FUNCTIONS.has(name.toLowerCase());
}

/** Turns expressions into nodes of the draft's graph. A fault is recorded in the draft and stands as NaN. */
export abstract class Translator<Target extends Pick<ModelDraft, 'graph' | 'fail'> = ModelDraft> {
  constructor(protected readonly draft: Target) {}

  /** The value of a declared or local name at a lead or lag, if the name is one. */
  protected abstract lookUp(name: Name, lag: number): Node | undefined;
  protected abstract isKnown(name: string): boolean;
  protected abstract unknownName(name: Name, lag: number): Node;
  /** A call of anything but a variable or a mathematical function. */
  protected abstract otherCall(call: Call): Node;
  protected abstract expectation(lag: number, operand: Node, at: TextRange): Node;

  translate(expression: Expression): Node {
    const { graph } = this.draft;
    switch (expression.kind) {
      case 'number':
        return graph.constant(
          expression.value,
          (expression.value === 0 || expression.value === 1) && expression.text.length > 1,
        );
      case 'text':
        return this.fail('a quoted text cannot stand in an equation', expression);
      case 'name': {
        const constant = CONSTANTS.get(expression.name.toLowerCase());
        return (
          this.lookUp(expression, 0) ??
          (constant === undefined ? this.unknownName(expression, 0) : graph.constant(constant))
        );
      }
      case 'negate':
        return graph.negate(this.translate(expression.operand));
      case 'chain':
        return expression.rest.reduce(
          (left, { operator, operand }) => this.combine(operator, left, this.translate(operand)),
          this.translate(expression.first),
        );
      case 'expectation': {
        const lag = wholeNumber(expression.lag);
        if (lag === undefined)
          return this.fail('the information set of EXPECTATION must be a whole number', expression.lag);
        return this.expectation(lag, this.translate(expression.operand), expression);
      }
      case 'call':
        return this.call(expression);
    }
  }

  protected fail(message: string, at: TextRange, hint?: string): Node {
    this.draft.fail(message, at, hint);
    return this.draft.graph.constant(NaN);
  }

  protected tooFar(at: TextRange): Node {
    return this.fail(`a lead or lag may be at most ${MAX_LEAD_OR_LAG} periods`, at);
  }

  /** Dynare computes with complex numbers, so log(x) - log(x_ss) is real for a negative x_ss too. So is log(x/x_ss). */
  private combine(operator: BinaryOperator, left: Node, right: Node): Node {
    const { graph } = this.draft;
    const isLogRatio = operator === '-' && left.op === 'log' && right.op === 'log';
    return isLogRatio && variablesOf([right]).every((variable) => symbolOf(variable).kind === 'parameter')
      ? graph.unary('log', graph.divide(left.args[0], right.args[0]))
      : graph.binary(operator, left, right);
  }

  private call(call: Call): Node {
    const { name, args } = call;
    if (!this.isKnown(name)) return isModelFunction(name) ? this.mathematicalFunction(call) : this.otherCall(call);
    const lag = args.length === 1 ? wholeNumber(args[0]) : undefined;
    if (lag === undefined) {
      if (isModelFunction(name)) return this.mathematicalFunction(call);
      return this.fail(
        `'${name}' is followed by parentheses that hold no lead or lag`,
        call,
        `for a product write ${name}*(...)`,
      );
    }
    if (Math.abs(lag) > MAX_LEAD_OR_LAG) return this.tooFar(call);
    return this.lookUp(call, lag) ?? this.unknownName(call, lag);
  }

  private mathematicalFunction(call: Call): Node {
    const { name, args } = call;
    const { graph } = this.draft;
    const op = name.toLowerCase();
    const [x, y, z] = args.map((arg) => this.translate(arg));
    const counts = op === 'max' || op === 'min' ? [2] : UNARY_FUNCTIONS.has(op) ? [1] : [1, 3];
    if (!counts.includes(args.length))
      return this.fail(`${op} takes ${counts.join(' or ')} argument(s), not ${args.length}`, call);
    if (op === 'max' || op === 'min') return graph.binary(op, x, y);
    if (args.length === 1) return graph.unary(op === 'ln' ? 'log' : (op as UnaryOperator), x);
    const standard = graph.unary(op as UnaryOperator, graph.divide(graph.subtract(x, y), z));
    return op === 'normpdf' ? graph.divide(standard, z) : standard;
  }
}

/** Expressions of the model block, with their leads, lags, model-local variables and operators. */
export class EquationTranslator extends Translator {
  private readonly locals = new Map<string, Node>();
  private readonly expectations = new Map<Node, ModelSymbol>();
  private shiftsPredetermined = true;

  /** For the planner's objective and OccBin's conditions, which Dynare leaves out of `predetermined_variables`. */
  translateUnshifted(expression: Expression): Node {
    this.shiftsPredetermined = false;
    const node = this.translate(expression);
    this.shiftsPredetermined = true;
    return node;
  }

  defineLocal(local: Name, value: Expression): void {
    const declared = this.draft.symbols.get(local.name);
    const node = this.translate(value);
    if (this.locals.has(local.name)) this.fail(`the model-local variable '${local.name}' is defined twice`, local);
    else if (declared && declared.kind !== 'local')
      this.fail(`'${local.name}' is declared, so it cannot be a model-local variable`, local);
    this.locals.set(local.name, node);
  }

  protected isKnown(name: string): boolean {
    return this.locals.has(name) || this.draft.symbols.get(name) !== undefined;
  }

  protected lookUp(at: Name, lag: number): Node | undefined {
    const { name } = at;
    const local = this.locals.get(name);
    if (local) return this.shift(local, lag, at);
    const symbol = this.draft.symbols.get(name);
    if (!symbol) return undefined;
    if (symbol.kind === 'local') return this.fail(`the model-local variable '${name}' is used before its # line`, at);
    if (symbol.kind === 'deterministic' && lag !== 0)
      return this.fail(`'${name}' is a varexo_det, which takes no lead or lag`, at);
    const { graph, predetermined, context } = this.draft;
    if (!predetermined.has(symbol)) return graph.variable(symbol, symbol.kind === 'parameter' ? 0 : lag);
    if (this.shiftsPredetermined) return graph.variable(symbol, lag - 1);
    const message = `as in Dynare, the predetermined variable ${name} here means the model block's ${name}(+1)`;
    context.warn(message, this.draft.locate(at));
    return graph.variable(symbol, lag);
  }

  protected unknownName(at: Name, lag: number): Node {
    const { draft } = this;
    const { name } = at;
    const location = draft.locate(nameRange(at));
    if (!draft.context.nostrict) {
      const hint = draft.symbols.suggest(name) ?? didYouMean(name, this.locals.keys());
      draft.record(notDeclared(name, { location, hint }));
      return draft.graph.constant(NaN);
    }
    draft.context.warn(`'${name}' is not declared; with nostrict it is taken as an exogenous variable`, location);
    return draft.graph.variable(draft.symbols.add(name, 'exogenous', { location }), lag);
  }

  protected otherCall(call: Call): Node {
    const { graph, context } = this.draft;
    const { name, args } = call;
    const operator = name.toLowerCase();
    if (SEMI_STRUCTURAL.has(operator)) {
      throw new UnsupportedError(`the operator ${operator} is not supported`, { location: this.draft.locate(call) });
    }
    const isOperator = operator === 'steady_state' || operator === 'diff';
    const expected = isOperator ? 1 : context.externals.declaration(name)?.argumentCount;
    if (expected === undefined) {
      const lag = args.length === 1 ? wholeNumber(args[0]) : undefined;
      if (lag !== undefined) return this.unknownName(call, lag);
      const nearest = didYouMean(name, [...UNARY_FUNCTIONS, ...OTHER_FUNCTIONS, 'steady_state', 'diff']);
      const hint = nearest ?? 'declare a MATLAB function with external_function';
      return this.fail(`'${name}' is not a function of the model block`, nameRange(call), hint);
    }
    if (args.length !== expected) return this.fail(`${name} takes ${expected} argument(s), not ${args.length}`, call);
    const operands = args.map((arg) => this.translate(arg));
    if (!isOperator) return graph.external(context.externals.callee(name), operands);
    if (operator === 'diff') return graph.subtract(operands[0], this.draft.shift(operands[0], -1));
    return substitute(graph, operands[0], (variable) =>
      isDated(variable) ? graph.variable(variable.quantity, 0, true) : variable,
    );
  }

  /** Leads and lags add up through model-local variables and expectations. */
  private shift(node: Node, periods: number, at: TextRange): Node {
    if (periods === 0) return node;
    const shifted = this.draft.shift(node, periods);
    return variablesOf([shifted]).some(({ lag }) => Math.abs(lag) > MAX_LEAD_OR_LAG) ? this.tooFar(at) : shifted;
  }

  /** E(t+k) x(t) is a(t+k), where a(t) = E(t) x(t-k). */
  protected expectation(lag: number, operand: Node, at: TextRange): Node {
    if (Math.abs(lag) > MAX_LEAD_OR_LAG) return this.tooFar(at);
    const definition = this.shift(operand, -lag, at);
    const name = `AUX_EXPECT_${lag < 0 ? 'LAG' : 'LEAD'}_${Math.abs(lag)}_${definition.id}`;
    const symbol =
      this.expectations.get(definition) ?? this.draft.addAuxiliary(name, { kind: 'expectation', definition });
    this.expectations.set(definition, symbol);
    return this.draft.graph.variable(symbol, lag);
  }
}

function wholeNumber(expression: Expression): number | undefined {
  if (expression.kind === 'number') return Number.isInteger(expression.value) ? expression.value : undefined;
  const magnitude = expression.kind === 'negate' ? wholeNumber(expression.operand) : undefined;
  return magnitude === undefined ? undefined : 0 - magnitude;
}
