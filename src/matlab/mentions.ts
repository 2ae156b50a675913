/** What a syntax tree mentions, for decisions that must be taken before the code has run. Comments are not in it. */
import type { Expression, ExpressionOf } from '../../grammar/matlab/syntax-tree.js';

export interface Mentions {
  /** How often each variable, function or symbol is written. */
  readonly names: Map<string, number>;
  /** The fields that are read or set with a dot. */
  readonly fields: Set<string>;
  /** Every quoted text, and each word that a statement of the host language keeps as written. */
  readonly texts: string[];
  /** For each function, the texts that it is called with. */
  readonly textArguments: Map<string, string[]>;
}

/** `tree` is any part of a syntax tree, of MATLAB or of the host language, whose statements are entered too. */
export function mentionsIn(tree: object): Mentions {
  const mentions: Mentions = { names: new Map(), fields: new Set(), texts: [], textArguments: new Map() };
  const seen = new Set([tree]);
  for (const node of seen) {
    record(mentions, node);
    for (const part of Object.values(node)) if (typeof part === 'object' && part !== null) seen.add(part);
  }
  return mentions;
}

function record({ names, fields, texts, textArguments }: Mentions, node: object): void {
  const { kind, name, text } = node as Record<string, unknown>;
  if (typeof name === 'string' && kind === 'field') fields.add(name);
  else if (typeof name === 'string') names.set(name, (names.get(name) ?? 0) + 1);
  else if (typeof text === 'string' && kind === undefined) texts.push(text);
  else texts.push(...quotedText(node as Expression));
  if (kind !== 'access') return;
  const {
    base,
    steps: [first],
  } = node as ExpressionOf<'access'>;
  if (base.kind === 'name' && first.kind === 'paren')
    textArguments.set(base.name, [...(textArguments.get(base.name) ?? []), ...first.args.flatMap(quotedText)]);
}

function quotedText(node: Expression): string[] {
  return node.kind === 'char' ? [node.value] : node.kind === 'string' ? [node.raw.replace(/^"|"$/g, '')] : [];
}
