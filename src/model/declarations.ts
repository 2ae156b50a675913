import { declarationsInModel } from '../../grammar/mod/on-the-fly.js';
import {
  type CommandStatement,
  type Declaration,
  type DeclarationKeyword,
  type DeclaredName,
  type Statement,
  nameRange,
} from '../../grammar/mod/syntax-tree.js';
import { didYouMean } from '../diagnostics/nearest.js';
import type { ModelDraft } from './draft.js';
import { KIND_NAMES, type SymbolKind } from './symbols.js';

export const DECLARED_KINDS: Readonly<Record<DeclarationKeyword, SymbolKind>> = {
  var: 'endogenous',
  varexo: 'exogenous',
  varexo_det: 'deterministic',
  parameters: 'parameter',
  trend_var: 'trend',
  log_trend_var: 'trend',
  model_local_variable: 'local',
};

const DECLARATION_OPTIONS: Readonly<Partial<Record<DeclarationKeyword, readonly string[]>>> = {
  var: ['deflator', 'log_deflator', 'log'],
  trend_var: ['growth_factor'],
  log_trend_var: ['log_growth_factor'],
};

const VARIABLE_KINDS: SymbolKind[] = ['endogenous', 'exogenous', 'deterministic', 'parameter'];

/** Fills the symbol table. A declaration holds for the whole file, wherever it stands. */
export function declareSymbols(draft: ModelDraft, statements: readonly Statement[]): void {
  for (const statement of statements) {
    if (statement.kind === 'declaration') declare(draft, statement, true);
    else if (statement.kind === 'equations')
      for (const each of declarationsInModel(statement)) declare(draft, each, false);
    else if (statement.kind === 'command') applyCommand(draft, statement);
  }
}

function declare(draft: ModelDraft, { keyword, names, options }: Declaration, warnIfRepeated: boolean): void {
  const kind = DECLARED_KINDS[keyword as DeclarationKeyword];
  const allowed = DECLARATION_OPTIONS[keyword as DeclarationKeyword] ?? [];
  for (const { name } of options.filter((option) => !allowed.includes(option.name.text.toLowerCase()))) {
    draft.fail(`'${name.text}' is not an option of ${keyword}`, name, didYouMean(name.text, allowed));
  }
  for (const declared of names) {
    const { name } = declared;
    const at = nameRange(declared);
    const earlier = draft.symbols.get(name);
    if (!earlier) addSymbol(draft, declared, kind);
    else if (earlier.kind !== kind) draft.fail(`'${name}' is already declared as ${KIND_NAMES[earlier.kind]}`, at);
    else if (warnIfRepeated) draft.redeclared.push({ name, at });
  }
}

function addSymbol(draft: ModelDraft, declared: DeclaredName, kind: SymbolKind): void {
  const { name, texName, attributes } = declared;
  const partitions = new Map<string, string>();
  for (const { name: key, value } of attributes) {
    if (value?.quoted) partitions.set(key.text, value.text);
    else draft.fail(`after '${name}' a declaration takes only pairs such as long_name='...'`, key);
  }
  const longName = partitions.get('long_name');
  partitions.delete('long_name');
  draft.symbols.add(name, kind, { texName, longName, partitions, location: draft.locate(nameRange(declared)) });
}

function applyCommand(draft: ModelDraft, statement: CommandStatement): void {
  const { keyword, args, options } = statement;
  const listed = (...kinds: SymbolKind[]): NonNullable<ReturnType<ModelDraft['resolve']>>[] =>
    args.flatMap((word) => draft.resolve(word.text, word, ...kinds) ?? []);
  if (keyword === 'predetermined_variables') {
    for (const symbol of listed('endogenous')) draft.predetermined.add(symbol);
  } else if (keyword === 'var_remove') {
    for (const symbol of listed(...VARIABLE_KINDS)) draft.symbols.remove(symbol);
  } else if (keyword === 'change_type') {
    const kind = DECLARED_KINDS[options[0]?.name.text.toLowerCase() as DeclarationKeyword];
    if (!VARIABLE_KINDS.includes(kind))
      return draft.fail('change_type needs var, varexo, varexo_det or parameters', statement);
    for (const symbol of listed(...VARIABLE_KINDS)) symbol.kind = kind;
  } else if (keyword === 'external_function') {
    declareExternalFunction(draft, statement);
  }
}

function declareExternalFunction(draft: ModelDraft, statement: CommandStatement): void {
  const known = ['name', 'nargs', 'first_deriv_provided', 'second_deriv_provided'];
  const given = new Map<string, string | true>();
  for (const { name, value } of statement.options) {
    if (known.includes(name.text.toLowerCase())) given.set(name.text.toLowerCase(), value?.text ?? true);
    else draft.fail(`'${name.text}' is not an option of external_function`, name, didYouMean(name.text, known));
  }
  const name = given.get('name');
  const argumentCount = Number(given.get('nargs') ?? 1);
  if (typeof name !== 'string') return draft.fail('external_function needs the option name', statement);
  if (!Number.isInteger(argumentCount)) return draft.fail('nargs must be a whole number', statement);
  const derivatives = [given.get('first_deriv_provided'), given.get('second_deriv_provided')];
  draft.context.externals.declare({
    name,
    argumentCount,
    derivatives: derivatives.map((by) => (by === name ? true : by)),
  });
}
