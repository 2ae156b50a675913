import { ESTIMATION_FUNCTIONS } from '../dynare/functions/estimation.js';
import { LATEX_FUNCTIONS } from '../dynare/functions/latex.js';
import { MODEL_ACCESS } from '../dynare/functions/model-access.js';
import { NUMERICAL_FUNCTIONS } from '../dynare/functions/numerics.js';
import { OLD_VARIABLES } from '../dynare/functions/old-variables.js';
import { onOwnModels } from '../dynare/functions/own-model.js';
import { SERIES_FUNCTIONS } from '../dynare/functions/series.js';
import { STEADY_STATE_FUNCTIONS } from '../dynare/functions/steady-state.js';
import { UTILITIES } from '../dynare/functions/utilities.js';
import { VARIABLE_LISTS } from '../dynare/functions/variable-lists.js';
import type { BuiltinFamily } from '../matlab/runtime.js';
import type { Command } from './core/command.js';
import { DECOMPOSITION_COMMANDS } from './decomposition/index.js';
import { ESTIMATION_COMMANDS } from './estimation/index.js';
import { FORECAST_COMMANDS } from './forecast/index.js';
import { IDENTIFICATION_COMMANDS } from './identification/index.js';
import { LATEX_COMMANDS } from './latex/write-model.js';
import { OBSERVATION_COMMANDS } from './observation/index.js';
import { OCCBIN_COMMANDS, OCCBIN_FUNCTIONS } from './occbin/index.js';
import { PERFECT_FORESIGHT_COMMANDS, PERFECT_FORESIGHT_FUNCTIONS } from './perfect-foresight/index.js';
import { POLICY_COMMANDS, POLICY_FUNCTIONS } from './policy/index.js';
import { epilogue } from './setup/epilogue.js';
import { SETUP_COMMANDS } from './setup/index.js';
import { SMOOTHER_COMMANDS, SMOOTHER_FUNCTIONS } from './smoother/index.js';
import { STEADY_STATE_COMMANDS } from './steady-state/index.js';
import { STOCH_SIMUL_COMMANDS, STOCH_SIMUL_FUNCTIONS } from './stoch-simul/index.js';

/** Every statement that is built. Any other keyword of the grammar is refused by name. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  [
    SETUP_COMMANDS,
    STEADY_STATE_COMMANDS,
    STOCH_SIMUL_COMMANDS,
    PERFECT_FORESIGHT_COMMANDS,
    OBSERVATION_COMMANDS,
    SMOOTHER_COMMANDS,
    DECOMPOSITION_COMMANDS,
    FORECAST_COMMANDS,
    ESTIMATION_COMMANDS,
    POLICY_COMMANDS,
    OCCBIN_COMMANDS,
    IDENTIFICATION_COMMANDS,
    LATEX_COMMANDS,
    epilogue,
  ]
    .flat()
    .map((command) => [command.keyword, command]),
);

/** Dynare's MATLAB functions. */
export const DYNARE_FAMILIES: readonly BuiltinFamily[] = [
  MODEL_ACCESS,
  UTILITIES,
  VARIABLE_LISTS,
  STEADY_STATE_FUNCTIONS,
  SERIES_FUNCTIONS,
  NUMERICAL_FUNCTIONS,
  OLD_VARIABLES,
  STOCH_SIMUL_FUNCTIONS,
  PERFECT_FORESIGHT_FUNCTIONS,
  SMOOTHER_FUNCTIONS,
  ESTIMATION_FUNCTIONS,
  POLICY_FUNCTIONS,
  OCCBIN_FUNCTIONS,
  LATEX_FUNCTIONS,
].map(onOwnModels);
