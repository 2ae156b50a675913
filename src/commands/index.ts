import type { Command } from './core/command.js';
import { DECOMPOSITION_COMMANDS } from './decomposition/index.js';
import { ESTIMATION_COMMANDS } from './estimation/index.js';
import { FORECAST_COMMANDS } from './forecast/index.js';
import { IDENTIFICATION_COMMANDS } from './identification/index.js';
import { LATEX_COMMANDS } from './write-latex.js';
import { OBSERVATION_COMMANDS } from './observation/index.js';
import { OCCBIN_COMMANDS } from './occbin/index.js';
import { PERFECT_FORESIGHT_COMMANDS } from './perfect-foresight/index.js';
import { POLICY_COMMANDS } from './policy/index.js';
import { epilogue } from './setup/epilogue.js';
import { SETUP_COMMANDS } from './setup/index.js';
import { SMOOTHER_COMMANDS } from './smoother/index.js';
import { STEADY_STATE_COMMANDS } from './steady-state/index.js';
import { STOCH_SIMUL_COMMANDS } from './stoch-simul/index.js';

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
