/** A stretch of the text that was parsed: from `offset` up to, and without, `end`. Every syntax node is one. */
export interface TextRange {
  readonly offset: number;
  readonly end: number;
}

export function rangeAt(offset: number, length = 0): TextRange {
  return { offset, end: offset + length };
}

/** From the start of `first` to the end of `last`. */
export function spanning(first: TextRange, last: TextRange = first): TextRange {
  return { offset: first.offset, end: last.end };
}

/** Part of Chevrotain's token. Its own type would make the library's declarations depend on that package. */
interface PlacedToken {
  readonly image: string;
  readonly startOffset: number;
  readonly endOffset?: number;
}

/** Just after a token. One whose image is not what was written, such as a supplied `;`, states its own last offset. */
export function tokenEnd({ startOffset, endOffset, image }: PlacedToken): number {
  return endOffset === undefined ? startOffset + image.length : endOffset + 1;
}

export function tokenRange(token: PlacedToken): TextRange {
  return { offset: token.startOffset, end: tokenEnd(token) };
}

/** Moves every node of a freshly parsed tree, as if `by` characters had stood before its text. */
export function shiftRanges(tree: object, by: number): void {
  const nodes = new Set([tree as Record<string, unknown>]);
  for (const node of nodes) {
    if (typeof node.offset === 'number') node.offset += by;
    if (typeof node.end === 'number') node.end += by;
    for (const part of Object.values(node)) if (typeof part === 'object' && part) nodes.add(part as typeof node);
  }
}
