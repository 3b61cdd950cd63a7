/** A yacc grammar with its names looked up, and without the rules that Bison would discard before analysis. */
import { suggest } from "../suggest.ts";
import type { YaccDestructor, YaccOptions } from "./options.ts";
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
  readonly options: YaccOptions;
  readonly symbols: readonly YaccSymbol[];
  /** In the order of their declarations, without `error`. */
  readonly tokens: readonly YaccSymbol[];
  readonly levels: readonly PrecedenceLevel[];
  readonly rules: readonly YaccRule[];
  /** The rules that can never be finished. */
  readonly useless: ReadonlySet<YaccRule>;
  readonly start: YaccSymbol;
  /** The name of the added grammar token. */
  readonly goal: string;
  /** The names of the codes for no token, the end of input, and those below. */
  readonly specialNames: Readonly<Record<"empty" | "eof" | "error" | "invalid", string>>;
  /** What a scanner returns for an error that it has reported itself, and for one that it has not. */
  readonly errorCode: number;
  readonly invalidCode: number;
}

export function buildModel(file: YaccFile, options: YaccOptions, reporter: Reporter): YaccGrammar {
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

  for (const word of options.destructors.flatMap(({ targets }) => targets)) {
    if (word.kind !== "name" || table.find(word).name !== "error") continue;
    reporter.warn("yacc-directive", "the destructor of error is dropped: that token has no value of its own", word);
  }

  const { tokens, names, errorCode, invalidCode } = table.finish(options.tokenPrefix ?? "");
  const special = (suffix: string, code?: number): string =>
    tokens.find((token) => token.code === code)?.name ??
      claim(`${options.tokenPrefix ?? ""}${options.typePrefix ?? "YY"}${suffix}`, names);
  const specialNames = {
    empty: special("EMPTY"),
    eof: special("EOF", 0),
    error: special("error"),
    invalid: special("UNDEF", invalidCode),
  };
  assignDestructors(options, rules, table);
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
    specialNames,
    goal: claim("grammar", names),
    errorCode,
    invalidCode,
  };
}

function assignDestructors({ destructors }: YaccOptions, rules: readonly YaccRule[], table: SymbolTable): void {
  const byTag = new Map<string, YaccDestructor>();
  for (const destructor of destructors) {
    for (const word of destructor.targets) {
      if (word.kind === "tag") byTag.set(word.text, destructor);
      else table.find(word).destructor = destructor;
    }
  }
  for (
    const symbol of new Set([
      ...table.symbols,
      ...rules.flatMap((rule) => rule.elements.map(({ symbol }) => symbol)),
    ])
  ) {
    if (symbol.name === "error" || /^YY(EOF|UNDEF)$/.test(symbol.word.text)) continue;
    const destructor = symbol.tag === undefined ? byTag.get("") : byTag.get(symbol.tag) ?? byTag.get("*");
    if (destructor !== undefined) symbol.destructor ??= destructor;
  }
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
