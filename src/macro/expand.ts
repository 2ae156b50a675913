import { isInvalid, parseFragment } from '../../grammar/macro/parse-fragment.js';
import { parseMacroFile } from '../../grammar/macro/parse.js';
import type { Branch, MacroNode } from '../../grammar/macro/syntax-tree.js';
import { type TextRange, rangeAt } from '../../grammar/text-range.js';
import { faultsOf } from '../diagnostics/collect.js';
import { InputError, type SaddlepathError, syntaxErrors, throwAll } from '../diagnostics/errors.js';
import { SourceFile, type Source } from '../diagnostics/source.js';
import { MacroEvaluator, type MacroFunction, placed } from './evaluator.js';
import { ExpansionWriter } from './expanded-source.js';
import { builtInConstant } from './functions.js';
import { unwrapLegacyRange } from './legacy-range.js';
import { beyondLimit, MAX_DEPTH, MAX_INCLUDE_DEPTH } from './limits.js';
import { saveDefinitions, showDefinitions } from './listing.js';
import { asText, formatValue, type MacroValue, weightOf } from './values.js';

/** What the directives of a text have set by its end. */
export interface MacroState {
  readonly variables: ReadonlyMap<string, MacroValue>;
  readonly functions: ReadonlyMap<string, MacroFunction>;
  readonly searchFolders: readonly string[];
}

export interface MacroExpansion {
  /** `locate` leads from it back to the file and line that the user wrote. With faults, it stops at the first. */
  readonly source: Source;
  readonly faults: SaddlepathError[];
  /** Absent until some text has had a macro. */
  readonly definitions?: MacroState;
}

export interface MacroOptions {
  /** Those of an earlier text, which hold in place of `defines` and `includePaths`. They are not changed. */
  readonly definitions?: MacroState;
  /** Each is `NAME=VALUE` or `NAME`, as after `-D`. */
  readonly defines: readonly string[];
  readonly includePaths: readonly string[];
  /** Looks in the working folder, then in each of `searchFolders`. Undefined if the file is in none of them. */
  readInclude(name: string, searchFolders: readonly string[]): SourceFile | undefined;
  /** Receives whole lines, with their line ends. */
  print(text: string): void;
}

/** What a file access or a line of output costs, in steps of the expansion's budget. */
const STEPS_PER_INPUT_OR_OUTPUT = 100;

export function expandMacros(file: SourceFile, options: MacroOptions): MacroExpansion {
  if (!/@[#{]/.test(file.text)) return { source: file, faults: [], definitions: options.definitions };
  return new Expander(options).expand(file);
}

class Expander {
  private readonly evaluator = new MacroEvaluator();
  private readonly output = new ExpansionWriter();
  private readonly searchFolders: string[];
  private readonly trees = new Map<string, readonly MacroNode[]>();
  private includeDepth = 0;
  private blockDepth = 0;

  constructor(private readonly options: MacroOptions) {
    const { definitions } = options;
    this.searchFolders = [...(definitions?.searchFolders ?? options.includePaths)];
    for (const [name, value] of definitions?.variables ?? []) this.evaluator.variables.set(name, value);
    for (const [name, body] of definitions?.functions ?? []) this.evaluator.functions.set(name, body);
  }

  expand(file: SourceFile): MacroExpansion {
    const { options, evaluator, searchFolders } = this;
    const faults = faultsOf(() => {
      if (!options.definitions) for (const text of options.defines) this.defineFromCommandLine(text);
      this.runFile(file);
    });
    const definitions = { variables: evaluator.variables, functions: evaluator.functions, searchFolders };
    return { source: this.output.finish(file), faults, definitions };
  }

  private defineFromCommandLine(text: string): void {
    const source = new SourceFile('<command line>', `-D${text}`);
    const definition = parseFragment('definition', text, 2);
    if (isInvalid(definition)) return this.run([definition], source);
    const { name, parameters, value } = definition;
    // A bare word is a string, as in Dynare 4; shells strip the quotes of -Dcountry="US".
    if (!parameters && value?.kind === 'name' && !this.evaluator.variables.has(value.name)) {
      this.evaluator.variables.set(name, builtInConstant(value.name) ?? value.name);
    } else {
      this.run([{ kind: 'define', ...rangeAt(2, text.length), definition }], source);
    }
  }

  private runFile(file: SourceFile): void {
    let tree = this.trees.get(file.text);
    if (!tree) {
      const parsed = parseMacroFile(file.text);
      // What comes before a fault is still of use to an editor. Its own faults may be echoes of this one.
      if (parsed.problems.length > 0) faultsOf(() => this.run(parsed.tree, file));
      throwAll(syntaxErrors(parsed.problems, file));
      this.trees.set(file.text, (tree = parsed.tree));
    }
    this.run(tree, file);
  }

  private run(nodes: readonly MacroNode[], file: SourceFile): void {
    if (++this.blockDepth > MAX_DEPTH) throw beyondLimit('macro blocks and includes are nested', MAX_DEPTH, 'deep');
    for (const node of nodes) {
      try {
        this.evaluator.budget.spend(1);
        this.execute(node, file);
      } catch (error) {
        throw placed(error, file, node);
      }
    }
    this.blockDepth--;
  }

  private execute(node: MacroNode, file: SourceFile): void {
    switch (node.kind) {
      case 'text':
        return this.output.copy(node.text, file, node);
      case 'substitution':
        return this.output.generate(this.textOf(node, file), file, node);
      case 'define':
        return this.evaluator.define(node.definition, file);
      case 'if':
        return this.run(node.branches.find((branch) => this.isTaken(branch, file))?.body ?? [], file);
      case 'for':
        return this.loop(node, file);
      case 'include':
        return this.include(this.pathOf(node, file), file, node);
      case 'includepath':
        this.searchFolders.push(this.pathOf(node, file));
        return;
      case 'echo':
        return this.print(`@#echo (${file.file}:${file.locate(node).line}): ${this.textOf(node, file)}\n`);
      case 'error':
        throw new InputError(`@#error: ${this.textOf(node, file)}`);
      case 'echomacrovars': {
        const { save, names } = node.listing;
        if (!save) return this.print(showDefinitions(this.evaluator, names));
        const statements = saveDefinitions(this.evaluator, names, file.locate(node).line);
        return this.output.generate(statements, file, node);
      }
      case 'invalid':
        throw new InputError(node.message);
    }
  }

  private textOf(node: Extract<MacroNode, { value: unknown }>, source: Source): string {
    const value = this.evaluator.evaluate(node.value, { source });
    this.evaluator.budget.spend(weightOf(value));
    return formatValue(value);
  }

  private pathOf(node: Extract<MacroNode, { value: unknown }>, source: Source): string {
    return asText(this.evaluator.evaluate(node.value, { source }), `the argument of '@#${node.kind}'`);
  }

  private print(text: string): void {
    this.evaluator.budget.spend(STEPS_PER_INPUT_OR_OUTPUT);
    this.options.print(text);
  }

  private isTaken({ test, condition }: Branch, source: Source): boolean {
    if (!condition) return true;
    if (test === 'if' || condition.kind === 'invalid') return this.evaluator.holds(condition, { source });
    if (condition.kind !== 'name')
      throw new InputError(`'@#${test}' takes one name`, {
        location: source.locate(condition),
        hint: "try '@#if defined(a) && defined(b)'",
      });
    return this.evaluator.variables.has(condition.name) === (test === 'ifdef');
  }

  /** The `when` clause picks the items before the body first runs. */
  private loop(node: MacroNode & { kind: 'for' }, file: SourceFile): void {
    const { evaluator } = this;
    const { iteration, body } = node;
    const scope = { source: file };
    const items = unwrapLegacyRange(node, evaluator.itemsOf(iteration, scope));
    for (const item of iteration.condition ? items.filter((each) => evaluator.admits(iteration, each, scope)) : items) {
      evaluator.bind(iteration.names, item, scope);
      this.run(body, file);
    }
  }

  private include(name: string, includer: SourceFile, directive: TextRange): void {
    if (this.includeDepth >= MAX_INCLUDE_DEPTH) {
      throw new InputError(`'@#include' is nested more than ${MAX_INCLUDE_DEPTH} deep`, {
        hint: `does '${name}' include itself?`,
      });
    }
    const ownFolder = /^(.+)[/\\]/.exec(includer.file)?.[1];
    const folders = ownFolder === undefined ? this.searchFolders : [...this.searchFolders, ownFolder];
    const found = this.options.readInclude(name, folders);
    if (!found) {
      const hint = `searched ${['the working folder', ...folders].join(', ')}; add a folder with -I or '@#includepath'`;
      throw new InputError(`cannot find the included file '${name}'`, { hint });
    }
    const file = new SourceFile(found.file, found.text, includer.locate(directive));
    this.output.mark(includer, directive);
    this.evaluator.budget.spend(STEPS_PER_INPUT_OR_OUTPUT + folders.length + weightOf(file.text));
    this.includeDepth++;
    this.runFile(file);
    this.includeDepth--;
    if (!this.output.atLineStart) this.output.generate('\n', file, rangeAt(file.text.length));
  }
}
