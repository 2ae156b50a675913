/** What the page is given to show. The viewer makes everything from this, in the browser. */
import type { CommandStatement, Option } from '../../../grammar/mod/syntax-tree.js';
import type { ScriptFigure as ScriptFigure } from '../../matlab/figures/model.js';
import type { Model } from '../../model/model.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Notation } from '../latex/expressions.js';
import { type DisplayedEquation, originalEquations } from '../latex/model.js';
import { readableTexName } from '../latex/plain-names.js';
import { escapeName } from '../latex/text.js';
import type { ReportItem } from '../report.js';

export interface DescribedSymbol {
  readonly name: string;
  readonly tex: string;
  readonly longName: string;
}

export interface ModelDescription {
  readonly kind: 'model';
  readonly name: string;
  /** Absent if they are the same as those of the previous model. */
  readonly equations?: readonly DisplayedEquation[];
  readonly variables: readonly DescribedSymbol[];
  readonly shocks: readonly DescribedSymbol[];
  readonly parameters: readonly DescribedSymbol[];
}

export type PageItem = ModelDescription | Exclude<ReportItem, { kind: 'model' }>;

export interface InputFile {
  readonly name: string;
  readonly bytes: number;
  readonly sha256: string;
}

export interface PageContent {
  /** The file that was run. */
  readonly title: string;
  readonly items: readonly PageItem[];
  readonly omitted: number;
  readonly scriptFigures: readonly ScriptFigure[];
  readonly warnings: readonly string[];
  readonly error?: string;
  /** The version, the seed and the like. */
  readonly facts: readonly (readonly [name: string, value: string])[];
  /** Each command that was given options, as it was written. */
  readonly commands: readonly string[];
  readonly inputs: readonly InputFile[];
}

export function commandLines(commands: Iterable<CommandStatement>): string[] {
  const written = ({ name, value }: Option): string =>
    value ? `${name.text}=${value.quoted ? `'${value.text}'` : value.text}` : name.text;
  const lines = [...commands]
    .filter(({ options }) => options.length > 0)
    .map(({ keyword, options }) => `${keyword}(${options.map(written).join(', ')})`);
  return [...new Set(lines)];
}

export function pageItems(items: readonly ReportItem[]): PageItem[] {
  let earlier = '';
  return items.map((item) => {
    if (item.kind !== 'model') return item;
    const described = describeModel(item.name, item.model);
    const text = JSON.stringify(described.equations);
    const isRepeat = text === earlier;
    earlier = text;
    return isRepeat ? { ...described, equations: undefined } : described;
  });
}

function describeModel(name: string, model: Model): ModelDescription {
  const describe = (symbol: ModelSymbol): DescribedSymbol => ({
    name: symbol.name,
    tex: readableTexName(symbol),
    longName: symbol.longName,
  });
  const locals = new Set(model.written.items.flatMap((item) => (item.kind === 'local' ? [item.name] : [])));
  const notation: Notation = {
    get(written) {
      const local = { kind: 'local', name: written, texName: escapeName(written) } as const;
      const symbol = model.symbols.get(written) ?? (locals.has(written) ? local : undefined);
      return symbol && { kind: symbol.kind, texName: readableTexName(symbol) };
    },
  };
  return {
    kind: 'model',
    name,
    equations: originalEquations({ written: model.written, symbols: notation }),
    variables: model.endogenous.slice(0, model.declaredCount).map(describe),
    shocks: [...model.exogenous, ...model.deterministic].map(describe),
    parameters: model.parameters.map(describe),
  };
}
