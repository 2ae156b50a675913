/**
 * Follows each read of a list of names, such as `M_.endo_names`, to the places that use it. The lists were char
 * matrices until Dynare 4.5 and are cells since. Many uses suit both, but some are an error with one of the two, and
 * those prove which the author had. The walk takes statements in their order, and enters functions that get a list.
 */
import type {
  Block,
  Expression,
  ExpressionOf,
  FunctionDefinition,
  Statement,
  AccessStep,
} from '../../../grammar/matlab/syntax-tree.js';
import { childrenOf } from '../../matlab/compile/steps.js';

export interface FormEvidence {
  /** It reaches a use that a cell cannot serve, such as `eval`. */
  needsChars: boolean;
  /** It reaches `{}`. */
  needsCell: boolean;
  /** It reaches a use that both allow and only a cell gives sense to, such as `length` of the whole list. */
  suggestsCell: boolean;
}

/** The reads from which a value derives. `isWhole` until rows are selected or text is added. */
type Flow = readonly { readonly read: FormEvidence; readonly isWhole: boolean }[];
type FlowsByName = Map<string, Flow>;
export type DefinitionFinder = (name: string) => FunctionDefinition | undefined;

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));
const TAKE_NO_CELL = words(`eval evalc evalin assignin fprintf sprintf str2func str2num exist getfield setfield findstr
  double abs load save fopen`);
const KEEP_THE_CLASS = words('deblank strtrim strcat strrep upper lower horzcat vertcat flipud');
const TAKE_A_LIST = words(`length numel strcmp strcmpi strncmp strfind regexp regexprep contains startsWith endsWith
  ismember intersect setdiff union unique sort strjoin cellfun iscell iscellstr ischar`);
const DEEPEST_CALL = 3;

/** A field or a variable. */
export type Read = AccessStep | Expression;

export function isNameList(read: Read): boolean {
  if (read.kind === 'name') return read.name === 'var_list_';
  return read.kind === 'field' && /^((endo|exo|exo_det|param)_names(_tex|_long)?|varobs)$/.test(read.name);
}

/** The evidence for each read in `body` and its functions. */
export function findNameUses(body: Block, findDefinition: DefinitionFinder): ReadonlyMap<Read, FormEvidence> {
  const walk = new Walk(findDefinition);
  walk.block(body, new Map());
  return walk.reads;
}

function mark(flow: Flow, finding: keyof FormEvidence): Flow {
  for (const { read } of flow) read[finding] = true;
  return [];
}

const wholeLists = (flow: Flow): Flow => flow.filter(({ isWhole }) => isWhole);
const parts = (flow: Flow): Flow => flow.map(({ read }) => ({ read, isWhole: false }));
const isString = (node: Expression): boolean =>
  node.kind === 'string' ||
  (node.kind === 'matrix' && node.rows.flat().some(isString)) ||
  (node.kind === 'access' && node.base.kind === 'name' && node.base.name === 'string');

/**
 * No operator takes a cell, unless the other operand is a string, as in `M_.endo_names == "y"`. A variable may hold one,
 * so only a row that was taken with two subscripts proves anything against it.
 */
function operate(chain: ExpressionOf<'chain'>, flow: Flow): Flow {
  const operands = childrenOf(chain);
  if (operands.some(isString)) return mark(flow, 'needsCell');
  const mayBeString =
    chain.links.every(({ operator }) => ['==', '~=', '+'].includes(operator)) &&
    !operands.some(({ kind }) => kind === 'char' || kind === 'number');
  if (!mayBeString) return mark(flow, 'needsChars');
  mark(wholeLists(flow), 'suggestsCell');
  return mark(
    flow.filter(({ read }) => !read.suggestsCell),
    'needsChars',
  );
}

const isNumber = (node: Expression | undefined, value: number): boolean =>
  node?.kind === 'number' && node.value === value;

class Walk {
  readonly reads = new Map<Read, FormEvidence>();
  private depth = 0;

  constructor(private readonly findDefinition: DefinitionFinder) {}

  block(body: Block, variables: FlowsByName): void {
    for (const statement of body) this.statement(statement, variables);
  }

  private statement(statement: Statement, variables: FlowsByName): void {
    if (statement.kind === 'function') return this.block(statement.body, new Map());
    if (statement.kind === 'assignment') {
      const { name, steps } = statement.target;
      const flow = this.expression(statement.value, variables);
      this.steps([], steps, variables, false);
      if (steps.length === 0) variables.set(name, flow);
    } else if (statement.kind === 'multiple') {
      this.expression(statement.value, variables);
      for (const { name, steps } of statement.targets) if (steps.length === 0) variables.set(name, []);
    } else if (statement.kind === 'for') {
      variables.set(statement.variable, this.expression(statement.values, variables));
    } else if (statement.kind === 'switch') {
      mark(this.expression(statement.subject, variables), 'needsChars');
    } else if ('value' in statement || 'test' in statement) {
      this.expression('value' in statement ? statement.value : statement.test, variables);
    }
    for (const { test, body } of 'clauses' in statement ? statement.clauses : []) {
      this.expression(test, variables);
      this.block(body, variables);
    }
    if ('body' in statement) this.block(statement.body, variables);
    if ('otherwise' in statement) this.block(statement.otherwise, variables);
    if ('handler' in statement) this.block(statement.handler, variables);
    if ('cleanup' in statement) this.block(statement.cleanup, variables);
  }

  private expression(node: Expression, variables: FlowsByName): Flow {
    if (node.kind === 'name') return isNameList(node) ? this.source(node) : (variables.get(node.name) ?? []);
    if (node.kind === 'access') {
      const { base, steps } = node;
      const [first, ...rest] = steps;
      if (base.kind === 'name' && !variables.has(base.name) && !isNameList(base) && first.kind === 'paren')
        return this.steps(this.call(base.name, first.args, variables), rest, variables);
      return this.steps(this.expression(base, variables), steps, variables);
    }
    const inner = childrenOf(node).flatMap((child) => this.expression(child, variables));
    if (node.kind === 'chain') return operate(node, inner);
    if (node.kind === 'matrix') return parts(inner);
    return node.kind === 'group' || node.kind === 'unary' ? inner : [];
  }

  private steps(flow: Flow, steps: readonly AccessStep[], variables: FlowsByName, isRead = true): Flow {
    for (const step of steps) {
      if (step.kind === 'field') {
        flow = isRead && isNameList(step) ? this.source(step) : [];
      } else if (step.kind === 'dynamic-field') {
        flow = mark(this.expression(step.name, variables), 'needsChars');
      } else {
        for (const arg of step.args) this.expression(arg, variables);
        flow = step.kind === 'brace' ? mark(flow, 'needsCell') : this.select(flow, step.args);
      }
    }
    return flow;
  }

  private select(flow: Flow, [, column]: readonly Expression[]): Flow {
    if (!column || isNumber(column, 1)) mark(wholeLists(flow), 'suggestsCell');
    else if (column.kind === 'range' && column.stop.kind === 'number' && column.stop.value > 1)
      mark(wholeLists(flow), 'needsChars');
    return parts(flow);
  }

  private call(name: string, args: readonly Expression[], variables: FlowsByName): Flow {
    const flows = args.map((arg) => this.expression(arg, variables));
    const all = flows.flat();
    if (all.length === 0) return [];
    const definition = this.findDefinition(name);
    if (definition) return this.enter(definition, flows);
    if (KEEP_THE_CLASS.has(name)) return all;
    if (TAKE_NO_CELL.has(name)) return mark(all, 'needsChars');
    return TAKE_A_LIST.has(name) ? mark(wholeLists(all), 'suggestsCell') : [];
  }

  private enter({ inputs, outputs, body }: FunctionDefinition, flows: readonly Flow[]): Flow {
    if (this.depth >= DEEPEST_CALL) return [];
    const variables: FlowsByName = new Map(
      inputs.map((name, k) => [name, name === 'varargin' ? [] : (flows[k] ?? [])]),
    );
    this.depth++;
    this.block(body, variables);
    this.depth--;
    return variables.get(outputs[0]) ?? [];
  }

  /** A read inside a function that was entered belongs to the walk of that function's own file. */
  private source(node: Read): Flow {
    const evidence = { needsChars: false, needsCell: false, suggestsCell: false };
    if (this.depth === 0) this.reads.set(node, evidence);
    return [{ read: evidence, isWhole: true }];
  }
}
