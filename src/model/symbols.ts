import { didYouMean } from '../diagnostics/nearest.js';
import type { SourceLocation } from '../diagnostics/source.js';
import type { NamedQuantity } from '../symbolic/graph.js';

export type SymbolKind = 'endogenous' | 'exogenous' | 'deterministic' | 'parameter' | 'trend' | 'local';

export const KIND_NAMES: Readonly<Record<SymbolKind, string>> = {
  endogenous: 'an endogenous variable',
  exogenous: 'an exogenous variable',
  deterministic: 'a deterministic exogenous variable',
  parameter: 'a parameter',
  trend: 'a trend variable',
  local: 'a model-local variable',
};

export interface ModelSymbol extends NamedQuantity {
  kind: SymbolKind;
  /** Its place among the symbols of its kind, from 0. Final once the model is built. */
  index: number;
  readonly texName: string;
  readonly longName: string;
  readonly partitions: ReadonlyMap<string, string>;
  /** Absent for an auxiliary variable. */
  readonly location?: SourceLocation;
}

type SymbolDescription = Partial<Pick<ModelSymbol, 'texName' | 'longName' | 'partitions' | 'location'>>;

/** The declared names, in the order of declaration. */
export class SymbolTable {
  private readonly byName = new Map<string, ModelSymbol>();
  private nextId = 0;

  get(name: string): ModelSymbol | undefined {
    return this.byName.get(name);
  }

  add(name: string, kind: SymbolKind, description: SymbolDescription = {}): ModelSymbol {
    const symbol: ModelSymbol = {
      id: this.nextId++,
      name,
      kind,
      index: -1,
      texName: description.texName ?? name.replaceAll('_', '\\_'),
      longName: description.longName ?? name,
      partitions: description.partitions ?? new Map(),
      location: description.location,
    };
    this.byName.set(name, symbol);
    return symbol;
  }

  remove(symbol: ModelSymbol): void {
    this.byName.delete(symbol.name);
  }

  ofKind(...kinds: SymbolKind[]): ModelSymbol[] {
    return [...this.byName.values()].filter((symbol) => kinds.includes(symbol.kind));
  }

  /** Fixes the indices of one kind, and returns its symbols. */
  number(kind: SymbolKind): ModelSymbol[] {
    const symbols = this.ofKind(kind);
    symbols.forEach((symbol, index) => (symbol.index = index));
    return symbols;
  }

  /** A hint for a name that is not declared. */
  suggest(name: string, kinds?: readonly SymbolKind[]): string | undefined {
    return didYouMean(name, kinds ? this.ofKind(...kinds).map((symbol) => symbol.name) : this.byName.keys());
  }
}

/** The symbol behind a variable of a model's graph. */
export function symbolOf(variable: { readonly quantity: NamedQuantity }): ModelSymbol {
  return variable.quantity as ModelSymbol;
}

export function isShock({ kind }: ModelSymbol): boolean {
  return kind === 'exogenous' || kind === 'deterministic';
}
