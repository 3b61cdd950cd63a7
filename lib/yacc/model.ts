/** A yacc grammar with its names looked up, and without the rules that Bison would discard before analysis. */
import { suggest } from "../suggest.ts";
import type { Options } from "./options.ts";
import type { WrittenElement, WrittenRule, YaccFile } from "./parse.ts";
import { MOST_OF_A_KIND, type Reporter } from "./reporter.ts";
import type { Word } from "./scanner.ts";
import { claim, createSymbol, type PrecedenceLevel, SymbolTable, type YaccSymbol } from "./symbols.ts";

export interface YaccElement {
  readonly symbol: YaccSymbol;
  readonly written: WrittenElement;
}

export interface YaccRule {
  readonly left: YaccSymbol;
  /** Without the final action. */
  readonly elements: readonly YaccElement[];
  readonly action: Word | undefined;
  /** From `%prec`. */
  readonly precedence: YaccSymbol | undefined;
  readonly written: WrittenRule;
}

export interface YaccGrammar {
  readonly file: YaccFile;
  readonly options: Options;
  readonly symbols: readonly YaccSymbol[];
  /** In the order of their declarations, without `error`. */
  readonly tokens: readonly YaccSymbol[];
  readonly levels: readonly PrecedenceLevel[];
  readonly rules: readonly YaccRule[];
  /** The rules that can never be finished. */
  readonly useless: ReadonlySet<YaccRule>;
  readonly start: YaccSymbol;
  /** The names of the token for the end of input and of the added grammar token. */
  readonly eof: string;
  readonly goal: string;
  /** What a scanner returns for an error that it has reported itself, and for one that it has not. */
  readonly errorCode: number;
  readonly invalidCode: number;
}

export function buildModel(file: YaccFile, options: Options, reporter: Reporter): YaccGrammar {
  const table = new SymbolTable(file.directives, reporter);
  for (const { left } of file.rules) table.classify(table.find(left.word), "nonterminal", left.word);
  const rules = file.rules.map((rule) => resolveRule(rule, table));
  const start = table.find(options.start ?? file.rules[0]!.left.word);
  reportUndefined(rules, table.symbols, reporter);
  const useless = findUseless(rules);
  if (!reporter.failed && !rules.some((rule) => rule.left === start && !useless.has(rule))) {
    const message = `the start symbol ${start.word.text} has no rule that can be finished`;
    reporter.error("yacc-symbol", message, options.start ?? start.word);
  }
  for (const { left, written } of reporter.failed ? [] : useless) {
    const message = `this rule for ${left.word.text} can never be finished, so it is kept only as a comment`;
    reporter.warn("yacc-useless-rule", message, written.opening);
  }

  const { tokens, names, errorCode, invalidCode } = table.finish(options.tokenPrefix ?? "");
  const ownEof = tokens.find((token) => token.code === 0);
  const eof = ownEof?.name ?? claim(`${options.tokenPrefix ?? ""}${options.typePrefix ?? "YY"}EOF`, names);
  for (const { left, elements } of rules) {
    for (const { symbol } of elements) if (symbol.kind === "action") symbol.name = claim(`${left.name} action`, names);
  }
  const { symbols, levels } = table;
  return {
    file,
    options,
    symbols,
    tokens,
    levels,
    rules,
    useless,
    start,
    eof,
    goal: claim("grammar", names),
    errorCode,
    invalidCode,
  };
}

function resolveRule(written: WrittenRule, table: SymbolTable): YaccRule {
  const last = written.elements.at(-1)?.word;
  const action = last?.kind === "code" ? last : undefined;
  const elements = written.elements.filter(({ word }) => word !== action).map((element) => {
    if (element.word.kind !== "code") return { symbol: table.find(element.word), written: element };
    const symbol = createSymbol(element.word, "action");
    if (element.tag !== undefined) symbol.tag = element.tag;
    return { symbol, written: element };
  });
  const precedence = written.precedence && table.find(written.precedence);
  if (precedence !== undefined) table.classify(precedence, "token", written.precedence!);
  return { left: table.find(written.left.word), elements, action, precedence, written };
}

function reportUndefined(rules: readonly YaccRule[], symbols: readonly YaccSymbol[], reporter: Reporter): void {
  const known = symbols.filter((symbol) => symbol.kind !== "unknown").map((symbol) => symbol.word.text);
  const reported = new Set<YaccSymbol>();
  for (const { symbol, written: { word } } of rules.flatMap((rule) => rule.elements)) {
    if (symbol.kind !== "unknown" || reported.has(symbol)) continue;
    // Only the first few are shown, and a suggestion costs a pass over all names.
    const near = reported.add(symbol).size <= MOST_OF_A_KIND ? suggest(word.text, known) : undefined;
    const fix = near === undefined ? `declare it with %token ${word.text}, or give it a rule` : `did you mean ${near}?`;
    reporter.error("yacc-symbol", `${word.text} is not a token and has no rules`, word, fix);
  }
}

function findUseless(rules: readonly YaccRule[]): Set<YaccRule> {
  const waiting = new Map<YaccRule, number>();
  const users = new Map<YaccSymbol, YaccRule[]>();
  const productive = new Set<YaccSymbol>();
  for (const rule of rules) {
    const needed = rule.elements.filter(({ symbol }) => symbol.kind === "nonterminal");
    waiting.set(rule, needed.length);
    if (needed.length === 0) productive.add(rule.left);
    for (const { symbol } of needed) (users.get(symbol) ?? users.set(symbol, []).get(symbol)!).push(rule);
  }
  for (const symbol of productive) {
    for (const rule of users.get(symbol) ?? []) {
      waiting.set(rule, waiting.get(rule)! - 1);
      if (waiting.get(rule) === 0) productive.add(rule.left);
    }
  }
  return new Set(rules.filter((rule) => waiting.get(rule)! > 0));
}
