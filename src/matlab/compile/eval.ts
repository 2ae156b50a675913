/** The text of `eval`, compiled once for each scope that runs it. */
import { parseMatlab, type Program } from '../../../grammar/matlab/parse.js';
import type { Expression, StatementOf } from '../../../grammar/matlab/syntax-tree.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { isText, toText } from '../convert.js';
import type { CompiledCode, Frame } from '../frame.js';
import { toList } from '../functions/callable.js';
import { concatenate } from '../arrays/concatenate.js';
import { Tensor, type Value } from '../values.js';
import type { Compiler } from './compiler.js';
import { compileList } from './lists.js';

/** A loop that pastes numbers into its text never repeats one, so the cache must not grow without end. */
const CACHE_LIMIT = 20_000;

function parse(text: string, shown: string): Program {
  const { tree, problems } = parseMatlab(text);
  if (problems.length === 0) return tree;
  const message = `${problems[0].message}, in the evaluated text "${shown.slice(0, 200)}"`;
  throw problems[0].unsupported
    ? new UnsupportedError(message)
    : new InputError(message, { identifier: 'MATLAB:m_syntax' });
}

function remember<Code>(cache: Map<string, Code>, text: string, code: Code): Code {
  if (cache.size >= CACHE_LIMIT) cache.clear();
  cache.set(text, code);
  return code;
}

export function compileEvalStatements(text: string, compiler: Compiler): CompiledCode {
  const { evalCache } = compiler.scope;
  return evalCache.get(text) ?? remember(evalCache, text, compiler.forEval().block(parse(text, text).body));
}

export function compileEvalExpression(text: string, compiler: Compiler): (frame: Frame, nargout: number) => Value[] {
  const { scope } = compiler;
  const cached = scope.expressionCache.get(text);
  if (cached) return cached;
  // In brackets, `a -1` cannot be taken for a command.
  const { body } = parse(`(${text.trimEnd().replace(/[;,]$/, '')}\n)`, text);
  const group = body.length === 1 && body[0].kind === 'expression' ? body[0].value : undefined;
  if (group?.kind !== 'group') throw new InputError(`"${text}" is not an expression`);
  const produce = compiler.forEval().producer(group.inner);
  return remember(scope.expressionCache, text, (frame, nargout) => toList(produce(frame, nargout)));
}

/** The pieces of the text, if the statement is `eval(text)` or `eval([a b c])`. */
function textPieces({ value }: StatementOf<'expression'>): readonly Expression[] | undefined {
  if (value.kind !== 'access' || value.base.kind !== 'name' || value.base.name !== 'eval') return undefined;
  const [step, ...more] = value.steps;
  if (more.length > 0 || step.kind !== 'paren' || step.args.length !== 1) return undefined;
  const [text] = step.args;
  if (text.kind === 'matrix' && text.rows.length === 1) return text.rows[0];
  return text.kind === 'access' && text.steps.at(-1)!.kind !== 'paren' ? undefined : step.args;
}

/** The code for each sequence of pieces. Finding it piece by piece spares joining and hashing a new text. */
interface PieceTree {
  readonly text: string;
  code: CompiledCode | undefined;
  /** Most nodes have one branch, which needs no look-up. */
  first: PieceTree | undefined;
  others: Map<string, PieceTree> | undefined;
}

function leaf(text: string): PieceTree {
  return { text, code: undefined, first: undefined, others: undefined };
}

function isCharRow(value: Value): boolean {
  return value instanceof Tensor && (value.cachedText !== undefined || isText(value));
}

/**
 * The statement `eval(...)` without the call and the char array, since steady-state files run it for every parameter at
 * every draw. It also lets `return` and `break` in the text act on the code around it.
 */
export function compileDirectEval(statement: StatementOf<'expression'>, compiler: Compiler): CompiledCode | undefined {
  const pieces = textPieces(statement);
  if (!pieces || compiler.scope.assigned.has('eval')) return undefined;
  const compile = (values: Value[]): CompiledCode =>
    compileEvalStatements(toText(concatenate(values, 1), 'the argument of eval'), compiler);
  const evaluateAll = compileList(pieces, compiler);
  let root = leaf('');
  let size = 0;
  return (frame) => {
    const values = evaluateAll(frame);
    if (size > CACHE_LIMIT) [root, size] = [leaf(''), 0];
    let node = root;
    for (const value of values) {
      if (!isCharRow(value)) return compile(values)(frame);
      const text = toText(value);
      let next = node.first?.text === text ? node.first : node.others?.get(text);
      if (!next) {
        next = leaf(text);
        if (node.first) (node.others ??= new Map()).set(text, next);
        else node.first = next;
        size++;
      }
      node = next;
    }
    return (node.code ??= compile(values))(frame);
  };
}
