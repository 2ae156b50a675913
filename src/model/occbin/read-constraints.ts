/** Reads the `occbin_constraints` block. */
import type { ValueLine, Statement } from '../../../grammar/mod/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import type { Node } from '../../symbolic/graph.js';
import { variablesOf } from '../../symbolic/traverse.js';
import { type ModelDraft, isDated } from '../draft.js';
import { symbolOf } from '../symbols.js';
import type { EquationTranslator } from '../translate.js';
import type { Constraint } from './constraints.js';

const MOST_CONSTRAINTS = 2;
const CLAUSES = ['bind', 'relax', 'error_bind', 'error_relax'];
const INEQUALITIES = new Set(['<', '>', '<=', '>=']);

interface WrittenConstraint {
  readonly name: string;
  readonly at: TextRange;
  readonly clauses: Map<string, Node>;
}

/** Declares each constraint's switch. Empty without the block. */
export function readConstraints(
  draft: ModelDraft,
  statements: readonly Statement[],
  translator: EquationTranslator,
): Constraint[] {
  const blocks = statements.flatMap((each) =>
    each.kind === 'entries' && each.keyword === 'occbin_constraints' ? [each] : [],
  );
  if (blocks.length === 0) return [];
  if (blocks.length > 1) draft.fail('a file may have only one occbin_constraints block', blocks[1]);
  const written: WrittenConstraint[] = [];
  for (const entry of blocks[0].lines) readEntry(draft, entry, written, translator);
  if (written.length === 0 || written.length > MOST_CONSTRAINTS)
    draft.fail(`occbin_constraints takes one or two constraints, not ${written.length}`, blocks[0]);
  return written.slice(0, MOST_CONSTRAINTS).map((each) => constraintOf(draft, each));
}

function readEntry(
  draft: ModelDraft,
  at: ValueLine,
  written: WrittenConstraint[],
  translator: EquationTranslator,
): void {
  const { names, value } = at;
  const clause = names.map(({ name }) => name.toLowerCase()).join(', ');
  if (clause === 'name') {
    if (value.kind !== 'text' || !/^\w+$/.test(value.text))
      return draft.fail("a constraint's name is a quoted word, as in name 'ELB';", at);
    if (written.some(({ name }) => name === value.text))
      return draft.fail(`two constraints are named '${value.text}'`, at);
    written.push({ name: value.text, at, clauses: new Map() });
    return;
  }
  const current = written.at(-1);
  if (!CLAUSES.includes(clause)) return draft.fail(`expected name, ${CLAUSES.join(', ')}, not '${clause}'`, at);
  if (!current) return draft.fail(`${clause} must follow the name of a constraint`, at);
  if (current.clauses.has(clause)) return draft.fail(`the constraint '${current.name}' has ${clause} twice`, at);
  const node = translator.translateUnshifted(value);
  const stray = variablesOf([node]).find(
    (variable) => isDated(variable) && (variable.lag !== 0 || symbolOf(variable).kind !== 'endogenous'),
  );
  if (stray) {
    const message = `a constraint holds only endogenous variables of the present period, and this '${stray.quantity.name}' is none`;
    draft.fail(message, value, 'define a variable for it in the model block');
  }
  current.clauses.set(clause, node);
}

function constraintOf(draft: ModelDraft, { name, at, clauses }: WrittenConstraint): Constraint {
  const { graph, symbols } = draft;
  if (!clauses.has('bind')) draft.fail(`the constraint '${name}' has no bind condition`, at);
  const switchName = `occbin_${name}_bind`;
  if (symbols.get(switchName)) draft.fail(`the constraint '${name}' needs the name ${switchName} for itself`, at);
  const distance = (condition: Node): Node =>
    INEQUALITIES.has(condition.op)
      ? graph.unary('abs', graph.subtract(condition.args[0], condition.args[1]))
      : graph.constant(1);
  const bind = clauses.get('bind') ?? graph.zero;
  const relax = clauses.get('relax');
  return {
    name,
    switch: symbols.add(switchName, 'parameter'),
    bind: { condition: bind, excess: clauses.get('error_bind') ?? distance(bind) },
    relax: {
      condition: relax ?? graph.binary('==', bind, graph.zero),
      excess: clauses.get('error_relax') ?? distance(relax ?? bind),
    },
  };
}
