import { InputError } from '../diagnostics/errors.js';
import type { Model } from '../model/model.js';
import {
  equationList,
  latexDocument,
  originalEquations,
  steadyStateEquations,
  systemEquations,
  type DisplayedEquation,
} from '../report/latex/model.js';
import { defineCommand, type Command } from './core/command.js';
import { flag } from './core/options.js';

function writeModel(form: string, equationsOf: (model: Model) => DisplayedEquation[]): Command {
  return defineCommand({
    keyword: `write_latex_${form}_model`,
    kind: 'command',
    options: form === 'steady_state' ? {} : { write_equation_tags: flag(null) },
    check(_statement, { model }) {
      if (form === 'steady_state' && !model.closedFormSteadyState)
        throw new InputError('write_latex_steady_state_model needs a steady_state_model block');
    },
    // The files depend on no value, so they are there even if the run fails, and for collect_latex_files anywhere.
    hoist({ options }, session) {
      const withTags = options.some(({ value }) => !value || !/^(0|false)$/i.test(value.text));
      session.writeLatex(`${form}_content`, equationList(equationsOf(session.model), withTags));
      session.writeLatex(form, latexDocument('landscape', [`${form}_content`]));
    },
  });
}

export const LATEX_COMMANDS: readonly Command[] = [
  writeModel('original', originalEquations),
  writeModel('dynamic', (model) => systemEquations(model.dynamic, true)),
  writeModel('static', (model) => systemEquations(model.static, false)),
  writeModel('steady_state', steadyStateEquations),
];
