/** Compiles expressions. */
import { doubleQuotedText } from '../../../grammar/matlab/lexemes.js';
import type { Expression, ExpressionOf } from '../../../grammar/matlab/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { COLON, extentOf } from '../arrays/subscripts.js';
import { dimsOf, fromText, SCALAR } from '../convert.js';
import type { Frame } from '../frame.js';
import { single } from '../functions/callable.js';
import { makeRange } from '../operators/range.js';
import { MatlabObject, StringArray, Tensor, type Value } from '../values.js';
import { compileAccess, compileName } from './access.js';
import type { Compiler, CompiledExpression, Producer } from './compiler.js';
import { compileHandle, compileLambda } from './handles.js';
import { compileBrackets } from './literals.js';
import { compileChain, compileUnary } from './operators.js';

function constant(value: Value): CompiledExpression {
  return () => value;
}

function endValue({ endOf, endPosition, endCount }: Frame): Value {
  if (endOf === undefined) throw new InputError("'end' must be within the subscripts of a variable");
  if (endOf instanceof MatlabObject && endOf.end) return endOf.end(endPosition, endCount);
  return extentOf(dimsOf(endOf), endPosition, endCount);
}

function compileRange({ start, step, stop }: ExpressionOf<'range'>, compiler: Compiler): CompiledExpression {
  const [first, increment, last] = [
    compileExpression(start, compiler),
    step && compileExpression(step, compiler),
    compileExpression(stop, compiler),
  ];
  return (frame) => makeRange(first(frame), increment?.(frame), last(frame));
}

export function compileExpression(node: Expression, compiler: Compiler): CompiledExpression {
  switch (node.kind) {
    case 'number':
      return constant(
        node.imaginary && node.value !== 0
          ? new Tensor(SCALAR, new Float64Array(1), 'double', Float64Array.of(node.value))
          : node.value,
      );
    case 'char':
      return constant(fromText(node.value));
    case 'string': {
      const text = doubleQuotedText(node.raw, compiler.file.isOctave);
      return constant(compiler.file.isOctave ? fromText(text) : new StringArray(SCALAR, [text]));
    }
    case 'name': {
      const read = compileName(node.name, compiler);
      const view = compiler.engine.dialect?.view(node, compiler.file, compiler.engine);
      return view ? (frame) => view(read(frame)) : read;
    }
    case 'colon':
      return constant(COLON);
    case 'end':
      return endValue;
    case 'placeholder':
      return () => {
        throw new InputError("'~' can stand alone only among the outputs of a call");
      };
    case 'group':
      return compileExpression(node.inner, compiler);
    case 'unary':
      return compileUnary(node, compiler);
    case 'chain':
      return compileChain(node, compiler);
    case 'range':
      return compileRange(node, compiler);
    case 'access': {
      const produce = compileAccess(node.base, node.steps, compiler);
      return (frame) => {
        const outcome = produce(frame, 1);
        return typeof outcome === 'number' ? outcome : single(outcome);
      };
    }
    case 'matrix':
    case 'cell':
      return compileBrackets(node.kind, node.rows, compiler);
    case 'handle':
      return compileHandle(node.name, compiler);
    case 'lambda':
      return compileLambda(node, compiler);
  }
}

export function compileProducer(node: Expression, compiler: Compiler): Producer {
  if (node.kind === 'access') return compileAccess(node.base, node.steps, compiler);
  return node.kind === 'name' ? compileAccess(node, [], compiler) : compileExpression(node, compiler);
}
