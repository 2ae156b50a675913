/** What the checks for likely mistakes are given, and what they return. */
import type { Statement as MatlabStatement, Block } from '../../grammar/matlab/syntax-tree.js';
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import type { SourceLocation } from '../diagnostics/source.js';
import type { Model } from '../model/model.js';

/** A warning about a valid file that does not do what it seems to. */
export interface Finding {
  readonly message: string;
  /** By default, the statement that is running. */
  readonly location?: SourceLocation;
  /** For a message that holds numbers: what stays the same when it comes again with others. */
  readonly key?: string;
}

/** A statement of Dynare's, or one of MATLAB's that holds no other. */
export type Step = { readonly isConditional: boolean } & (
  | { readonly dynare: Statement; readonly matlab?: undefined }
  | { readonly dynare?: undefined; readonly matlab: MatlabStatement }
);

/** A file as it can be known before it runs. */
export interface FileOutline {
  readonly model: Model;
  readonly steps: readonly Step[];
  /** Dynare's statements among `steps`. */
  readonly statements: readonly Statement[];
  /** Whether the file's MATLAB code, or any that it may call, has a name or field that fits. */
  readonly codeMentions: (pattern: RegExp) => boolean;
}

/**
 * The statements in an order in which they may run, without those of functions. The body of an outermost loop comes
 * twice, because its start also follows its end.
 */
export function stepsOf(block: Block, isConditional = false, isInLoop = false): Step[] {
  return block.flatMap((statement): Step[] => {
    const branches = (...blocks: Block[]): Step[] => blocks.flatMap((body) => stepsOf(body, true, isInLoop));
    switch (statement.kind) {
      case 'embedded':
        return [{ dynare: statement.payload as Statement, isConditional }];
      case 'function':
        return [];
      case 'if':
      case 'switch':
        return branches(...statement.clauses.map(({ body }) => body), statement.otherwise);
      case 'try':
        return [...stepsOf(statement.body, isConditional, isInLoop), ...branches(statement.handler)];
      case 'unwind':
        return stepsOf([...statement.body, ...statement.cleanup], isConditional, isInLoop);
      case 'for':
      case 'while':
      case 'do': {
        const pass = stepsOf(statement.body, isConditional, true);
        return isInLoop ? pass : [...pass, ...pass];
      }
      default:
        return [{ matlab: statement, isConditional }];
    }
  });
}

/** The commands that work on the model's expansion around its steady state. */
export const PERTURBATION_COMMAND =
  /^(?:stoch_simul|estimation|calib_smoother|identification|osr|\w+_policy|(?:conditional_)?forecast|occbin_solver|(?:realtime_)?shock_decomposition)$/;

/** The commands that lay out the conditions and shocks of a perfect-foresight path. */
export const PATH_SETUP_COMMAND = /^(?:simul|perfect_foresight_\w*setup)$/;

export function optionOf({ options }: Statement, name: string): Statement['options'][number] | undefined {
  return options.findLast((option) => option.name.text.toLowerCase() === name);
}

export function isBlock<Kind extends Statement['kind']>(
  statement: Statement,
  kind: Kind,
  keyword: RegExp,
): statement is Extract<Statement, { kind: Kind }> {
  return statement.kind === kind && keyword.test(statement.keyword);
}
