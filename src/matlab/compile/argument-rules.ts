/** An `arguments` block: defaults, conversions and checks of a function's inputs. */
import type { ArgumentRule, Expression, FunctionDefinition } from '../../../grammar/matlab/syntax-tree.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { isVectorDims } from '../arrays/subscripts.js';
import { className, describe, dimsOf, fieldAt, isText, numel, struct, toText, withField } from '../convert.js';
import type { CompiledCode } from '../frame.js';
import type { Runtime } from '../runtime.js';
import { Cell, StringArray, type Value } from '../values.js';
import type { Compiler } from './compiler.js';

const CONVERTIBLE = /^(double|single|logical|char|string|u?int\d+)$/;

function converted(value: Value, wanted: string, label: string, runtime: Runtime): Value {
  if (className(value) === wanted) return value;
  if (wanted === 'cell' && value instanceof StringArray) return runtime.call('cellstr', [value], 1)[0];
  if (CONVERTIBLE.test(wanted) && (!(value instanceof Cell) || wanted === 'char' || wanted === 'string'))
    return runtime.call(wanted, [value], 1)[0];
  throw new InputError(`the argument ${label} must be of class ${wanted}, not ${describe(value)}`);
}

/** A scalar is repeated, and a vector is turned, to fit. NaN stands for any size. */
function fitted(value: Value, size: readonly number[], label: string, runtime: Runtime): Value {
  const fits = (dims: readonly number[]): boolean =>
    dims.length <= size.length && size.every((n, d) => Number.isNaN(n) || n === (dims[d] ?? 1));
  const dims = dimsOf(value);
  if (fits(dims)) return value;
  if (numel(value) === 1) return runtime.call('repmat', [value, ...size.map((n) => (Number.isNaN(n) ? 1 : n))], 1)[0];
  if (isVectorDims(dims) && fits(dims.toReversed())) return runtime.call('transpose', [value], 1)[0];
  if (numel(value) === 0 && size.some(Number.isNaN))
    return runtime.call('reshape', [value, ...size.map((n) => n || 0)], 1)[0];
  throw new InputError(
    `the argument ${label} must be ${size.join('x').replaceAll('NaN', 'N')}, not ${describe(value)}`,
  );
}

/** A check that is only named is called with the argument. */
function callOf(check: Expression, { name, field, offset, end }: ArgumentRule): Expression {
  if (check.kind !== 'name') return check;
  const holder: Expression = { kind: 'name', name, offset, end };
  const argument: Expression =
    field === undefined
      ? holder
      : { kind: 'access', base: holder, steps: [{ kind: 'field', name: field, offset, end }], offset, end };
  return { kind: 'access', base: check, steps: [{ kind: 'paren', args: [argument], offset, end }], offset, end };
}

function compileRule(rule: ArgumentRule, compiler: Compiler): CompiledCode {
  const { name, field, size } = rule;
  const { engine } = compiler;
  const path = field === undefined ? [] : [field];
  const label = [name, ...path].join('.');
  const initial = rule.initial && compiler.expression(rule.initial);
  const checks = rule.checks.map((check) => compiler.producer(callOf(check, rule)));
  return (frame) => {
    let value = fieldAt(frame.get(name), path) ?? initial?.(frame);
    if (value === undefined && field !== undefined) return undefined;
    if (value === undefined)
      throw new InputError(`not enough input arguments: ${name} is missing`, { identifier: 'MATLAB:minrhs' });
    if (rule.className !== undefined) value = converted(value, rule.className, label, engine);
    if (size) value = fitted(value, size, label, engine);
    frame.set(name, withField(frame.get(name), path, value));
    for (const check of checks) check(frame, 0);
    return undefined;
  };
}

export function compileArgumentRules(rules: readonly ArgumentRule[], compiler: Compiler): CompiledCode {
  if (!compiler.within) throw new InputError('an arguments block belongs at the start of a function');
  const compiled = rules.map((rule) => compileRule(rule, compiler));
  return (frame) => void compiled.forEach((rule) => rule(frame));
}

/**
 * For a function with name-value arguments: splits the arguments of a call into those that go by position and a struct of
 * the others, which belongs in its last input.
 */
export function namedArgumentReader({
  name,
  inputs,
  body,
}: FunctionDefinition): ((args: readonly Value[]) => [positional: Value[], named: Value]) | undefined {
  const rules = body.flatMap((statement) => (statement.kind === 'arguments' ? statement.rules : []));
  const fields = rules.flatMap(({ field }) => field ?? []);
  if (fields.length === 0) return undefined;
  const required = rules.filter(({ field, initial }) => field === undefined && !initial).length;
  const fieldFor = (arg: Value): string | undefined => {
    const word = isText(arg) ? toText(arg).toLowerCase() : '';
    const matches = fields.filter((field) => word !== '' && field.toLowerCase().startsWith(word));
    return matches.length === 1 ? matches[0] : matches.find((field) => field.length === word.length);
  };
  return (args) => {
    if (rules.some((rule) => rule.field !== undefined && rule.name !== inputs.at(-1)))
      throw new UnsupportedError('name-value arguments in more than one struct are not supported');
    let count = Math.min(required, args.length);
    while (count < Math.min(args.length, inputs.length - 1) && !(count + 1 < args.length && fieldFor(args[count])))
      count++;
    const named = new Map<string, Value>();
    for (let k = count; k < args.length; k += 2) {
      const field = fieldFor(args[k]);
      if (field === undefined || k + 1 === args.length)
        throw new InputError(`the last arguments of ${name} must be name-value pairs, of ${fields.join(', ')}`);
      named.set(field, args[k + 1]);
    }
    return [args.slice(0, count), struct(named)];
  };
}
