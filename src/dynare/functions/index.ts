import { family } from '../../matlab/builtins/signature.js';
import type { BuiltinFamily } from '../../matlab/runtime.js';
import { TIME_SERIES } from '../series/index.js';
import { RULE_FUNCTIONS } from './decision-rule.js';
import { ESTIMATION_FUNCTIONS } from './estimation.js';
import { FILTER_FUNCTIONS } from './filters.js';
import { LATEX_FUNCTIONS } from './latex.js';
import { MODEL_ACCESS } from './model-access.js';
import { NUMERICAL_FUNCTIONS } from './numerics.js';
import { OCCBIN_FUNCTIONS } from './occbin.js';
import { OLD_VARIABLES } from './old-variables.js';
import { onOwnModels } from './own-model.js';
import { PERFECT_FORESIGHT_FUNCTIONS } from './perfect-foresight.js';
import { POLICY_SIGNATURES } from './policy.js';
import { SERIES_FUNCTIONS } from './series.js';
import { SMOOTHER_FUNCTIONS } from './smoothed.js';
import { SOLVE_FUNCTIONS } from './solve.js';
import { STEADY_STATE_FUNCTIONS } from './steady-state.js';
import { UTILITIES } from './utilities.js';
import { VARIABLE_LISTS } from './variable-lists.js';

/** Dynare's MATLAB functions. */
export const DYNARE_FAMILIES: readonly BuiltinFamily[] = [
  TIME_SERIES,
  ...[
    MODEL_ACCESS,
    UTILITIES,
    VARIABLE_LISTS,
    STEADY_STATE_FUNCTIONS,
    SERIES_FUNCTIONS,
    NUMERICAL_FUNCTIONS,
    OLD_VARIABLES,
    family('Solving and simulating', SOLVE_FUNCTIONS, RULE_FUNCTIONS, FILTER_FUNCTIONS),
    PERFECT_FORESIGHT_FUNCTIONS,
    SMOOTHER_FUNCTIONS,
    ESTIMATION_FUNCTIONS,
    family('Optimal policy', POLICY_SIGNATURES),
    OCCBIN_FUNCTIONS,
    LATEX_FUNCTIONS,
  ].map(onOwnModels),
];
