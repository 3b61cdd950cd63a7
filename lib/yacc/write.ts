/** Lays out the syntax file: prologue, settings, tokens, productions, and the rest of the code. */
import { dedent, indent, textOf } from "./c_code.ts";
import type { YaccInterface } from "./interface.ts";
import type { YaccGrammar, YaccRule } from "./model.ts";
import { choosePrecedence } from "./precedence.ts";
import type { Procedures } from "./procedures.ts";
import type { YaccSymbol } from "./symbols.ts";

/** What is added to the bare grammar unless the code is dropped. */
export interface TranslatedCode extends YaccInterface {
  readonly procedures: ReadonlyMap<YaccRule, Procedures>;
}

const LINE_WIDTH = 110;

export function writeSyntax(grammar: YaccGrammar, code: TranslatedCode | undefined): string {
  const { file, options, start, eof, goal, levels } = grammar;
  const settings = [
    `eof token = ${eof}`,
    ...options.lazyReductions ? [] : ["eager reductions"],
    "~backtrack",
    ...options.splitStates ? ["split states"] : [],
    ...code?.settings ?? ["~main program"],
  ];
  const precedence = levels.flatMap(({ associativity, tokens, above, beside }) =>
    annotate(list(associativity, tokens.map((token) => token.name)), above, beside)
  );
  const goalType = code?.surroundings.values.actionsAreValued ? "(void) " : "";
  return paragraphs([
    file.title.join("\n"),
    code === undefined ? "" : enclose("{", code.prologue, "}"),
    ...code === undefined ? [] : options.remarks,
    enclose("[", [settings.join("\n"), code === undefined ? "" : enclose("extend header {", code.header, "}")], "]"),
    enclose("[", [writeTokens(grammar), precedence.join("\n")], "]"),
    file.aboveRules.join("\n"),
    `${goalType}${goal} $\n  -> ${start.name}, ${eof}`,
    ...writeProductions(grammar, code),
    file.belowRules.join("\n"),
    ...code === undefined ? [] : [
      enclose("{", code.body, "}"),
      enclose("{", [dedent(textOf(file.epilogue.pieces))], "}"),
      enclose("{", ["// The interface of a yacc parser.", ...code.ending], "}"),
    ],
  ]) + "\n";
}

function paragraphs(parts: readonly string[]): string {
  return parts.filter((part) => part !== "").join("\n\n");
}

function enclose(opening: string, parts: readonly string[], closing: string): string {
  const text = paragraphs(parts);
  return text && `${opening}\n${opening === "{" ? text : indent(text)}\n${closing}`;
}

/** A statement with its comments, which stay beside it only if they fit there. */
function annotate(statement: string, above: readonly string[], beside: readonly string[]): string[] {
  const joined = [statement, ...beside].join("  ");
  const fits = !joined.includes("\n") && beside.slice(0, -1).every((comment) => comment.startsWith("/*"));
  return fits ? [...above, joined] : [...above, ...beside, statement];
}

/** Joins with commas, and goes on to a new line after a comma where the line is full. */
function fill(parts: readonly string[], margin: string): string {
  let width = 0;
  return parts.map((part, index) => {
    const isFull = index > 0 && width + part.split("\n", 1)[0]!.length > LINE_WIDTH;
    width = isFull || part.includes("\n") ? part.length - part.lastIndexOf("\n") : width + part.length + 2;
    return index === 0 ? part : isFull ? `,\n${margin}${part}` : `, ${part}`;
  }).join("");
}

function list(keyword: string, names: readonly string[]): string {
  return `${keyword} { ${fill(names, "  ")} }`;
}

/** An `enum` with Bison's codes, so that a scanner that was compiled for Bison's parser suits this one. */
function writeTokens({ tokens, eof, symbols }: YaccGrammar): string {
  const lines = tokens.some((token) => token.code === 0) ? [] : [`${eof} = 0,`];
  let previous = NaN;
  const named = tokens.filter((token) => token.word.kind !== "character");
  for (const { name, code, alias, above, beside } of named) {
    const member = code === previous + 1 ? `${name},` : `${name} = ${code},`;
    lines.push(annotate(member, above, alias === undefined ? beside : [...beside, `// ${alias}`]).join("\n"));
    previous = code!;
  }
  const listed = new Set(named);
  const strays = symbols.filter((symbol) => symbol.kind !== "nonterminal" && !listed.has(symbol))
    .filter(({ above, beside }) => above.length + beside.length > 0)
    .flatMap(({ name, above, beside }) => [...above, ...beside, `// (of ${name})`]);
  return [...strays, enclose("enum {", [lines.join("\n")], "}")].join("\n");
}

function writeProductions(grammar: YaccGrammar, code: TranslatedCode | undefined): string[] {
  const precedence = choosePrecedence(grammar);
  const values = code?.surroundings.values;
  const introduced = new Set<YaccSymbol>();
  const productions: string[][] = [];
  let previous: YaccRule | undefined;
  for (const rule of grammar.rules) {
    const { left, elements, written } = rule;
    const procedures = code?.procedures.get(rule);
    const parts = elements.map(({ symbol }, index) => {
      const parameter = procedures?.parameters.get(index);
      if (symbol.kind === "action" && procedures !== undefined) {
        return `!${procedures.code.get(index)}${parameter === undefined ? "" : `:${parameter}`}`;
      }
      return parameter === undefined ? symbol.name : `${symbol.name}:${parameter}`;
    });
    const procedure = procedures?.code.get(elements.length);
    const text = [
      "->",
      fill(parts, "   "),
      precedence.has(rule) ? `%prec ${precedence.get(rule)}` : "",
      procedure === undefined ? "" : `= ${procedure}`,
    ].filter((part) => part !== "").join(" ");
    const lines = annotate(text, written.above, written.beside).join("\n");
    const heading = previous?.written.left === written.left ? [] : written.left.comments;
    if (grammar.useless.has(rule)) {
      productions.push([...heading, `${left.name}\n${indent(lines)}`.replace(/^/gm, "// ").replace(/\\$/gm, "\\ .")]);
      previous = undefined;
      continue;
    }
    // Without its code an inner action is still a null rule, and one that comes just before the rule that holds it.
    const markers = procedures === undefined ? elements.filter(({ symbol }) => symbol.kind === "action") : [];
    for (const { symbol } of markers) productions.push([`${symbol.name}\n  ->`]);
    if (previous?.written.left !== written.left || markers.length > 0) {
      const isFirst = !introduced.has(left);
      const type = values?.typeOf(left) ?? (values?.actionsAreValued ? "void" : undefined);
      const title = isFirst && type !== undefined ? `(${type}) ${left.name}` : left.name;
      productions.push(isFirst ? annotate(title, [...heading, ...left.above], left.beside) : [...heading, title]);
      introduced.add(left);
    }
    productions.at(-1)!.push(indent(lines));
    previous = rule;
  }
  return productions.map((lines) => lines.join("\n"));
}
