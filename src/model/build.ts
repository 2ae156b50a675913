import type { Assignment, Statement } from '../../grammar/mod/syntax-tree.js';
import { type SaddlepathError, throwAll } from '../diagnostics/errors.js';
import { assembleModel } from './assemble.js';
import { checkEquationCount, equationLabel, firstNonlinearEquation, noteUnusedSymbols } from './checks.js';
import { translateClosedForm } from './closed-form.js';
import { declareSymbols } from './declarations.js';
import { ModelDraft, type DraftContext } from './draft.js';
import { measureReach, reduceLeadsAndLags } from './leads-and-lags.js';
import { type EquationSelection, collectModelBlocks, translateEquations } from './model-blocks.js';
import type { Model } from './model.js';
import { readConstraints } from './occbin/read-constraints.js';
import { mergeRegimes } from './occbin/merge-regimes.js';
import { addPlannerConditions, isQuadratic } from './policy/commitment.js';
import { checkFreedom, readPlannerProblem } from './policy/read-problem.js';
import { differenceForwardVariables, substituteConstants, takeLogarithms } from './rewrites.js';
import { EquationTranslator } from './translate.js';
import { removeTrends } from './trends.js';

/** A file with none of these is a perfect-foresight model, whose leads need no care for expectations. */
const STOCHASTIC_COMMANDS = new Set(
  `stoch_simul estimation osr ramsey_policy discretionary_policy calib_smoother identification dynare_sensitivity
   sensitivity method_of_moments`.split(/\s+/),
);

export function isStochasticCommand({ keyword }: Statement): boolean {
  return STOCHASTIC_COMMANDS.has(keyword);
}

export interface BuildOptions extends DraftContext {
  /** Dynare's `stochastic` flag. */
  readonly stochastic: boolean;
  readonly selection?: EquationSelection;
}

/** Builds the model that a file's declarations and model blocks describe. A file with no model block has no equations. */
export function buildModel(statements: readonly Statement[], options: BuildOptions): Model {
  const draft = new ModelDraft(options);
  declareSymbols(draft, statements);
  const blocks = collectModelBlocks(draft, statements, options.selection);
  const translator = new EquationTranslator(draft);
  translateEquations(draft, blocks, translator);
  const regimes = mergeRegimes(draft, readConstraints(draft, statements, translator));
  const growthProbes = removeTrends(draft, statements, translator);
  const planner = readPlannerProblem(draft, statements, translator);
  const steadyState = closedFormLines(statements);
  if (draft.errors.length > 0) {
    translateClosedForm(draft, steadyState);
    // By itself a repeated name does no harm, but it may be a slip for one that is then missing.
    for (const { name, at } of draft.redeclared) options.warn(`'${name}' is declared twice`, draft.locate(at));
  }
  throwAll(draft.errors);

  if (blocks.opening) {
    noteUnusedSymbols(draft, blocks.opening, planner?.objective);
    checkEquationCount(draft, blocks.opening, !planner);
    if (planner) checkFreedom(draft, blocks.opening);
  }
  const closedForm = steadyState.length > 0 ? translateClosedForm(draft, steadyState) : undefined;

  const reach = measureReach(draft);
  const commitment = planner?.regime === 'commitment' ? addPlannerConditions(draft, planner) : undefined;
  // A condition that sets a multiplier to zero gives way at a bound, so that multiplier is no constant.
  if (!commitment) substituteConstants(draft);
  takeLogarithms(draft, statements);
  reduceLeadsAndLags(draft, options.stochastic || statements.some(isStochasticCommand));
  const differenced = blocks.options.get('differentiate_forward_vars');
  if (differenced) differenceForwardVariables(draft, differenced);
  throwAll(draft.errors);

  const linear = blocks.options.has('linear') && (!planner || !commitment || isQuadratic(draft, planner.objective));
  const facts = {
    linear,
    reach,
    regimes,
    growthProbes,
    written: { items: blocks.items, steadyState, source: options.source },
  };
  const model = assembleModel(draft, closedForm, facts, planner && { ...planner, commitment });
  const nonlinear = linear ? firstNonlinearEquation(model) : undefined;
  if (nonlinear !== undefined) {
    const message = `the model is declared linear, but ${equationLabel(draft.equations, nonlinear)} is not; it is linearised`;
    options.warn(message, draft.equations[nonlinear].location);
  }
  return model;
}

/** The faults in the names of a file that has lost lines to syntax errors. Nothing is counted. */
export function faultsInNames(statements: readonly Statement[], options: BuildOptions): SaddlepathError[] {
  const draft = new ModelDraft(options);
  declareSymbols(draft, statements);
  translateEquations(draft, collectModelBlocks(draft, statements, options.selection), new EquationTranslator(draft));
  translateClosedForm(draft, closedFormLines(statements));
  return draft.errors;
}

/** The symbols of a faulty file with no equations, against which its other statements can still be checked. */
export function declaredModel(statements: readonly Statement[], options: BuildOptions): Model {
  const draft = new ModelDraft(options);
  declareSymbols(draft, statements);
  const written = { items: [], steadyState: [], source: options.source };
  return assembleModel(draft, undefined, { linear: false, reach: measureReach(draft), growthProbes: [], written });
}

function closedFormLines(statements: readonly Statement[]): Assignment[] {
  return statements.flatMap((each) =>
    each.kind === 'assignments' && each.keyword === 'steady_state_model' ? each.lines : [],
  );
}
