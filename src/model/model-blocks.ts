import {
  type Expression,
  type ModelItem,
  type Option,
  type Statement,
  operandsOf,
} from '../../grammar/mod/syntax-tree.js';
import { type TextRange, rangeAt } from '../../grammar/text-range.js';
import { didYouMean } from '../diagnostics/nearest.js';
import { variablesOf } from '../symbolic/traverse.js';
import type { ModelDraft } from './draft.js';
import type { Equation } from './equation.js';
import { type ModelSymbol, symbolOf } from './symbols.js';
import type { EquationTranslator } from './translate.js';

/** Options that choose how Dynare stores or evaluates a model. They change no result. */
export const MODEL_OPTIONS_WITHOUT_EFFECT: readonly string[] = [
  'block',
  'bytecode',
  'use_dll',
  'cutoff',
  'mfs',
  'static_mfs',
  'no_static',
  'parallel_local_files',
  'linear_decomposition',
  'balanced_growth_test_tol',
  'sparse',
  'sparse_dll',
  'markowitz',
  'gcc_compiler',
  'lcc_compiler',
];
export const MODEL_OPTIONS: readonly string[] = ['linear', 'differentiate_forward_vars'];

export interface ModelBlocks {
  readonly items: readonly ModelItem[];
  /** By name in lower case. */
  readonly options: ReadonlyMap<string, Option>;
  /** Variables whose equations were taken away. */
  readonly released: readonly ModelSymbol[];
  /** The keyword of the first block, if there is one. */
  readonly opening?: TextRange;
}

/** The flag exclude_eqs or, with `isKept`, include_eqs: the equations whose `tag` has one of `values`. */
export interface EquationSelection {
  readonly tag: string;
  readonly values: readonly string[];
  readonly isKept: boolean;
}

/** Joins the file's model blocks, and applies model_remove, model_replace and the selection. */
export function collectModelBlocks(
  draft: ModelDraft,
  statements: readonly Statement[],
  selection?: EquationSelection,
): ModelBlocks {
  let items: ModelItem[] = [];
  let opening: TextRange | undefined;
  const options = new Map<string, Option>();
  const released: ModelSymbol[] = [];
  for (const statement of statements) {
    const { keyword } = statement;
    if (keyword === 'model_remove' || keyword === 'model_replace') {
      const removed = statement.options.flatMap((selector) => selected(draft, items, selector));
      items = items.filter((item) => !removed.includes(item));
      if (keyword === 'model_remove')
        released.push(...removed.flatMap((item) => determinedVariable(draft, item) ?? []));
    } else if (keyword === 'model' || keyword === 'model_options') {
      const known = [...MODEL_OPTIONS, ...MODEL_OPTIONS_WITHOUT_EFFECT];
      for (const option of statement.options) {
        const { text } = option.name;
        if (known.includes(text.toLowerCase())) options.set(text.toLowerCase(), option);
        else draft.fail(`'${text}' is not an option of model`, option.name, didYouMean(text, known));
      }
    }
    if (statement.kind !== 'equations') continue;
    for (const line of statement.lines) items.push(line);
    opening ??= rangeAt(statement.offset, keyword.length);
  }
  const excluded = selection ? excludedBy(draft, items, selection, opening ?? rangeAt(0)) : [];
  released.push(...excluded.flatMap((item) => determinedVariable(draft, item) ?? []));
  return { items: items.filter((item) => !excluded.includes(item)), options, released, opening };
}

function excludedBy(
  draft: ModelDraft,
  items: readonly ModelItem[],
  { tag, values, isKept }: EquationSelection,
  at: TextRange,
): ModelItem[] {
  const named = values.flatMap((text) =>
    selected(draft, items, { name: { text: tag, ...at }, value: { text, ...at }, ...at }),
  );
  return items.filter((item) => item.kind === 'equation' && named.includes(item) !== isKept);
}

function tagsOf(item: ModelItem): Map<string, string> {
  const tags = item.kind === 'equation' ? item.tags : [];
  const key = ({ name }: Option): string =>
    /^(static|dynamic)$/i.test(name.text) ? name.text.toLowerCase() : name.text;
  return new Map(tags.map((tag) => [key(tag), tag.value?.text ?? '']));
}

function selected(draft: ModelDraft, items: readonly ModelItem[], selector: Option): ModelItem[] {
  const { name, value } = selector;
  const [tag, wanted] = value ? [name.text, value.text] : ['name', name.text];
  const found = items.filter((item) => tagsOf(item).get(tag) === wanted);
  if (found.length === 0) draft.fail(`no equation has the tag ${tag}='${wanted}'`, selector);
  return found;
}

function determinedVariable(draft: ModelDraft, item: ModelItem): ModelSymbol | undefined {
  const variablesIn = (node: Expression): string[] =>
    'name' in node && draft.symbols.get(node.name)?.kind === 'endogenous'
      ? [node.name]
      : operandsOf(node).flatMap(variablesIn);
  const onLeft = [...new Set(item.kind === 'equation' ? variablesIn(item.left) : [])];
  const name = tagsOf(item).get('endogenous') ?? (onLeft.length === 1 ? onLeft[0] : undefined);
  const at = item.kind === 'equation' ? item.formula : item;
  if (name !== undefined) return draft.resolve(name, at, 'endogenous');
  draft.fail('it is not clear which variable goes with this removed equation', at, "tag it with [endogenous='NAME']");
  return undefined;
}

/** Puts the user's equations in the draft, before those of any auxiliary variable. */
export function translateEquations(draft: ModelDraft, blocks: ModelBlocks, translator: EquationTranslator): void {
  const equations: Equation[] = [];
  for (const item of blocks.items) {
    if (item.kind === 'local') {
      translator.defineLocal(item.target, item.value);
      continue;
    }
    const known = draft.errors.length;
    const left = translator.translate(item.left);
    const right = item.right ? translator.translate(item.right) : draft.graph.zero;
    const equation = { left, right, tags: tagsOf(item), location: draft.locate(item.formula) };
    for (const error of draft.errors.slice(known)) error.equation = equation.tags.get('name');
    (equation.tags.has('static') ? draft.staticOnly : equations).push(equation);
  }
  draft.equations = [...equations, ...draft.equations];
  if (blocks.released.length === 0) return;
  const used = new Set(variablesOf(draft.sides()).map(symbolOf));
  for (const symbol of blocks.released) {
    if (used.has(symbol)) symbol.kind = 'exogenous';
    else draft.symbols.remove(symbol);
  }
}
