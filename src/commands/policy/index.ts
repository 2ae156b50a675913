import type { Command } from '../core/command.js';
import { ramseyConstraints } from './constraints.js';
import { PLANNER_COMMANDS } from './planner.js';
import { SIMPLE_RULE_BLOCKS } from './simple-rule-blocks.js';
import { osr } from './simple-rule.js';
import { evaluatePlannerObjective } from './welfare.js';

export const POLICY_COMMANDS: readonly Command[] = [
  ...PLANNER_COMMANDS,
  ramseyConstraints,
  evaluatePlannerObjective,
  ...SIMPLE_RULE_BLOCKS,
  osr,
];
