import type { SyntaxProblem } from '../syntax-problem.js';
import { type TextRange, rangeAt, spanning, tokenEnd, tokenRange } from '../text-range.js';
import type { ModParser } from './block-parser.js';
import { STATEMENT_FORMS, type StatementForm, isBlockForm } from './keywords.js';
import { MatlabText } from './matlab-text.js';
import { Misspellings } from './misspelling.js';
import { declarationsInModel } from './on-the-fly.js';
import { beginsLine, brokenDefinition, cutAt, mendSemicolon, nameTagOf, namesInDeclaration } from './recovery.js';
import { reword } from './rewording.js';
import { type Sentence, parseSentence, readSentence } from './sentence.js';
import type { AnyBlock, BlockLines, Statement } from './syntax-tree.js';

/** What surrounds the text that is read. */
export interface ModContext {
  /** With this, misspelt keywords are told from MATLAB calls. */
  readonly isFunction?: (name: string) => boolean;
  /** Set when the text continues a program that has run. Such a text must close all that it opens. */
  readonly sequel?: {
    /** Dynare's statements so far, which tell what is a parameter. */
    readonly statements: readonly Statement[];
    /** The MATLAB variables that exist. */
    readonly variables: readonly string[];
  };
}

const LINE_RULES: { readonly [Kind in keyof BlockLines]?: (parser: ModParser) => BlockLines[Kind] } = {
  equations: (parser) => parser.modelItem(),
  assignments: (parser) => parser.assignment(),
  shocks: (parser) => parser.shockLine(),
  rows: (parser) => parser.row(),
  entries: (parser) => parser.entry(),
  groups: (parser) => parser.group(),
  restrictions: (parser) => parser.restriction(),
  expressions: (parser) => parser.expressionLine(),
};

/** The reader gives up on a file with this many faults. */
const MOST_PROBLEMS = 50;
/** At the start of a line these are taken for the next statement, even in a declaration. */
const SURE_KEYWORDS =
  /^(?:var|varexo|varexo_det|varobs|parameters|predetermined_variables|model|initval|shocks|steady|stoch_simul|estimation)$/;
/** In a block these show that its `end;` is missing. */
const AFTER_A_BLOCK = /^(?:model|initval|endval|steady_state_model|shocks|estimated_params|steady|check|stoch_simul)$/;

const WORD = /[A-Za-z_]\w*/y;
const ASSIGNED = /\s*=(?!=)/y;
const VERBATIM = /verbatim\s*;/iy;
/** `alpha.prior(...)`, `std(e).options(...)`, `[a, b].prior(...)` */
const DOTTED =
  /(?:\w+|(?:std|corr)\s*\([\w\s,]*\)|\[[\w\s,]*\])(?:\.\w+)?\.(prior|options|subsamples)\s*\([^;]{0,2000}\)\s*;/iy;
/**
 * What shows a keyword to be a MATLAB variable here: `data = `, `model.name`, `check{1}`, `data(:, 1) = `. A subscript
 * holds no option, comment or TeX name, any of which may have a `) =` of its own.
 */
const USED_AS_VARIABLE = /\s*(?:=|\.[A-Za-z(]|\{|\((?:[^;\n=%$/]|[=<>~]=|\/(?![/*]))*\)\s*=(?!=))/y;
/** The keywords that are also common names of variables open a statement only in these shapes. */
const STRICT_SHAPES = new Map([
  ['periods', /\s*=?\s*\d+\s*;/y],
  ['sigma_e', /\s*=\s*\[/y],
  ['data', /\s*\(\s*[A-Za-z_]+\s*=(?!=)/y],
  ['resid', /\s*(?:\([^;\n]*\))?\s*;/y],
]);

/**
 * Tells Dynare's statements from MATLAB's. A statement that begins with a keyword, or assigns to a declared parameter,
 * is Dynare's; anything else is MATLAB to the end of its line. After a syntax error it goes on from the next `;`.
 */
export class ModReader {
  readonly statements: Statement[] = [];
  readonly problems: SyntaxProblem[] = [];
  readonly matlab: MatlabText;
  /** The ranges of the verbatim blocks. */
  readonly verbatim: TextRange[] = [];
  /** Whether a fault has cost a declaration or an equation, so that counting them makes no sense. */
  isPartial = false;
  /** Whether the rest of the file was given up, so that nothing can be said of what it declares. */
  isCutShort = false;
  private readonly parameters = new Set<string>();
  private readonly declared = new Set<string>();
  private readonly misspellings: Misspellings | undefined;
  private lostLines = 0;
  private at = 0;

  constructor(
    private readonly text: string,
    { isFunction, sequel }: ModContext,
  ) {
    for (const statement of sequel?.statements ?? []) this.noteDeclarations(statement);
    this.misspellings = isFunction && new Misspellings(text, isFunction);
    this.matlab = new MatlabText(text);
    while ((this.at = this.matlab.skipToStatement(this.at)) < text.length) this.readStatement();
    // Dynare lets the end of a file close a comment or a verbatim block.
    if (sequel && this.matlab.leftOpen) this.problems.push(this.matlab.leftOpen);
  }

  private readStatement(): void {
    const start = this.at;
    const word = this.match(WORD, start)?.[0] ?? '';
    const keyword = word.toLowerCase();
    const after = start + word.length;
    const form = STATEMENT_FORMS.get(keyword);
    const shape = STRICT_SHAPES.get(keyword);
    const dotted = this.match(DOTTED, start);
    let statement: Statement | undefined;
    if (this.parameters.has(word) && this.match(ASSIGNED, after)) {
      const parts = this.parse(this.nextSentence(), (parser) => parser.parameterAssignment());
      statement = parts && { kind: 'parameter', keyword: '=', options: [], offset: start, end: this.at, ...parts };
    } else if (form && (shape ? this.match(shape, after) : !this.match(USED_AS_VARIABLE, after))) {
      statement = this.readKeywordStatement(keyword, form);
    } else if (dotted && (this.parameters.has(word) || ['std', 'corr', ''].includes(keyword))) {
      this.at += dotted[0].length;
      statement = {
        kind: 'command',
        keyword: `.${dotted[1].toLowerCase()}`,
        options: [],
        args: [],
        offset: start,
        end: this.at,
      };
    } else {
      const meant = word && !this.declared.has(word) ? this.misspellings?.keywordFor(word, after) : undefined;
      const meantForm = meant && STATEMENT_FORMS.get(meant);
      if (!meantForm) return this.readMatlab();
      const message = `'${word}' is neither a Dynare statement nor a MATLAB function`;
      this.report({ offset: start, end: after, message, hint: `did you mean '${meant}'?` });
      if (this.isCutShort) return this.matlab.blank(start, this.at);
      statement = this.readKeywordStatement(meant, meantForm);
    }
    if (!statement) return this.matlab.blank(start, this.at);
    this.statements.push(statement);
    this.noteDeclarations(statement);
  }

  private readMatlab(): void {
    const start = this.at;
    const verbatim = this.match(VERBATIM, start);
    this.at = verbatim ? this.matlab.skipVerbatim(start, start + verbatim[0].length) : this.matlab.skipMatlab(start);
    if (verbatim) this.verbatim.push({ offset: start, end: this.at });
  }

  private readKeywordStatement(keyword: string, form: StatementForm): Statement | undefined {
    const offset = this.at;
    let sentence = this.nextSentence(keyword === 'sigma_e');
    if (isBlockForm(form)) {
      const options = this.parse(sentence, (parser) => parser.head());
      const lost = this.lostLines;
      const lines = this.readBlockLines(keyword, tokenRange(sentence.tokens[0]), LINE_RULES[form]);
      // These lines go in groups, and the rest of a broken group would be reported too.
      if (form === 'shocks' && this.lostLines > lost) lines.length = 0;
      return { kind: form, keyword, options: options ?? [], lines, offset, end: this.at } as AnyBlock;
    }
    if (form === 'expression') {
      const rows = this.parse(sentence, (parser) =>
        keyword === 'sigma_e' ? parser.triangularMatrix() : [[parser.objective()]],
      );
      this.isPartial ||= !rows;
      return rows && { kind: 'expression', keyword, options: [], rows, offset, end: this.at };
    }
    sentence = this.upToNextKeyword(sentence, form);
    if (form === 'declaration') {
      const parts = this.parse(sentence, (parser) => parser.declaration());
      this.isPartial ||= !parts;
      return {
        kind: 'declaration',
        keyword,
        offset,
        end: this.at,
        ...(parts ?? { options: [], names: namesInDeclaration(sentence) }),
      };
    }
    const parts = this.parse(sentence, (parser) => parser.command());
    this.isPartial ||= !parts;
    return parts && { kind: 'command', keyword, offset, end: this.at, ...parts };
  }

  /** A list of names swallows the next statement when its `;` is missing. Finds that, and resumes at that statement. */
  private upToNextKeyword(sentence: Sentence, form: StatementForm): Sentence {
    const { tokens } = sentence;
    const isKeyword = (word: string, at: number): boolean =>
      form === 'declaration'
        ? SURE_KEYWORDS.test(word) && (this.text[at - 1] === '\n' || /^var|^param/.test(word))
        : STATEMENT_FORMS.has(word) && !this.declared.has(word);
    let depth = 0;
    const next = tokens.findIndex(({ image, startOffset }, k) => {
      depth += Number(image === '(') - Number(image === ')');
      if (k === 0 || depth > 0 || !isKeyword(image, startOffset)) return false;
      return beginsLine(this.text, tokens, k) && !/^[,=]$/.test(tokens[k - 1].image);
    });
    if (next < 0) return sentence;
    const { head, problem } = cutAt(sentence, next);
    this.report(problem, head.end);
    return head;
  }

  private readBlockLines(keyword: string, opener: TextRange, rule?: (parser: ModParser) => unknown): unknown[] {
    const lines: unknown[] = [];
    while (this.at < this.text.length) {
      const start = this.at;
      const sentence = this.nextSentence();
      const [first, second] = sentence.tokens;
      if (!first || first.image === ';') continue;
      if (first.image.toLowerCase() === 'end') {
        if (second?.image === ';') return lines;
        const end = tokenEnd(first);
        this.report({ ...rangeAt(end), message: "missing ';' after 'end'", unfinished: !second }, end);
        return lines;
      }
      if (rule && this.opensStatement(sentence)) {
        this.at = start;
        break;
      }
      const line = rule && this.parse(sentence, rule);
      if (line) {
        lines.push(line);
        continue;
      }
      if (rule) lines.push(...this.salvageLine(keyword, sentence));
      if (sentence.tokens.at(-2)?.image.toLowerCase() === 'end') return lines;
    }
    const unfinished = this.at === this.text.length;
    if (!this.isCutShort) this.report({ ...opener, message: `this ${keyword} block has no 'end;'`, unfinished });
    return lines;
  }

  private opensStatement({ tokens: [first, second] }: Sentence): boolean {
    const isBare = second?.image === ';' || (second?.image === '(' && /^(?:stoch_simul|model)$/.test(first.image));
    return isBare && AFTER_A_BLOCK.test(first.image) && !this.declared.has(first.image);
  }

  /** A broken line still defines its name, so that the lines that use it are not reported too. */
  private salvageLine(keyword: string, sentence: Sentence): (BlockLines['equations'] | BlockLines['assignments'])[] {
    this.isPartial = true;
    this.lostLines++;
    const definition = brokenDefinition(sentence);
    if (!definition) return [];
    const { target, value } = definition;
    const [first] = sentence.tokens;
    const range = spanning(tokenRange(first), value);
    if (keyword === 'steady_state_model') return [{ targets: [target], operator: '=', value, ...range }];
    return keyword === 'model' && first.image === '#'
      ? [{ kind: 'local', name: target.name, target, value, ...range }]
      : [];
  }

  private noteDeclarations(statement: Statement): void {
    const declarations = statement.kind === 'equations' ? declarationsInModel(statement) : [statement];
    for (const each of declarations) {
      if (each.kind === 'declaration') for (const { name } of each.names) this.declared.add(name);
      if (each.kind === 'declaration' && each.keyword === 'parameters') {
        for (const { name } of each.names) this.parameters.add(name);
      } else if (each.kind === 'command' && each.keyword === 'change_type') {
        const toParameter = each.options[0]?.name.text.toLowerCase() === 'parameters';
        for (const { text } of each.args) this.parameters[toParameter ? 'add' : 'delete'](text);
      }
    }
  }

  private nextSentence(inBrackets = false): Sentence {
    const sentence = readSentence(this.text, this.at, inBrackets);
    this.at = sentence.end;
    return sentence;
  }

  private parse<Result>(sentence: Sentence, rule: (parser: ModParser) => Result): Result | undefined {
    const faults: SyntaxProblem[] = [];
    const result = parseSentence(this.text, sentence, rule, faults);
    if (faults.length === 0) return result;
    const mended = mendSemicolon(this.text, sentence, rule, faults[0]);
    const problem = mended?.problem ?? reword(sentence, faults[0]);
    this.report({ ...problem, equation: nameTagOf(sentence), unfinished: faults[0].unfinished }, mended?.end);
    return mended?.result;
  }

  /** Reading goes on from `resume`, unless this is one problem too many. */
  private report(problem: SyntaxProblem, resume = this.at): void {
    this.isCutShort = this.problems.push(problem) >= MOST_PROBLEMS;
    this.at = this.isCutShort ? this.text.length : resume;
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }
}
