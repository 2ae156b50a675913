/** The statements that show or save simulated paths: rplot, dynatype, dynasave and dsample. */
import type { CommandStatement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { encodeMatFile } from '../../io/mat/write.js';
import { pathToWrite } from '../../io/output-files.js';
import { extensionOf } from '../../io/paths.js';
import { columnVector, rowVector } from '../../matlab/convert.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { periods } from '../../report/figure.js';
import { type Command, defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';

interface SimulatedSeries {
  readonly name: string;
  readonly values: Float64Array;
}

function listedSymbols({ args }: CommandStatement, session: Session): ModelSymbol[] {
  const { endogenous, declaredCount } = session.model;
  if (args.length === 0) return endogenous.slice(0, declaredCount);
  return args.map((word) => session.symbol(word, 'endogenous', 'exogenous'));
}

function listedSeries(statement: CommandStatement, session: Session): SimulatedSeries[] {
  const { oo, model } = session;
  if (!oo.has('endo_simul'))
    throw new InputError(`${statement.keyword} needs a simulation, and none has run`, {
      hint: 'give periods to stoch_simul',
    });
  const path = oo.matrix('endo_simul', model.variableCount);
  return listedSymbols(statement, session).map(({ name, kind, index }) => ({
    name,
    values:
      kind === 'endogenous' ? path.row(index) : oo.matrix('exo_simul', undefined, model.exogenous.length).column(index),
  }));
}

const rplot = defineCommand({
  keyword: 'rplot',
  kind: 'command',
  check: (statement, session) => void listedSymbols(statement, session),
  run(statement, session) {
    const series = listedSeries(statement, session);
    const sample = session.options.vector('smpl');
    const [first, last] = sample.length === 2 ? sample : [1, Infinity];
    const layers = series.map(({ name, values }) => ({
      kind: 'line' as const,
      name,
      y: values.slice(first - 1, last),
    }));
    const title = `Plot of ${series.map(({ name }) => name).join(' ')}`;
    const x = periods(layers[0].y.length).map((t) => t + first - 1);
    session.showFigure(() => ({ title, panels: [{ title, x, layers }] }));
  },
});

function sampleOf({ args }: CommandStatement): number[] {
  const bounds = args.map(({ text }) => Number(text));
  const [first, last] = bounds.length === 1 ? [1, ...bounds] : bounds;
  if (bounds.length <= 2 && bounds.every(Number.isInteger) && first >= 0 && first <= last)
    return [Math.max(first, 1), last];
  throw new InputError('dsample needs a last period, or a first and a last one');
}

const dsample = defineCommand({
  keyword: 'dsample',
  kind: 'command',
  check: (statement) => void sampleOf(statement),
  run: (statement, { options }) => options.set('smpl', rowVector(sampleOf(statement))),
});

function saving(
  keyword: string,
  extension: string,
  encode: (series: SimulatedSeries[]) => string | Uint8Array,
): Command {
  return defineCommand({
    keyword,
    kind: 'command',
    takesValues: true,
    check(statement, session) {
      if (statement.options.length !== 1)
        throw new InputError(`${keyword} needs a file name, as in ${keyword}('paths')`);
      listedSymbols(statement, session);
    },
    run(statement, session) {
      const { runtime, settings } = session;
      const name = statement.options[0].name.text;
      const path = pathToWrite(runtime, extensionOf(name) ? name : name + extension, settings.outputRoot);
      runtime.host.files.write(path, encode(listedSeries(statement, session)));
    },
  });
}

function asText(series: SimulatedSeries[]): string {
  const lines = series.flatMap(({ name, values }) => [
    name,
    ...Array.from(values, (value) => formatNumber('%15.8g', value)),
  ]);
  return `${lines.join('\n')}\n`;
}

export const PATH_COMMANDS: readonly Command[] = [
  rplot,
  dsample,
  saving('dynatype', '', asText),
  saving('dynasave', '.mat', (series) => encodeMatFile(series.map(({ name, values }) => [name, columnVector(values)]))),
];
