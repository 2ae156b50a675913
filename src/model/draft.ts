import type { TextRange } from '../../grammar/text-range.js';
import { MOST_FAULTS, faultKey } from '../diagnostics/collect.js';
import { InputError, type SaddlepathError, notDeclared, throwAll } from '../diagnostics/errors.js';
import type { Source, SourceLocation } from '../diagnostics/source.js';
import { Graph, type Node, type Variable } from '../symbolic/graph.js';
import { substitute, substitution } from '../symbolic/traverse.js';
import { type AuxiliaryVariable, type Equation, mapSides } from './equation.js';
import type { ExternalFunctions } from './external-functions.js';
import { KIND_NAMES, type ModelSymbol, type SymbolKind, SymbolTable, symbolOf } from './symbols.js';

/** Each fault costs a search for the nearest name, so even repeated ones must end. */
const MOST_REPEATS = 2000;

export interface DraftContext {
  readonly source: Source;
  readonly externals: ExternalFunctions;
  /** With `nostrict`, an unknown name in the model block is declared as a shock. */
  readonly nostrict: boolean;
  warn(message: string, location?: SourceLocation): void;
}

/** A model on its way from the user's equations to one lead and one lag. Each step of the build rewrites it. */
export class ModelDraft {
  readonly graph = new Graph();
  readonly symbols = new SymbolTable();
  readonly auxiliary: AuxiliaryVariable[] = [];
  readonly predetermined = new Set<ModelSymbol>();
  /** The equations of the dynamic model. */
  equations: Equation[] = [];
  /** Those tagged `[static]`, which take the places of those tagged `[dynamic]` in the steady state. */
  staticOnly: Equation[] = [];
  /** Faults are collected, so that one pass reports them all. */
  readonly errors: SaddlepathError[] = [];
  /** The names that are declared again as what they already are. */
  readonly redeclared: { readonly name: string; readonly at: TextRange }[] = [];
  private readonly reported = new Set<string>();
  private repeats = 0;

  constructor(readonly context: DraftContext) {}

  locate(at: TextRange): SourceLocation {
    return this.context.source.locate(at);
  }

  fail(message: string, at: TextRange, hint?: string): void {
    this.record(new InputError(message, { location: this.locate(at), hint }));
  }

  record(error: SaddlepathError): void {
    const key = faultKey(error);
    if (this.reported.has(key)) this.repeats++;
    else this.errors.push(error);
    this.reported.add(key);
    if (this.errors.length >= MOST_FAULTS || this.repeats >= MOST_REPEATS) throwAll(this.errors);
  }

  /** The symbol of that name and of one of those kinds; otherwise a recorded fault. */
  resolve(name: string, at: TextRange, ...kinds: SymbolKind[]): ModelSymbol | undefined {
    const symbol = this.symbols.get(name);
    if (symbol && kinds.includes(symbol.kind)) return symbol;
    if (symbol) this.fail(`'${name}' is ${KIND_NAMES[symbol.kind]}, not ${KIND_NAMES[kinds[0]]}`, at);
    else this.record(notDeclared(name, { location: this.locate(at), hint: this.symbols.suggest(name, kinds) }));
    return undefined;
  }

  /** `node` with every date moved by `periods`. */
  shift(node: Node, periods: number): Node {
    if (periods === 0) return node;
    return substitute(this.graph, node, (variable) =>
      isDated(variable) ? this.graph.variable(variable.quantity, variable.lag + periods) : variable,
    );
  }

  /** Both sides of every equation. */
  sides(): Node[] {
    return [...this.equations, ...this.staticOnly].flatMap(({ left, right }) => [left, right]);
  }

  /** Replaces variables in every equation. The definitions of auxiliary variables stay in the variables made before them. */
  substitute(replace: (variable: Variable) => Node): void {
    const rewritten = substitution(this.graph, this.sides(), replace);
    const rewrite = (equation: Equation): Equation => mapSides(equation, rewritten);
    this.equations = this.equations.map(rewrite);
    this.staticOnly = this.staticOnly.map(rewrite);
  }

  /** Declares an auxiliary variable, with the equation that defines it if it has a definition. */
  addAuxiliary(name: string, variable: Omit<AuxiliaryVariable, 'symbol'>): ModelSymbol {
    while (this.symbols.get(name)) name += '_';
    const symbol = this.symbols.add(name, 'endogenous');
    this.auxiliary.push({ ...variable, symbol });
    if (variable.definition)
      this.equations.push({ left: this.graph.variable(symbol), right: variable.definition, tags: new Map() });
    return symbol;
  }
}

/** Whether a variable belongs to a date, as parameters and steady states do not. */
export function isDated(variable: Variable): boolean {
  return !variable.steady && symbolOf(variable).kind !== 'parameter';
}
