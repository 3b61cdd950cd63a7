/** Reads syntax files for tests, and prints what was read in a form that shows its structure. */
import { assertEquals } from "@std/assert";
import { readSyntax, SyntaxReader } from "../../lib/syntax/read.ts";

export function readInChunks(source, size, options = {}) {
  const reader = new SyntaxReader({ file: "test.syn", ...options });
  for (let start = 0; start < source.length; start += size) reader.push(source.slice(start, start + size));
  return reader.end();
}

/** Reads a source whole, and checks that no cut into two, and no cut into single units, changes the result. */
export function read(source, options = {}) {
  const whole = readSyntax(source, { file: "test.syn", ...options });
  assertEquals(readInChunks(source, 1, options), whole, "in single units");
  for (let cut = 1; cut < source.length; cut++) {
    const reader = new SyntaxReader({ file: "test.syn", ...options });
    reader.push(source.slice(0, cut));
    reader.push(source.slice(cut));
    assertEquals(reader.end(), whole, `cut at ${cut}`);
  }
  return whole;
}

/** The statements of a source that must have no diagnostic. */
export function statementsOf(source, options) {
  const { statements, diagnostics } = read(source, options);
  assertEquals(diagnostics, []);
  return statements;
}

export function places(diagnostics) {
  return diagnostics.map(({ code, span }) => `${span.line}:${span.column} ${code}`);
}

/** Names stand in <>, code in «», characters as numbers, and every chain of set operators in parentheses. */
export function show(node) {
  const list = (nodes, separator = ", ") => nodes.map(show).join(separator);
  if (node.form) return node.form === "block" ? `{«${node.text}»}` : `«${node.text}»`;
  if (node.elements) {
    const precedence = node.precedence ? ` %prec ${show(node.precedence)}` : "";
    const nodeKind = node.nodeKind ? ` %as ${show(node.nodeKind)}` : "";
    return (list(node.elements) || "ε") + precedence + nodeKind + (node.procedure ? ` = ${show(node.procedure)}` : "");
  }
  switch (node.kind) {
    case undefined:
      return node.expression
        ? show(node.expression) + (node.parameter ? `:${node.parameter.name}` : "")
        : `(${node.text})`;
    case "name":
      return `<${node.name}>`;
    case "range":
      return (node.low === node.high ? `${node.low}` : `${node.low}..${node.high}`) + (node.unicode ? "u" : "");
    case "property":
      return `\\p{${node.name}}`;
    case "complement":
      return `~${show(node.operand)}`;
    case "chain":
      return `(${show(node.first)}${node.rest.map((link) => ` ${link.operator} ${show(link.operand)}`).join("")})`;
    case "keyword":
      return JSON.stringify(String.fromCodePoint(...node.codes)) + (node.unicode ? "u" : "");
    case "action":
      return `!${show(node.code)}`;
    case "not":
      return `%not ${show(node.operand)}`;
    case "application":
      return `${show(node.name)}(${list(node.arguments)})`;
    case "virtual": {
      const inner = list(node.alternatives, " | ");
      const body = node.enclosed ? (node.optional ? `[${inner}]` : `{${inner}}`) : inner + (node.optional ? "?" : "");
      return body + { once: "", repeated: "...", alternating: "/..." }[node.repetition];
    }
    case "production": {
      const left = node.left.map((name) => show(name) + (name === node.marked ? "$" : "")).join(", ");
      const right = node.alternatives.length > 0 ? ` -> ${list(node.alternatives, " | ")}` : "";
      return (node.type ? `${show(node.type)} ` : "") + left + (node.formals ? `(${list(node.formals)})` : "") + right;
    }
    case "definition":
      return `${show(node.name)} = ${show(node.expression)}`;
    case "code":
      return show(node.code);
    case "configuration":
      return `[${list(node.entries, "; ")}]`;
    case "setting":
      return `${show(node.name)} ${Object.values(node.value).slice(0, 2).join(" ")}`;
    case "attribute":
      return `${node.name} {${list(node.operands)}}`;
    case "soft keywords":
      return `soft ${node.operands ? `{${list(node.operands)}}` : "all"}`;
    case "disregard in":
      return `disregard ${node.skipped ? show(node.skipped) : "nothing"} in {${list(node.scopes)}}`;
    case "indentation":
      return `indentation {${list([node.newline, node.indent, node.dedent])}}`;
    case "describe":
      return `describe {${node.items.map(({ operand, text }) => `${show(operand)} ${text}`).join(", ")}}`;
    case "include":
      return `include ${node.path}`;
    case "enum":
      return `enum {${node.members.map(({ name, value }) => `${show(name)} ${show(value)}`).join(", ")}}`;
    case "rename macro":
      return `rename ${show(node.from)} ${show(node.to)}`;
    case "wrapper":
      return `wrapper {${list(node.types)}}`;
    case "destructor":
      return `destructor ${show(node.type)}:${node.parameter.name} = ${show(node.code)}`;
    default:
      return `${node.kind} ${show(node.code)}`;
  }
}
