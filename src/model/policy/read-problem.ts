/** Reads the planner's problem from a file's statements. */
import type { Statement } from '../../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { UnsupportedError } from '../../diagnostics/errors.js';
import type { Node } from '../../symbolic/graph.js';
import { variablesOf } from '../../symbolic/traverse.js';
import { type ModelDraft, isDated } from '../draft.js';
import { type ModelSymbol, symbolOf } from '../symbols.js';
import type { EquationTranslator } from '../translate.js';
import type { PlannerProblem, PolicyRegime } from './problem.js';

const DISCOUNT_FACTOR = 'optimal_policy_discount_factor';

export const POLICY_COMMANDS: ReadonlyMap<string, PolicyRegime> = new Map([
  ['ramsey_model', 'commitment'],
  ['ramsey_policy', 'commitment'],
  ['discretionary_policy', 'discretion'],
]);

/** Reads the objective and declares the discount factor. Nothing for a file that asks for no optimal policy. */
export function readPlannerProblem(
  draft: ModelDraft,
  statements: readonly Statement[],
  translator: EquationTranslator,
): PlannerProblem | undefined {
  const commands = statements.filter(({ keyword }) => POLICY_COMMANDS.has(keyword));
  if (commands.length === 0) return undefined;
  const [first] = commands;
  const regime = POLICY_COMMANDS.get(first.keyword)!;
  const rival = commands.find(({ keyword }) => POLICY_COMMANDS.get(keyword) !== regime);
  if (rival) draft.fail(`${rival.keyword} and ${first.keyword} cannot stand in one file`, rival);
  if (regime === 'discretion' && draft.symbols.ofKind('deterministic').length > 0)
    throw new UnsupportedError('varexo_det with discretionary_policy is not supported', {
      location: draft.locate(first),
    });
  const discount = declareDiscount(draft, commands);
  const objective = readObjective(draft, statements, translator, first);
  return discount && objective && { regime, objective, discount };
}

function declareDiscount(draft: ModelDraft, commands: readonly Statement[]): ModelSymbol | undefined {
  if (draft.symbols.get(DISCOUNT_FACTOR)) return draft.resolve(DISCOUNT_FACTOR, commands[0], 'parameter');
  const named = commands
    .flatMap(({ options }) => options)
    .find(({ name }) => name.text.toLowerCase() === 'planner_discount_latex_name');
  return draft.symbols.add(DISCOUNT_FACTOR, 'parameter', { texName: named?.value?.text });
}

function readObjective(
  draft: ModelDraft,
  statements: readonly Statement[],
  translator: EquationTranslator,
  command: Statement,
): Node | undefined {
  const [statement, second] = statements.filter(({ keyword }) => keyword === 'planner_objective');
  if (second) draft.fail('a file may have only one planner_objective', second);
  if (statement?.kind !== 'expression') {
    draft.fail(`${command.keyword} needs a planner_objective`, command);
    return undefined;
  }
  const objective = translator.translateUnshifted(statement.rows[0][0]);
  for (const variable of variablesOf([objective]).filter(isDated)) {
    const { name, kind } = symbolOf(variable);
    if (kind === 'endogenous' && variable.lag === 0) continue;
    draft.fail(
      `planner_objective may hold only endogenous variables of the present period, and '${name}' stands otherwise`,
      statement,
      'define a variable for that term in the model block',
    );
  }
  return objective;
}

/** The planner needs something to choose. */
export function checkFreedom(draft: ModelDraft, block: TextRange): void {
  const variables = draft.symbols.ofKind('endogenous').length - draft.auxiliary.length;
  const equations = draft.equations.length - draft.auxiliary.length;
  if (equations < variables) return;
  draft.fail(
    `the model has ${equations} equations for ${variables} endogenous variables, which leaves the planner no choice`,
    block,
    'under optimal policy, leave out the rule of each instrument',
  );
}
