/** Perturbation sees the equations only at the steady state, and so passes over any kink or jump in them. */
import { type Expression, type Statement, operandsOf } from '../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../grammar/text-range.js';
import { listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import { type Finding, isBlock } from './finding.js';

const KINKED_FUNCTIONS = new Set(['max', 'min', 'abs', 'sign']);
const COMPARISONS = new Set(['<', '>', '<=', '>=', '==', '!=']);

interface Kink {
  readonly operation: string;
  readonly at: TextRange;
}

/** What an expression holds: whether it moves with the model's variables, and its first kink in them of each kind. */
interface Shape {
  readonly moves: boolean;
  readonly kinks: readonly Kink[];
}

const FIXED: Shape = { moves: false, kinks: [] };

/** The warning for `command`, if the dynamic equations or the planner's objective have a kink in a variable. */
export function ignoredKinks(model: Model, statements: readonly Statement[], command: string): Finding[] {
  const kinks = kinksOf(model, statements);
  if (kinks.length === 0) return [];
  const operations = listNames(kinks.map(({ operation }) => operation));
  const message =
    `${command} approximates the model at its steady state, and so ignores the kink of ${operations}: ` +
    'the branch that holds there holds always; to respect it, use occbin_constraints, extended_path or perfect foresight';
  return [{ message, location: model.written.source.locate(kinks[0].at), key: 'kinks' }];
}

function kinksOf({ symbols, written }: Model, statements: readonly Statement[]): readonly Kink[] {
  const locals = new Map<string, Shape>();
  const shapeOf = (expression: Expression): Shape => {
    const name = 'name' in expression ? expression.name : '';
    const kind = symbols.get(name)?.kind;
    if (locals.has(name)) return locals.get(name) as Shape;
    if (kind) return kind === 'parameter' ? FIXED : { moves: true, kinks: [] };
    if (name.toLowerCase() === 'steady_state') return FIXED;
    const parts = joined(operandsOf(expression).map(shapeOf));
    const operation = parts.moves && kinkedOperation(expression);
    return operation ? joined([{ moves: true, kinks: [{ operation, at: expression }] }, parts]) : parts;
  };
  const shapes: Shape[] = [];
  for (const item of written.items) {
    if (item.kind === 'local') locals.set(item.name, shapeOf(item.value));
    else if (!item.tags.some(({ name }) => name.text === 'static'))
      shapes.push(shapeOf(item.left), item.right ? shapeOf(item.right) : FIXED);
  }
  for (const statement of statements)
    if (isBlock(statement, 'expression', /^planner_objective$/)) shapes.push(...statement.rows.flat().map(shapeOf));
  return joined(shapes).kinks;
}

function kinkedOperation(expression: Expression): string | undefined {
  if (expression.kind === 'call') return [expression.name.toLowerCase()].find((name) => KINKED_FUNCTIONS.has(name));
  const link = expression.kind === 'chain' && expression.rest.find(({ operator }) => COMPARISONS.has(operator));
  return link ? `the comparison ${link.operator}` : undefined;
}

function joined(shapes: readonly Shape[]): Shape {
  const kinks: Kink[] = [];
  for (const shape of shapes)
    for (const kink of shape.kinks) if (!kinks.some(({ operation }) => operation === kink.operation)) kinks.push(kink);
  return { moves: shapes.some(({ moves }) => moves), kinks };
}
