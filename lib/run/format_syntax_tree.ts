/** A syntax tree as text, in pieces, so that one of any size or depth can be written out. */
import { printable } from "../format_diagnostic.ts";
import { indentOf } from "./format.ts";
import type { SyntaxValue } from "./syntax_tree.ts";

/** The pieces of a syntax tree's text: an indented line for each value, or JSON with no line end. */
export function formatSyntaxTree(tree: SyntaxValue, format: "tree" | "json" = "tree"): Iterable<string> {
  return format === "json" ? jsonPieces(tree) : indentedLines(tree);
}

/** A node shows its kind and text. The items of an array stand below its field, or else below `[...]`. */
function* indentedLines(tree: SyntaxValue): Iterable<string> {
  const pending: { label: string; value: SyntaxValue; depth: number }[] = [{ label: "", value: tree, depth: 0 }];
  for (let next; (next = pending.pop());) {
    const { label, value, depth } = next;
    let parts = typeof value === "object" ? Object.entries(value) : [];
    let head = JSON.stringify(parts.length > 0 ? null : value) ?? "undefined";
    if (Array.isArray(value) && parts.length > 0) head = label === "" ? "[...]" : "";
    else if (typeof value === "object" && "kind" in value) {
      head = typeof value.text === "string" ? `${value.kind} ${JSON.stringify(value.text)}` : `${value.kind}`;
      const shown = ["kind", "start", "end", ...typeof value.text === "string" ? ["text"] : []];
      parts = parts.filter(([name]) => !shown.includes(name));
    } else if (parts.length > 0) head = "{...}";
    yield `${indentOf(depth)}${printable(`${label}${head}`.trimEnd())}\n`;
    for (const [name, part] of parts.reverse()) {
      pending.push({ label: Array.isArray(value) ? "" : `${name}: `, value: part, depth: depth + 1 });
    }
  }
}

function* jsonPieces(tree: SyntaxValue): Iterable<string> {
  const pending: ({ value: SyntaxValue } | string)[] = [{ value: tree }];
  for (let next; (next = pending.pop());) {
    if (typeof next === "string") yield next;
    else if (typeof next.value !== "object") yield JSON.stringify(next.value ?? null);
    else {
      const isArray = Array.isArray(next.value);
      yield isArray ? "[" : "{";
      pending.push(isArray ? "]" : "}");
      const parts = Object.entries(next.value);
      for (let index = parts.length - 1; index >= 0; index--) {
        const [name, value] = parts[index]!;
        pending.push({ value });
        const before = `${index > 0 ? "," : ""}${isArray ? "" : `${JSON.stringify(name)}:`}`;
        if (before !== "") pending.push(before);
      }
    }
  }
}
