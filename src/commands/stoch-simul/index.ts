import type { Command } from '../core/command.js';
import { checkCommand } from './check.js';
import { PATH_COMMANDS } from './paths.js';
import { stochSimulCommand } from './stoch-simul.js';

export const STOCH_SIMUL_COMMANDS: readonly Command[] = [checkCommand, stochSimulCommand, ...PATH_COMMANDS];
