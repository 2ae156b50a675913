import type { ChainLink, MacroDefinition, Iteration, MacroExpression } from '../../grammar/macro/syntax-tree.js';
import type { TextRange } from '../../grammar/text-range.js';
import { InputError, SaddlepathError } from '../diagnostics/errors.js';
import { didYouMean } from '../diagnostics/nearest.js';
import type { Source } from '../diagnostics/source.js';
import { builtInConstant, builtInFunction } from './functions.js';
import { beyondLimit, StepBudget, MAX_DEPTH } from './limits.js';
import { applyBinary, applyCast, applyIndex, applyUnary, makeRange } from './operators.js';
import {
  arrayOf,
  asCondition,
  asItems,
  asReal,
  MacroCollection,
  describeType,
  weightOf,
  type MacroValue,
} from './values.js';

export interface MacroFunction {
  readonly parameters: readonly string[];
  readonly body: MacroExpression;
  readonly source: Source;
}

/** Where an expression was written, and the arguments of the function that it belongs to, if any. */
export interface MacroScope {
  readonly source: Source;
  readonly locals?: Map<string, MacroValue>;
}

/** Gives an error its place unless something nearer to the cause already did. */
export function placed(error: unknown, source: Source, at: TextRange): unknown {
  if (error instanceof SaddlepathError) error.location ??= source.locate(at);
  return error;
}

/** The macro variables and functions of one expansion, and the values of expressions among them. */
export class MacroEvaluator {
  readonly variables = new Map<string, MacroValue>();
  readonly functions = new Map<string, MacroFunction>();
  readonly budget = new StepBudget();
  private depth = 0;

  define({ name, parameters, value }: MacroDefinition, source: Source): void {
    if ((parameters ? this.variables : this.functions).has(name)) {
      throw new InputError(`'${name}' is already a macro ${parameters ? 'variable' : 'function'}`);
    }
    if (!parameters) this.variables.set(name, value ? this.evaluate(value, { source }) : 1);
    else if (value) this.functions.set(name, { parameters, body: value, source });
    else throw new InputError(`the macro function '${name}' needs '=' and a body`);
  }

  evaluate(expression: MacroExpression, scope: MacroScope): MacroValue {
    try {
      this.budget.spend(1);
      if (++this.depth > MAX_DEPTH) throw beyondLimit('macro operations and calls are nested', MAX_DEPTH, 'deep');
      return this.compute(expression, scope);
    } catch (error) {
      throw placed(error, scope.source, expression);
    } finally {
      this.depth--;
    }
  }

  holds(condition: MacroExpression, scope: MacroScope): boolean {
    const value = this.evaluate(condition, scope);
    try {
      return asCondition(value, 'a macro condition');
    } catch (error) {
      throw placed(error, scope.source, condition);
    }
  }

  itemsOf({ collection }: Iteration, scope: MacroScope): readonly MacroValue[] {
    return asItems(this.evaluate(collection, scope), 'what a macro loop runs over');
  }

  /** Binds a loop's names to an item and tests its `when`. As in Dynare, the names stay defined after the loop. */
  admits({ names, condition }: Iteration, item: MacroValue, scope: MacroScope): boolean {
    this.bind(names, item, scope);
    return !condition || this.holds(condition, scope);
  }

  bind(names: readonly string[], item: MacroValue, scope: MacroScope): void {
    this.budget.spend(names.length || 1);
    const variables = scope.locals ?? this.variables;
    if (names.length === 1) {
      variables.set(names[0], item);
    } else if (typeof item === 'object' && item.items.length === names.length) {
      names.forEach((name, i) => variables.set(name, item.items[i]));
    } else {
      const size = typeof item === 'object' ? ` of ${item.items.length}` : '';
      throw new InputError(`(${names.join(', ')}) needs tuples of ${names.length}, not ${describeType(item)}${size}`);
    }
  }

  private compute(node: MacroExpression, scope: MacroScope): MacroValue {
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'name':
        return this.lookUp(node.name, scope);
      case 'call':
        return this.call(node, scope);
      case 'index':
        return this.charged(applyIndex(this.evaluate(node.target, scope), this.evaluateAll(node.indices, scope)));
      case 'array':
      case 'tuple':
        return new MacroCollection(node.kind, this.evaluateAll(node.items, scope));
      case 'comprehension':
        return this.comprehend(node.iteration, node.result, scope);
      case 'unary':
        return applyUnary(node.operator, this.evaluate(node.operand, scope));
      case 'cast':
        return applyCast(node.type, this.charged(this.evaluate(node.operand, scope)));
      case 'range': {
        const parts = this.evaluateAll(node.parts, scope).map((part) => asReal(part, 'each part of a macro range'));
        return this.charged(makeRange(parts[0], parts.length === 3 ? parts[1] : 1, parts[parts.length - 1]));
      }
      case 'chain':
        return node.links.reduce((left, link) => this.applyLink(left, link, scope), this.evaluate(node.first, scope));
      case 'invalid':
        throw new InputError(node.message);
    }
  }

  private evaluateAll(expressions: readonly MacroExpression[], scope: MacroScope): MacroValue[] {
    return expressions.map((expression) => this.evaluate(expression, scope));
  }

  private charged(value: MacroValue): MacroValue {
    this.budget.spend(weightOf(value));
    return value;
  }

  private lookUp(name: string, scope: MacroScope): MacroValue {
    const value = scope.locals?.get(name) ?? this.variables.get(name) ?? builtInConstant(name);
    if (value !== undefined) return value;
    const definition = `set it with '@#define ${name} = ...' or -D${name}=...`;
    const nearest = didYouMean(name, [...(scope.locals?.keys() ?? []), ...this.variables.keys()]);
    const hint = nearest ? `${nearest} If not, ${definition}` : definition;
    throw new InputError(`the macro variable '${name}' is not defined`, { hint });
  }

  private applyLink(left: MacroValue, link: ChainLink, scope: MacroScope): MacroValue {
    const { operator, operand } = link;
    try {
      if (operator === '&&') return asCondition(left, "an operand of '&&'") && this.holds(operand, scope);
      if (operator === '||') return asCondition(left, "an operand of '||'") || this.holds(operand, scope);
      const right = this.evaluate(operand, scope);
      // Joining copies references in bulk, and files build long arrays and strings one piece at a time.
      this.budget.spend((weightOf(left) + weightOf(right)) / (operator === '+' ? 16 : 1));
      const result = applyBinary(operator, left, right);
      return operator === '*' || operator === '^' ? this.charged(result) : result;
    } catch (error) {
      throw placed(error, scope.source, link);
    }
  }

  private comprehend(iteration: Iteration, result: MacroExpression | undefined, scope: MacroScope): MacroValue {
    const items: MacroValue[] = [];
    for (const item of this.itemsOf(iteration, scope)) {
      if (this.admits(iteration, item, scope)) items.push(result ? this.evaluate(result, scope) : item);
    }
    return arrayOf(items);
  }

  private call(node: MacroExpression & { kind: 'call' }, scope: MacroScope): MacroValue {
    const { name, args } = node;
    const user = this.functions.get(name);
    if (!user) return this.callBuiltIn(name, args, scope);
    checkArity(name, [user.parameters.length], args.length);
    const locals = new Map(this.evaluateAll(args, scope).map((value, i) => [user.parameters[i], value]));
    try {
      return this.evaluate(user.body, { source: user.source, locals });
    } catch (error) {
      if (error instanceof SaddlepathError)
        error.trail.push({ relation: 'called from', location: scope.source.locate(node) });
      throw error;
    }
  }

  private callBuiltIn(name: string, args: readonly MacroExpression[], scope: MacroScope): MacroValue {
    if (name.toLowerCase() === 'defined') {
      const [subject] = args;
      if (args.length !== 1 || subject.kind !== 'name') throw new InputError("'defined' takes one name");
      return [scope.locals, this.variables, this.functions].some((table) => table?.has(subject.name));
    }
    const builtIn = builtInFunction(name);
    if (!builtIn) throw new InputError(`the macro function '${name}' is not defined`);
    checkArity(name, builtIn.arities, args.length);
    const values = this.evaluateAll(args, scope);
    if (name.toLowerCase() === 'sum') this.charged(values[0]);
    return builtIn.apply(values, name);
  }
}

function checkArity(name: string, arities: readonly number[], given: number): void {
  if (arities.includes(given)) return;
  const expected = `${arities.join(' or ')} argument${arities.at(-1) === 1 ? '' : 's'}`;
  throw new InputError(`the macro function '${name}' takes ${expected}, not ${given}`);
}
