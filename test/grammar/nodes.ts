/** Walks a syntax tree of any of the grammars. Every object in it but the root is a node. */
export function* nodesIn(value, parent?, isRoot = true) {
  if (typeof value !== 'object' || value === null) return;
  const isNode = !Array.isArray(value) && !(isRoot && !('offset' in value));
  if (isNode) yield { node: value, parent };
  for (const [key, child] of Object.entries(value))
    yield* nodesIn(child, isNode ? value : parent, isRoot && key === 'program');
}

/** The nodes whose range is missing, runs backwards, or leaves that of their parent. */
export function rangeFaults(tree: unknown, textLength: number): string[] {
  return [...nodesIn(tree)].flatMap(({ node, parent = { offset: 0, end: textLength } }) =>
    parent.offset <= node.offset && node.offset <= node.end && node.end <= parent.end
      ? []
      : `${node.kind} at ${node.offset}..${node.end} in ${parent.kind} at ${parent.offset}..${parent.end}`,
  );
}
