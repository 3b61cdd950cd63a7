/** What a parser that builds a syntax tree needs to make it, and exports to read it. Nothing here recurses. */

/** By kind: the names of a node's fields. */
export type FieldTable = ReadonlyMap<string, readonly string[]>;

/** The value of a field that several parameters name: their values in one array, with arrays spread out. */
export function joinItems(values: readonly unknown[]): unknown[] {
  const items: unknown[] = [];
  for (const value of values) {
    if (Array.isArray(value)) { for (const item of value) items.push(item); }
    else if (value !== undefined) items.push(value);
  }
  return items;
}

/** The outermost nodes within some values, in the order of the text. Procedures may have put them in plain objects. */
function nodesWithin(fields: FieldTable, values: unknown[]): { kind: string; start: number }[] {
  const nodes: { kind: string; start: number }[] = [];
  let seen: Set<unknown> | undefined;
  for (values.reverse(); values.length > 0;) {
    const value = values.pop() as { kind: string; start: number } | null | undefined;
    if (typeof value !== "object" || value === null) continue;
    if (fields.has(value.kind) && typeof value.start === "number") nodes.push(value);
    else if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
      seen = seen ?? new Set();
      if (seen.size === seen.add(value).size) continue;
      const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
      for (let index = parts.length - 1; index >= 0; index--) values.push(parts[index]);
    }
  }
  return nodes.sort((left, right) => left.start - right.start);
}

export function nodeChildren(fields: FieldTable, node: { kind: string }): { kind: string; start: number }[] {
  return nodesWithin(fields, (fields.get(node.kind) ?? []).map((name) => Reflect.get(node, name)));
}

export function* walkNodes(fields: FieldTable, tree: unknown): Generator<unknown, void, undefined> {
  const pending = nodesWithin(fields, [tree]).reverse();
  for (let node; (node = pending.pop());) {
    yield node;
    const children = nodeChildren(fields, node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]!);
  }
}

/** Lines and columns as in a `ParseError`. One look-up takes time in the logarithm of the input's size. */
export function createLocator(input: string | Uint8Array): (offset: number) => { line: number; column: number } {
  const lineStarts = [0];
  /** The offsets of the units that continue a character. */
  const continuations: number[] = [];
  for (let offset = 0; offset < input.length; offset++) {
    const unit = typeof input === "string" ? input.charCodeAt(offset) : input[offset]!;
    const continues = typeof input === "string"
      ? (unit & 0xfc00) === 0xdc00 && (input.charCodeAt(offset - 1) & 0xfc00) === 0xd800
      : (unit & 0xc0) === 0x80;
    if (unit === 0x0a) lineStarts.push(offset + 1);
    else if (continues) continuations.push(offset);
  }
  const countBelow = (offsets: readonly number[], limit: number): number => {
    let low = 0;
    for (let high = offsets.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (offsets[middle]! < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return (offset) => {
    const line = countBelow(lineStarts, offset + 1);
    const start = lineStarts[line - 1] ?? 0;
    return { line, column: 1 + offset - start - countBelow(continuations, offset) + countBelow(continuations, start) };
  };
}
