/** Whether a piece of a live session would change the compiled model, and whether the model can be built anew. */
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import { MODEL_KEYWORDS } from '../commands/setup/declarations.js';
import { setValue, valueOf } from '../dynare/workspace/model-values.js';
import { isEqual } from '../matlab/arrays/equality.js';
import { Struct, type Value } from '../matlab/values.js';
import { isStochasticCommand } from '../model/build.js';
import type { Model } from '../model/model.js';
import { POLICY_COMMANDS } from '../model/policy/read-problem.js';
import { symbolOf } from '../model/symbols.js';
import type { Node } from '../symbolic/graph.js';
import type { StartedFile } from './interpreter.js';

/** Besides MODEL_KEYWORDS, these are read once for the whole file. */
const READ_ONCE = new Set(['occbin_constraints', 'planner_objective', 'epilogue']);

/** The first of `added` that needs another model. `rebuild` gives the model of all the statements together. */
export function firstModelChange(
  { session: { model, file } }: StartedFile,
  added: readonly Statement[],
  rebuild: () => Model,
): Statement | undefined {
  const declaring = added.find(
    ({ keyword }) =>
      MODEL_KEYWORDS.has(keyword) ||
      READ_ONCE.has(keyword) ||
      (POLICY_COMMANDS.has(keyword) && POLICY_COMMANDS.get(keyword) !== model.policy?.regime),
  );
  if (declaring) return declaring;
  // Under uncertainty, a distant lead needs other auxiliary variables than under perfect foresight.
  const stochastic = file.statements.some(isStochasticCommand) ? undefined : added.find(isStochasticCommand);
  return stochastic && model.auxiliary.length > 0 && !haveSameEquations(model, rebuild()) ? stochastic : undefined;
}

/** Variables go by their place, since the names of auxiliary ones may differ between two builds. */
function haveSameEquations(one: Model, other: Model): boolean {
  const label = (node: Node): string => {
    if (node.op === 'variable') return [symbolOf(node).kind, symbolOf(node).index, node.lag, node.steady].join();
    return node.op === 'constant' ? String(node.value) : node.op === 'external' ? node.callee.name : node.op;
  };
  const [left, right] = [one, other].map(({ dynamic }) => dynamic.residualNodes);
  if (left.length !== right.length) return false;
  const compared = new Map<Node, Node>();
  const pairs = left.map((node, row) => [node, right[row]]);
  for (const [a, b] of pairs) {
    if (compared.get(a) === b) continue;
    if (label(a) !== label(b) || a.args.length !== b.args.length) return false;
    compared.set(a, b);
    a.args.forEach((arg, k) => pairs.push([arg, b.args[k]]));
  }
  return true;
}

/** The fields of a struct that differ from those of `before`. A value that is no struct has the one field `''`. */
function changedFields(before: Value | undefined, now: Value | undefined): [string, Value | undefined][] {
  const fieldsOf = (value?: Value): Map<string, Value | undefined> =>
    new Map(value instanceof Struct ? [...value.fields].map(([name, [first]]) => [name, first]) : [['', value]]);
  const [old, fresh] = [fieldsOf(before), fieldsOf(now)];
  return [...new Set([...old.keys(), ...fresh.keys()])].flatMap((name) => {
    const [a, b] = [old.get(name), fresh.get(name)];
    return a === b || (a !== undefined && b !== undefined && isEqual(a, b, true)) ? [] : [[name, b]];
  });
}

/** True while nothing is set but parameters and options, which `carryOver` brings to the new model. */
export function canRebuild({ session, initialGlobals, hasState }: StartedFile): boolean {
  return (
    !hasState &&
    [...initialGlobals].every(
      ([name, before]) =>
        name === 'options_' ||
        changedFields(before, session.runtime.getGlobal(name)).every(([field]) =>
          ['M_.params', 'oo_.time'].includes(`${name}.${field}`),
        ),
    )
  );
}

/** Notes the parameters and the changed options of `old`. The result gives them to the file that takes its place. */
export function carryOver(old: StartedFile): (successor: StartedFile) => void {
  const parameters = old.session.model.parameters.map((symbol) => [symbol.name, valueOf(old.session, symbol)] as const);
  const options = changedFields(old.initialGlobals.get('options_'), old.session.options.value);
  return ({ session, initialGlobals }) => {
    for (const [name, value] of parameters) {
      const symbol = session.model.symbols.get(name);
      // change_type may have made it a variable, and then this is its start value.
      if (symbol && !Number.isNaN(value)) setValue(session, symbol, value);
    }
    // What the new statements set by themselves, such as the indices of the observed variables, must stay.
    const derived = new Map(changedFields(old.initialGlobals.get('options_'), initialGlobals.get('options_')));
    for (const [name, value] of options)
      if (name && value !== undefined && !derived.has(name)) session.options.set([name], value);
  };
}
