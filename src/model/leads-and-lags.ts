import type { Node, Variable } from '../symbolic/graph.js';
import { fold, postOrder, variablesOf } from '../symbolic/traverse.js';
import { type ModelDraft } from './draft.js';
import { mapSides } from './equation.js';
import type { Model } from './model.js';
import { type ModelSymbol, isShock, symbolOf } from './symbols.js';

type AuxiliaryFamily = keyof Model['reach'];

/** How far from t a variable of each family may stand in the finished model. */
const ALLOWED: Readonly<Record<AuxiliaryFamily, number>> = { endogenous: 1, exogenous: 0 };
const PREFIX: Readonly<Record<AuxiliaryFamily, string>> = { endogenous: 'AUX_ENDO', exogenous: 'AUX_EXO' };

function familyOf(variable: Variable): AuxiliaryFamily {
  return isShock(symbolOf(variable)) ? 'exogenous' : 'endogenous';
}

export function measureReach(draft: ModelDraft): Model['reach'] {
  const reach = { endogenous: { lag: 0, lead: 0 }, exogenous: { lag: 0, lead: 0 } };
  for (const variable of variablesOf(draft.sides())) {
    const family = reach[familyOf(variable)];
    family.lag = Math.max(family.lag, -variable.lag);
    family.lead = Math.max(family.lead, variable.lag);
  }
  return reach;
}

/** Adds auxiliary variables until variables have at most one lead and one lag, and shocks have none. */
export function reduceLeadsAndLags(draft: ModelDraft, stochastic: boolean): void {
  shortenLeads(draft, 'endogenous', stochastic);
  shortenLeads(draft, 'exogenous', stochastic);
  shortenLags(draft, 'endogenous');
  shortenLags(draft, 'exogenous');
}

/**
 * E(t) g(t+2) = E(t) a(t+1), where a(t) = E(t) g(t+1). Expectations pass through sums, and through factors known at t,
 * but through nothing else: so in a stochastic model g is the whole nonlinear term, not only the variable in it.
 */
function shortenLeads(draft: ModelDraft, family: AuxiliaryFamily, stochastic: boolean): void {
  const { graph } = draft;
  const equations = draft.equations.slice();
  const sides = equations.flatMap(({ left, right }) => [left, right]);
  const leadOf = (counts: (variable: Variable) => boolean): ((node: Node) => number) =>
    fold<number>(sides, (node, args) => (node.op === 'variable' && counts(node) ? node.lag : Math.max(0, ...args)));
  const lead = leadOf((variable) => familyOf(variable) === family);
  if (sides.every((side) => lead(side) <= ALLOWED[family])) return;
  const anyLead = leadOf(() => true);

  const isTooFar = (node: Node): boolean => lead(node) > ALLOWED[family];
  const passesExpectation = ({ op, args }: Node): boolean => {
    if (op === '+' || op === '-' || op === 'negate' || (!stochastic && op !== 'variable')) return true;
    return (op === '/' && anyLead(args[1]) <= 0) || (op === '*' && args.some((arg) => anyLead(arg) <= 0));
  };
  const made = new Map<Node, Node>();
  const chain = (term: Node): Node => {
    let definition = draft.shift(term, ALLOWED[family] - lead(term));
    for (let remaining = lead(term) - ALLOWED[family]; remaining > 0; remaining--) {
      const name = `${PREFIX[family]}_LEAD_${definition.id}`;
      const next =
        made.get(definition) ?? graph.variable(draft.addAuxiliary(name, { kind: `${family}-lead`, definition }), 1);
      made.set(definition, next);
      definition = next;
    }
    return definition;
  };

  const shortened = new Map<Node, Node>();
  const after = (node: Node): Node => shortened.get(node) ?? node;
  for (const node of postOrder(sides, (each) => isTooFar(each) && passesExpectation(each)).filter(isTooFar)) {
    shortened.set(node, passesExpectation(node) ? graph.withArguments(node, node.args.map(after)) : chain(node));
  }
  equations.forEach((equation, row) => {
    draft.equations[row] = mapSides(equation, after);
  });
}

/** x(t-3) = a2(t-1), where a1(t) = x(t-1) and a2(t) = a1(t-1). */
function shortenLags(draft: ModelDraft, family: AuxiliaryFamily): void {
  const { graph } = draft;
  const chains = new Map<ModelSymbol, ModelSymbol[]>();
  const replacements = new Map<Variable, Node>();
  for (const variable of variablesOf(draft.sides())) {
    const length = -variable.lag - ALLOWED[family];
    if (length <= 0 || familyOf(variable) !== family) continue;
    const symbol = symbolOf(variable);
    const chain = chains.get(symbol) ?? [];
    chains.set(symbol, chain);
    while (chain.length < length) {
      const periods = chain.length + ALLOWED[family];
      const definition =
        chain.length > 0 ? graph.variable(chain[chain.length - 1], -1) : graph.variable(symbol, 0 - periods);
      const holds = { symbol, lag: 0 - periods };
      chain.push(
        draft.addAuxiliary(`${PREFIX[family]}_LAG_${symbol.id}_${periods}`, {
          kind: `${family}-lag`,
          definition,
          holds,
        }),
      );
    }
    replacements.set(variable, graph.variable(chain[length - 1], -1));
  }
  if (replacements.size > 0) draft.substitute((variable) => replacements.get(variable) ?? variable);
}
