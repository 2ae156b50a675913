/** Faults that a run would meet only once it has values, and that `check` can tell from the statements alone. */
import type { ModTree } from '../../../grammar/mod/parse.js';
import type { Expression, FieldsLine, Statement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { SHAPES, SHAPE_CODES } from '../../dynare/fields/estim-params.js';
import { priorFromMoments } from '../../estimation/priors/from-moments.js';
import { unsetError, unsetParameters } from '../../explain/steady-state.js';
import { prematureUse } from '../../explain/traps.js';
import { mentionsIn } from '../../matlab/mentions.js';
import { ModelPoint } from '../../model/point.js';
import type { Session } from '../core/session.js';

const NEEDS_PARAMETERS = /^(?:steady|stoch_simul|simul|perfect_foresight_setup)$/;
const SETS_NO_PARAMETER = /^(?:resid|check|varobs|model_info|write_latex_\w+)$/;

/** Follows the parameters up to the first statement that might set one in some other way, and warns of gaps. */
export function warnOfUnsetParameters(session: Session, { body }: ModTree['program'], isSetElsewhere: boolean): void {
  const { model, runtime } = session;
  const point = new ModelPoint(model);
  point.parameters.fill(NaN);
  const isUnset = (name: string): boolean => {
    const symbol = model.symbols.get(name);
    return symbol?.kind === 'parameter' && Number.isNaN(point.parameters[symbol.index]);
  };
  for (const each of body) {
    if (each.kind === 'assignment' && each.target.steps.length === 0) continue;
    if (each.kind !== 'embedded') return;
    const statement = each.payload as Statement;
    if (statement.kind === 'parameter') {
      const message = prematureUse(statement, session.file.statements, isUnset);
      if (message) runtime.host.warn(message, session.locate(statement));
      const symbol = model.symbols.get(statement.target.name);
      if (symbol?.kind === 'parameter') point.parameters[symbol.index] = 0;
    } else if (NEEDS_PARAMETERS.test(statement.keyword) && !isSetElsewhere) {
      // The switches of OccBin's regimes are parameters that the user never declared.
      const unset = unsetParameters(model, point).filter(({ location }) => location);
      const fault = unset.length > 0 && unsetError(unset, `when ${statement.keyword} runs, `);
      return fault ? runtime.host.warn(fault.message, fault.location) : undefined;
    } else if (statement.keyword === 'homotopy_setup') return;
    else if (statement.kind === 'command' && !SETS_NO_PARAMETER.test(statement.keyword)) return;
  }
}

/** The priors that are written in plain numbers and that no distribution has, if an estimation will use them as they are. */
export function impossiblePriors(session: Session, program: ModTree['program']): InputError[] {
  const { statements } = session.file;
  const blocks = statements.filter(({ keyword }) => /^estimated_params(?:_remove)?$/.test(keyword));
  const [block] = blocks;
  const isUsed =
    statements.some(({ keyword }) => keyword === 'estimation') && !mentionsIn(program).names.has('estim_params_');
  if (!isUsed || blocks.length !== 1 || block.kind !== 'rows') return [];
  return block.lines.flatMap((row) => {
    const message = priorFault(row);
    return message ? session.fault(message, row.names[0]) : [];
  });
}

function priorFault({ subject, names, fields }: FieldsLine): string | undefined {
  const codes = fields.map((field) => (field?.kind === 'name' ? SHAPE_CODES.get(field.name.toLowerCase()) : undefined));
  const at = codes.findIndex((code) => code !== undefined);
  const shape = SHAPES.get(codes[at] ?? 0);
  const [mean, deviation, lower, upper] = [1, 2, 3, 4].map((k) => plainNumber(fields[at + k]));
  if (!shape || mean === undefined || deviation === undefined || lower === undefined || upper === undefined)
    return undefined;
  try {
    priorFromMoments({ shape, mean, deviation, lower, upper });
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const described = (subject === 'symbol' ? '' : `${subject} `) + names.map(({ name }) => name).join(', ');
    return `the ${shape} prior of ${described} ${error.message}`;
  }
}

/** An empty field is NaN. */
function plainNumber(field: Expression | undefined): number | undefined {
  if (!field) return NaN;
  if (field.kind === 'number') return field.value;
  if (field.kind === 'name') return /^inf$/i.test(field.name) ? Infinity : undefined;
  const magnitude = field.kind === 'negate' ? plainNumber(field.operand) : undefined;
  return magnitude === undefined ? undefined : -magnitude;
}
