import { RULE_FUNCTIONS } from '../../dynare/functions/decision-rule.js';
import { FILTER_FUNCTIONS } from '../../dynare/functions/filters.js';
import { SOLVE_FUNCTIONS } from '../../dynare/functions/solve.js';
import { family } from '../../matlab/builtins/signature.js';
import type { Command } from '../core/command.js';
import { checkCommand } from './check.js';
import { PATH_COMMANDS } from './paths.js';
import { stochSimulCommand } from './stoch-simul.js';

export const STOCH_SIMUL_COMMANDS: readonly Command[] = [checkCommand, stochSimulCommand, ...PATH_COMMANDS];

export const STOCH_SIMUL_FUNCTIONS = family(
  'Solving and simulating',
  SOLVE_FUNCTIONS,
  RULE_FUNCTIONS,
  FILTER_FUNCTIONS,
);
