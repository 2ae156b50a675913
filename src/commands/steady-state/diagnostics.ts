import { requireEquations } from '../../dynare/workspace/model-values.js';
import { diagnoseModel } from '../../explain/model-diagnostics.js';
import { defineCommand } from '../core/command.js';
import { each, noEffect } from '../core/options.js';
import type { Session } from '../core/session.js';
import { refuseDiscretion } from '../policy/solvers.js';
import { findSteadyState } from './find.js';

export function showDiagnostics(session: Session): void {
  refuseDiscretion(session.model, 'model_diagnostics');
  const { point, failure } = findSteadyState(session);
  const findings = diagnoseModel(session.model, point, failure);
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
