import type { TextRange } from '../../grammar/text-range.js';
import { InputError } from '../diagnostics/errors.js';
import type { SourceLocation } from '../diagnostics/source.js';
import type { Node } from '../symbolic/graph.js';
import { variablesOf } from '../symbolic/traverse.js';
import { type ModelDraft, isDated } from './draft.js';
import { surplusItems } from './matching.js';
import type { Equation } from './equation.js';
import type { Model } from './model.js';
import { type ModelSymbol, symbolOf } from './symbols.js';

const LONGEST_LIST = 12;

/** Names for a message, cut short when they are many. */
export function listNames(names: readonly string[]): string {
  const more = names.length - LONGEST_LIST;
  return names.slice(0, LONGEST_LIST).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Such as "equation 3 [Euler equation]". */
export function equationLabel(equations: readonly Equation[], row: number): string {
  const name = equations[row].tags.get('name');
  return `equation ${row + 1}${name ? ` [${name}]` : ''}`;
}

export function placeOf(location: SourceLocation | undefined): string {
  return location ? ` (${location.file}:${location.line})` : '';
}

/** Such as "equation 3 [Euler] (rbc.mod:12)". */
export function placedEquation(equations: readonly Equation[], row: number): string {
  return equationLabel(equations, row) + placeOf(equations[row].location);
}

/** Dynare 4 let a file declare what it never used. */
export function noteUnusedSymbols(draft: ModelDraft, block: TextRange, objective?: Node): void {
  const used = new Set(variablesOf(objective ? [objective, ...draft.sides()] : draft.sides()).map(symbolOf));
  const note = (unused: ModelSymbol[], consequence: string): void => {
    const names = listNames(unused.map((symbol) => symbol.name));
    if (names)
      draft.context.warn(`no equation holds ${names}; ${consequence}`, unused[0].location ?? draft.locate(block));
  };
  note(
    draft.symbols.ofKind('exogenous').filter((symbol) => !used.has(symbol)),
    'such a shock moves nothing',
  );
  const variables = draft.symbols.ofKind('endogenous');
  const idle = variables.filter((symbol) => !used.has(symbol));
  if (!draft.context.nostrict && !objective && variables.length - idle.length !== draft.equations.length) return;
  note(idle, 'such a variable is left out of the model');
  for (const symbol of idle) draft.symbols.remove(symbol);
}

/** With `isSquare` false, only the tags are counted. */
export function checkEquationCount(draft: ModelDraft, block: TextRange, isSquare = true): void {
  const dynamicOnly = draft.equations.filter(({ tags }) => tags.has('dynamic')).length;
  if (dynamicOnly !== draft.staticOnly.length) {
    draft.fail(
      `${draft.staticOnly.length} equation(s) are tagged [static] but ${dynamicOnly} [dynamic]; they must be as many`,
      block,
    );
  }
  const variables = draft.symbols.number('endogenous');
  if (!isSquare || variables.length === draft.equations.length) return;

  const extra = draft.auxiliary.length;
  const message = `the model has ${draft.equations.length - extra} equations for ${variables.length - extra} endogenous variables`;
  const hint = variables.length > draft.equations.length ? shortfall(draft, variables) : excess(draft, variables);
  draft.errors.push(new InputError(message, { location: draft.locate(block), hint }));
}

function endogenousIn(nodes: readonly Node[]): number[] {
  const symbols = variablesOf(nodes).filter(isDated).map(symbolOf);
  return [...new Set(symbols.flatMap(({ kind, index }) => (kind === 'endogenous' ? index : [])))];
}

/** Of the variables that compete for too few equations, the likely ones are those that no equation is written for. */
function shortfall({ equations }: ModelDraft, variables: readonly ModelSymbol[]): string {
  const holders = variables.map((): number[] => []);
  equations.forEach(({ left, right }, row) => endogenousIn([left, right]).forEach((index) => holders[index].push(row)));
  const spare = surplusItems(holders, equations.length);
  const names = (indices: number[]): string => listNames(indices.map((index) => variables[index].name));
  const defined = new Set(
    equations
      .map(({ left }) => endogenousIn([left]))
      .filter(({ length }) => length === 1)
      .flat(),
  );
  const likely = spare.filter((index) => !defined.has(index));
  const clue =
    likely.length > 0 && likely.length < spare.length ? `; no equation has ${names(likely)} alone on its left` : '';
  return `the equations are too few to determine ${names(spare)}${clue}`;
}

function excess({ equations }: ModelDraft, variables: readonly ModelSymbol[]): string {
  const holders = equations.map(({ left, right }) => endogenousIn([left, right]));
  const rows = surplusItems(holders, variables.length);
  const held = [...new Set(rows.flatMap((row) => holders[row]))].map((index) => variables[index].name);
  const listed = listNames(rows.map((row) => placedEquation(equations, row)));
  return held.length > 0 ? `these are too many for ${listNames(held)}: ${listed}` : `no variable is left for ${listed}`;
}

/** The first equation of a `model(linear)` whose derivatives depend on the variables. */
export function firstNonlinearEquation({ dynamic }: Model): number | undefined {
  const { nodes, rows } = dynamic.derivatives(1);
  if (!variablesOf(nodes).some(isDated)) return undefined;
  return rows[nodes.findIndex((node) => variablesOf([node]).some(isDated))];
}
