import { requireEquations } from '../../dynare/workspace/model-values.js';
import { diagnoseSteadyState } from '../../explain/model-diagnostics.js';
import { steadyStateError } from '../../explain/steady-state.js';
import { listNames } from '../../model/checks.js';
import { defineCommand } from '../core/command.js';
import { each, noEffect } from '../core/options.js';
import type { Session } from '../core/session.js';
import { refuseDiscretion } from '../policy/solvers.js';
import { findSteadyState } from './find.js';

/** What is suspect about the model, a sentence for each finding. */
function diagnoseModel(session: Session): string[] {
  const { model } = session;
  refuseDiscretion(model, 'model_diagnostics');
  const absent = model.endogenous.filter(({ index }) => !model.timing.current[index]).map(({ name }) => name);
  const findings =
    absent.length > 0 ? [`These variables never appear in the current period: ${listNames(absent)}.`] : [];
  const { point, failure } = findSteadyState(session);
  if (failure)
    return [...findings, `The steady state cannot be computed: ${steadyStateError(model, point, failure).message}`];
  return [...findings, ...diagnoseSteadyState(model, point)];
}

export function showDiagnostics(session: Session): void {
  const findings = diagnoseModel(session);
  const lines = findings.length > 0 ? findings : ['No obvious problems with this mod-file were detected.'];
  session.runtime.print(`\n${lines.map((line) => `MODEL_DIAGNOSTICS: ${line}\n`).join('')}`);
}

export const modelDiagnostics = defineCommand({
  keyword: 'model_diagnostics',
  kind: 'command',
  // Dynare 4 files call it as model_diagnostics(M_, options_, oo_).
  takesValues: true,
  run: (_statement, session) => showDiagnostics(session),
});

export const modelInfo = defineCommand({
  keyword: 'model_info',
  kind: 'command',
  takesValues: true,
  options: each('static incidence block_static block_dynamic', noEffect('there is no block decomposition to show')),
  run(_statement, session) {
    const { endogenous, timing } = session.model;
    requireEquations(session);
    const groups: [string, readonly number[]][] = [
      ['States, which appear with a lag', timing.states],
      ['Forward-looking variables, which appear with a lead', timing.jumpers],
      ['Static variables', timing.order.slice(0, timing.staticCount)],
    ];
    for (const [title, members] of groups) {
      session.runtime.print(`\n${title} (${members.length}):\n  ${members.map((i) => endogenous[i].name).join(' ')}\n`);
    }
  },
});
