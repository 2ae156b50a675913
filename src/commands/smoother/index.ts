import { fromText } from '../../matlab/convert.js';
import { type Command, defineCommand } from '../core/command.js';
import { applyParameterSet } from '../estimation/parameter-set.js';
import { presentCalibration } from '../../dynare/workspace/calibration.js';
import { buildLikelihood } from '../observation/likelihood.js';
import { OBSERVATION_OPTIONS, PARAMETER_SET_OPTION } from '../observation/options.js';
import { readSample } from '../observation/sample.js';
import { runSmoother } from './run.js';
import { smootherToHistval } from './to-histval.js';

const calibSmoother = defineCommand({
  keyword: 'calib_smoother',
  kind: 'command',
  options: { ...OBSERVATION_OPTIONS, ...PARAMETER_SET_OPTION },
  check: ({ args }, session) => args.forEach((word) => session.symbol(word, 'endogenous')),
  run({ args }, session, given) {
    const { options } = session;
    if (!given.has('parameter_set')) options.set('parameter_set', fromText('calibration'));
    applyParameterSet(session, options.text('parameter_set'));
    options.assign({ smoother: true, order: 1 });
    const likelihood = buildLikelihood(session, readSample(session, { given }));
    const listed = args.map((word) => session.symbol(word, 'endogenous'));
    runSmoother(session, likelihood, presentCalibration(session), listed);
  },
});

export const SMOOTHER_COMMANDS: readonly Command[] = [calibSmoother, smootherToHistval];
