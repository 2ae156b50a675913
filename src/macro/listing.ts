/** What `@#echomacrovars` shows or saves. */
import type { Iteration, MacroExpression } from '../../grammar/macro/syntax-tree.js';
import type { MacroEvaluator, MacroFunction } from './evaluator.js';
import { formatValue, weightOf, type MacroValue } from './values.js';

export function showDefinitions(evaluator: MacroEvaluator, names: readonly string[]): string {
  const variables = chosenVariables(evaluator, names).map(([name, value]) => `  ${name} = ${showValue(value)}\n`);
  const functions = chosen(evaluator.functions, names).map(([name, user]) => `  ${showFunction(name, user)}\n`);
  const section = (title: string, lines: string[]): string => (lines.length > 0 ? `${title}:\n${lines.join('')}` : '');
  return section('Macro Variables', variables) + section('Macro Functions', functions);
}

/** MATLAB statements that store the definitions under `options_.macrovars_line_LINE`. */
export function saveDefinitions(evaluator: MacroEvaluator, names: readonly string[], line: number): string {
  const assign = (field: string, value: MacroValue): string =>
    `options_.macrovars_line_${line}.${field} = ${matlabValue(value)};\n`;
  return [
    ...chosenVariables(evaluator, names).map(([name, value]) => assign(name, value)),
    ...chosen(evaluator.functions, names).map(([name, user]) => assign(`function.${name}`, showFunction(name, user))),
  ].join('');
}

function chosenVariables(evaluator: MacroEvaluator, names: readonly string[]): [string, MacroValue][] {
  const variables = chosen(evaluator.variables, names);
  for (const [, value] of variables) evaluator.budget.spend(1 + weightOf(value));
  return variables;
}

function chosen<Entry>(table: ReadonlyMap<string, Entry>, names: readonly string[]): [string, Entry][] {
  return (names.length > 0 ? names : [...table.keys()].sort()).flatMap((name): [string, Entry][] => {
    const entry = table.get(name);
    return entry === undefined ? [] : [[name, entry]];
  });
}

function matlabValue(value: MacroValue): string {
  if (typeof value === 'object') return `{${value.items.map(matlabValue).join(', ')}}`;
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : formatValue(value);
}

function showValue(value: MacroValue): string {
  if (typeof value !== 'object') return typeof value === 'string' ? `"${value}"` : formatValue(value);
  const inside = value.items.map(showValue).join(', ');
  return value.kind === 'array' ? `[${inside}]` : `(${inside})`;
}

function showFunction(name: string, { parameters, body }: MacroFunction): string {
  return `${name}(${parameters.join(', ')}) = ${show(body)}`;
}

function show(node: MacroExpression): string {
  switch (node.kind) {
    case 'literal':
      return showValue(node.value);
    case 'name':
      return node.name;
    case 'call':
      return `${node.name}(${showList(node.args)})`;
    case 'index':
      return `${show(node.target)}[${showList(node.indices)}]`;
    case 'array':
      return `[${showList(node.items)}]`;
    case 'tuple':
      return `(${showList(node.items)})`;
    case 'comprehension':
      return `[${node.result ? `${show(node.result)} for ` : ''}${showIteration(node.iteration)}]`;
    case 'unary':
      return node.operator + show(node.operand);
    case 'cast':
      return `(${node.type}) ${show(node.operand)}`;
    case 'range':
      return node.parts.map(show).join(':');
    case 'chain':
      return node.links.reduce((left, link) => `(${left} ${link.operator} ${show(link.operand)})`, show(node.first));
    case 'invalid':
      return '?';
  }
}

function showList(nodes: readonly MacroExpression[]): string {
  return nodes.map(show).join(', ');
}

function showIteration({ names, collection, condition }: Iteration): string {
  const head = names.length === 1 ? names[0] : `(${names.join(', ')})`;
  return `${head} in ${show(collection)}${condition ? ` when ${show(condition)}` : ''}`;
}
