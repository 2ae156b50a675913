/** Compiles statements and blocks of them. */
import { type Block, type Statement, type StatementOf, headOf } from '../../../grammar/matlab/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { EMPTY } from '../convert.js';
import { showVariable } from '../display/display.js';
import type { CompiledCode } from '../frame.js';
import { toList } from '../functions/callable.js';
import { compileArgumentRules } from './argument-rules.js';
import { compileAssignment, compileMultipleAssignment } from './assignments.js';
import type { Compiler } from './compiler.js';
import { compileFor, compileIf, compileSwitch, compileTry, compileUnwind, compileWhile } from './control-flow.js';
import { compileDirectEval } from './eval.js';

/** The result becomes `ans`, unless it is just a variable. */
function compileExpressionStatement({ value, shown }: StatementOf<'expression'>, compiler: Compiler): CompiledCode {
  const { engine, scope } = compiler;
  const produce = compiler.producer(value);
  const answer = scope.slotOf('ans');
  const name = value.kind === 'name' ? value.name : undefined;
  return (frame) => {
    const isVariable = name !== undefined && frame.has(name);
    for (const result of toList(produce(frame, 0))) {
      if (!isVariable) frame.store(answer, result);
      if (shown) showVariable(isVariable ? name : 'ans', result, engine);
    }
    return undefined;
  };
}

/** An initial value, which is Octave's, counts only the first time. */
function compileDeclaration(
  { kind, declarations }: StatementOf<'global' | 'persistent'>,
  compiler: Compiler,
): CompiledCode {
  const { engine, scope } = compiler;
  const variables = declarations.map(({ name, initial }) => {
    scope.assigned.add(name);
    return { name, slot: scope.slotOf(name), initial: initial && compiler.expression(initial) };
  });
  return (frame) => {
    for (const { name, slot, initial } of variables) {
      if (kind === 'global') {
        if (initial && !engine.globals.boxes.has(name)) engine.setGlobal(name, initial(frame));
        frame.linkGlobal(name, slot);
      } else {
        if (!scope.persistents.has(name)) scope.persistents.set(name, { kind, value: initial?.(frame) ?? EMPTY });
        frame.link(slot, scope.persistents.get(name)!);
      }
    }
    return undefined;
  };
}

function compileEmbedded(payload: unknown, { engine }: Compiler): CompiledCode {
  return () => {
    if (!engine.runEmbedded) throw new InputError('a Dynare statement cannot run here');
    return void engine.runEmbedded(payload);
  };
}

function compileStatement(statement: Statement, compiler: Compiler): CompiledCode {
  switch (statement.kind) {
    case 'expression':
      return compileDirectEval(statement, compiler) ?? compileExpressionStatement(statement, compiler);
    case 'assignment':
      return compileAssignment(statement, compiler);
    case 'multiple':
      return compileMultipleAssignment(statement, compiler);
    case 'if':
      return compileIf(statement, compiler);
    case 'switch':
      return compileSwitch(statement, compiler);
    case 'for':
      return compileFor(statement, compiler);
    case 'while':
    case 'do':
      return compileWhile(statement, compiler);
    case 'try':
      return compileTry(statement, compiler);
    case 'unwind':
      return compileUnwind(statement, compiler);
    case 'break':
    case 'continue':
    case 'return':
      return () => statement.kind;
    case 'global':
    case 'persistent':
      return compileDeclaration(statement, compiler);
    case 'arguments':
      return compileArgumentRules(statement.rules, compiler);
    case 'embedded':
      return compileEmbedded(statement.payload, compiler);
    case 'function':
      // Functions are known from the start of their file.
      return () => undefined;
  }
}

export function compileBlock(block: Block, compiler: Compiler): CompiledCode {
  const { engine } = compiler;
  const statements = block.map((statement) => compileStatement(statement, compiler));
  if (compiler.isEval && statements.length === 1) return statements[0];
  const sites = block.map((statement) => compiler.siteAt(headOf(statement)));
  return (frame) => {
    for (let i = 0; i < statements.length; i++) {
      engine.site = sites[i] ?? engine.site;
      const jump = statements[i](frame);
      if (jump !== undefined) return jump;
    }
    return undefined;
  };
}
