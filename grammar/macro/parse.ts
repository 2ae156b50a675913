import { editDistance } from '../edit-distance.js';
import type { Parsed, SyntaxProblem } from '../syntax-problem.js';
import { type TextRange, rangeAt, spanning } from '../text-range.js';
import { invalid, isInvalid, parseFragment } from './parse-fragment.js';
import { scanMacroFile, type MacroSegment } from './scanner.js';
import type { Branch, InvalidFragment, MacroNode } from './syntax-tree.js';

const MAX_BLOCK_NESTING = 200;

/** Dynare needs no space after the keyword, so longer keywords come before their prefixes. */
const KEYWORDS =
  'includepath include define ifndef ifdef if elseif else endif endfor for echomacrovars echo error line'.split(' ');
const KEYWORD = new RegExp(`^[ \\t]*(${KEYWORDS.join('|')})`, 'i');

/** An `@#if` or `@#for` whose end has not been read yet. */
interface OpenBlock {
  readonly kind: 'if' | 'for';
  /** Its first line. */
  readonly opening: TextRange;
  readonly branches: Branch[];
  body: MacroNode[];
  /** The node and its latest branch, whose ends move on as the body is read. */
  readonly node: { end: number };
  branch?: { end: number };
}

/** A directive, cut after its keyword. */
interface Directive extends TextRange {
  readonly keyword: string;
  readonly rest: string;
  readonly restOffset: number;
}

export function parseMacroFile(text: string): Parsed<MacroNode[]> {
  const builder = new TreeBuilder();
  for (const piece of scanMacroFile(text)) {
    builder.add(piece);
    // After one fault in the nesting, the later ones are mostly its echoes.
    if (builder.problems.length > 0) return builder;
  }
  builder.finish();
  return builder;
}

class TreeBuilder implements Parsed<MacroNode[]> {
  readonly tree: MacroNode[] = [];
  readonly problems: SyntaxProblem[] = [];
  private readonly open: OpenBlock[] = [];

  add(piece: MacroSegment): void {
    const { kind, offset, end, text } = piece;
    if (kind === 'text') return this.append({ kind, offset, end, text });
    if (kind === 'unclosed') return this.append(invalid(piece, "'@{' has no closing '}'"));
    if (kind === 'substitution')
      return this.append({ kind, offset, end, value: parseFragment('expression', text, offset + 2) });
    if (text.endsWith('\n'))
      return void this.problems.push({
        offset,
        end,
        message: "no line follows the '\\\\' of this directive",
        unfinished: true,
      });
    const match = KEYWORD.exec(text);
    if (!match) return this.reportUnknown(offset, /^\s*(\w{0,40})/.exec(text)?.[1] ?? '');
    const { length } = match[0];
    this.addDirective({
      keyword: match[1].toLowerCase(),
      offset,
      end,
      rest: text.slice(length),
      restOffset: offset + 2 + length,
    });
  }

  finish(): void {
    const block = this.open.at(-1);
    if (!block) return;
    const message = `'@#${block.kind}' has no matching '@#end${block.kind}'`;
    this.problems.push({ ...block.opening, message, unfinished: true });
  }

  private addDirective(directive: Directive): void {
    const { keyword, offset, end, rest, restOffset } = directive;
    switch (keyword) {
      case 'include':
      case 'includepath':
      case 'echo':
      case 'error':
        return this.append({ kind: keyword, offset, end, value: parseFragment('expression', rest, restOffset) });
      case 'define': {
        const definition = parseFragment('definition', rest, restOffset);
        return this.append(isInvalid(definition) ? definition : { kind: keyword, offset, end, definition });
      }
      case 'echomacrovars': {
        const listing = parseFragment('listing', rest, restOffset);
        if (isInvalid(listing)) return this.append(listing);
        // A listing may have no token to take its range from.
        return this.append({ kind: keyword, offset, end, listing: { ...listing, offset: restOffset, end } });
      }
      case 'for':
        return this.openLoop(directive);
      case 'if':
      case 'ifdef':
      case 'ifndef': {
        const condition = parseFragment('expression', rest, restOffset);
        const branch: Branch = { test: keyword, condition, body: [], offset, end };
        const branches = [branch];
        const node: MacroNode = { kind: 'if', offset, end, branches };
        this.append(node);
        return this.enter({ kind: 'if', opening: spanning(directive), branches, body: branch.body, node, branch });
      }
      case 'elseif':
      case 'else':
        return this.addBranch(directive);
      case 'endif':
      case 'endfor':
        this.expectNothingMore(directive);
        if (this.innermost(keyword === 'endif' ? 'if' : 'for', directive)) this.open.pop()!.node.end = end;
        return this.extendTo(end);
      case 'line':
      // Written by the linemacro option; it has no effect on the expansion.
    }
  }

  private openLoop({ offset, end, rest, restOffset }: Directive): void {
    const iteration = parseFragment('iteration', rest, restOffset);
    const body: MacroNode[] = [];
    const loop = isInvalid(iteration) ? undefined : { kind: 'for' as const, offset, end, iteration, body };
    this.append(loop ?? (iteration as InvalidFragment));
    this.enter({ kind: 'for', opening: { offset, end }, branches: [], body, node: loop ?? { end } });
  }

  private addBranch(directive: Directive): void {
    const { keyword, offset, end, rest, restOffset } = directive;
    const block = this.innermost('if', directive);
    if (!block) return;
    if (block.branches.at(-1)?.test === 'else') return this.report(directive, `'@#${keyword}' comes after '@#else'`);
    block.body = [];
    if (keyword === 'else') this.expectNothingMore(directive);
    const condition = keyword === 'else' ? undefined : parseFragment('expression', rest, restOffset);
    const branch: Branch = { test: condition ? 'if' : 'else', condition, body: block.body, offset, end };
    block.branches.push(branch);
    block.branch = branch;
    this.extendTo(end);
  }

  private innermost(kind: OpenBlock['kind'], directive: Directive): OpenBlock | undefined {
    const { keyword } = directive;
    const block = this.open.at(-1);
    if (block?.kind === kind) return block;
    if (block) this.report(directive, `expected '@#end${block.kind}' before '@#${keyword}'`);
    else this.report(directive, `'@#${keyword}' has no matching '@#${kind}'`);
    return undefined;
  }

  private expectNothingMore({ keyword, rest, restOffset, end }: Directive): void {
    if (/^;?\s*(?:$|\/\/|%)/.test(rest.trimStart())) return;
    const advice = keyword === 'else' && /^\s*if\b/i.test(rest) ? "; write '@#elseif' as one word" : '';
    this.report({ offset: restOffset + rest.search(/\S/), end }, `unexpected text after '@#${keyword}'${advice}`);
  }

  private enter(block: OpenBlock): void {
    if (this.open.push(block) <= MAX_BLOCK_NESTING) return;
    this.report(block.opening, `'@#if' and '@#for' are nested more than ${MAX_BLOCK_NESTING} deep`);
  }

  private append(node: MacroNode): void {
    (this.open.at(-1)?.body ?? this.tree).push(node);
    this.extendTo(node.end);
  }

  /** Blocks that are never closed still hold all that was read into them. */
  private extendTo(end: number): void {
    for (const { node, branch } of this.open) {
      node.end = end;
      if (branch) branch.end = end;
    }
  }

  private reportUnknown(offset: number, word: string): void {
    const meant = KEYWORDS.find((keyword) => editDistance(word.toLowerCase(), keyword) === 1);
    this.report(
      rangeAt(offset, word.length + 2),
      `unknown macro directive '@#${word}'`,
      meant && `did you mean '@#${meant}'?`,
    );
  }

  private report({ offset, end }: TextRange, message: string, hint?: string): void {
    this.problems.push({ offset, end, message, hint });
  }
}
