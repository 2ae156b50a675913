/** Joins the parts of the compiler, which know each other only through the Compiler interface. */
import type { Block, Expression } from '../../../grammar/matlab/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import type { CompiledCode, VariableScope } from '../frame.js';
import type { CodeFile, Site } from '../functions/callable.js';
import type { Machine } from '../machine.js';
import type { Compiler, EnclosingFunction, CompiledExpression, Producer } from './compiler.js';
import { compileExpression, compileProducer } from './expressions.js';
import { compileBlock } from './statements.js';

export class ClosureCompiler implements Compiler {
  constructor(
    readonly engine: Machine,
    readonly scope: VariableScope,
    readonly file: CodeFile,
    readonly within: EnclosingFunction | undefined = undefined,
    readonly isEval = false,
  ) {}

  expression(node: Expression): CompiledExpression {
    return compileExpression(node, this);
  }

  producer(node: Expression): Producer {
    return compileProducer(node, this);
  }

  block(block: Block): CompiledCode {
    return compileBlock(block, this);
  }

  siteAt({ offset, end }: TextRange): Site | undefined {
    return this.isEval ? undefined : { file: this.file, offset, end };
  }

  forScope(scope: VariableScope): Compiler {
    return new ClosureCompiler(this.engine, scope, this.file, this.within, this.isEval);
  }

  forEval(): Compiler {
    return new ClosureCompiler(this.engine, this.scope, this.engine.file, undefined, true);
  }
}
