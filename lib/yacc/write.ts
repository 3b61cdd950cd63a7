/** Lays out the syntax file: prologue, settings, tokens, productions, and the rest of the code. */
import { indent } from "./c_code.ts";
import type { YaccInterface } from "./interface.ts";
import { fill } from "./layout.ts";
import type { YaccGrammar, YaccRule } from "./model.ts";
import { choosePrecedence } from "./precedence.ts";
import type { Procedures } from "./procedures.ts";
import type { YaccSymbol } from "./symbols.ts";

/** What is added to the bare grammar unless the code is dropped. */
export interface TranslatedCode extends YaccInterface {
  readonly procedures: ReadonlyMap<YaccRule, Procedures>;
}

export function writeSyntax(grammar: YaccGrammar, code?: TranslatedCode, expectedConflicts?: number): string {
  const { file, options, start, specialNames: { eof }, goal, levels } = grammar;
  const settings = [
    `eof token = ${eof}`,
    options.lazyReductions ? "~default reductions" : "eager reductions",
    "~backtrack",
    "yacc recovery",
    ...expectedConflicts === undefined ? [] : [`expected conflicts = ${expectedConflicts}`],
    ...options.splitStates ? ["split states"] : [],
    ...code?.settings ?? ["~main program"],
  ];
  const precedence = levels.flatMap(({ associativity, tokens, above, beside }) =>
    annotate(list(associativity, tokens.map((token) => token.name)), above, beside)
  );
  const goalType = code?.surroundings.values.actionsAreValued ? "(void) " : "";
  const firstAction = code?.firstAction === undefined ? "" : `!${code.firstAction}, `;
  return paragraphs([
    file.title.join("\n"),
    code === undefined ? "" : enclose("{", code.prologue, "}"),
    ...code === undefined ? [] : options.remarks,
    enclose("[", [settings.join("\n"), code === undefined ? "" : enclose("extend header {", code.header, "}")], "]"),
    enclose("[", [writeTokens(grammar, code !== undefined), precedence.join("\n")], "]"),
    file.aboveRules.join("\n"),
    `${goalType}${goal} $\n${indent(`-> ${firstAction}${start.name}, ${eof}`)}`,
    ...writeProductions(grammar, code),
    file.belowRules.join("\n"),
    ...code === undefined ? [] : [
      enclose("{", code.body, "}"),
      enclose("{", code.epilogue, "}"),
      enclose("{", ["/* The interface of a yacc parser. */", ...code.ending], "}"),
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

function list(keyword: string, names: readonly string[]): string {
  return `${keyword} { ${fill(names, "  ")} }`;
}

/** An `enum` with Bison's codes, so that a scanner that was compiled for Bison's parser suits this one. */
function writeTokens({ tokens, specialNames, errorCode, invalidCode, symbols }: YaccGrammar, isForC: boolean): string {
  const { empty, eof, error, invalid } = specialNames;
  const special = isForC ? { [empty]: -2, [eof]: 0, [error]: errorCode, [invalid]: invalidCode } : { [eof]: 0 };
  const lines = Object.entries(special).filter(([name]) => !tokens.some((token) => token.name === name))
    .map(([name, code]) => `${name} = ${code},`);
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
    // An inner action becomes a named null rule if it has no code, or if a destructor must name it.
    const isMarker = (symbol: YaccSymbol): boolean =>
      symbol.kind === "action" && (values === undefined || values.destructorOf(symbol) !== undefined);
    const parts = elements.map(({ symbol }, index) => {
      const parameter = procedures?.parameters.get(index);
      if (symbol.kind === "action" && !isMarker(symbol)) {
        return `!${procedures!.code.get(index)}${parameter === undefined ? "" : `:${parameter}`}`;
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
    // As in yacc, that null rule comes just before the rule that holds it.
    const markers = elements.flatMap(({ symbol }, index) => {
      const procedure = procedures === undefined ? "" : ` = ${procedures.code.get(index)}`;
      return isMarker(symbol) ? [`${symbol.name}\n${indent(`->${procedure}`)}`] : [];
    });
    for (const marker of markers) productions.push([marker]);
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
