/** Groups the words of a yacc file into directives and rules. Names are not yet looked up. */
import type { Reporter } from "./reporter.ts";
import { commentsOf, type Word } from "./scanner.ts";

/** A `%` directive with the words after it, or a `%{ %}` block. */
export interface Directive {
  /** Without its `%`, and with `-` for `_`. A block is `{`. */
  readonly name: string;
  readonly head: Word;
  readonly operands: readonly Word[];
}

/** A symbol or an action in a rule. */
export interface WrittenElement {
  readonly word: Word;
  /** From `[label]`. */
  label?: string;
  /** From `<tag>` before an action. */
  readonly tag: string | undefined;
}

export interface WrittenRule {
  /** The same object for all the rules that share one colon. */
  readonly left: WrittenElement & { readonly comments: readonly string[] };
  /** Its colon or bar. */
  readonly opening: Word;
  /** With the final action, if there is one. */
  readonly elements: WrittenElement[];
  /** From `%prec`. */
  precedence?: Word;
  /** The comments above it, and those in it. */
  readonly above: string[];
  readonly beside: string[];
}

export interface YaccFile {
  readonly directives: readonly Directive[];
  readonly rules: readonly WrittenRule[];
  readonly epilogue: Word;
  /** The comments before the first word, around the first `%%`, and after the last rule. */
  readonly title: readonly string[];
  readonly aboveRules: readonly string[];
  readonly belowRules: readonly string[];
}

/** What belongs to a rule; any other directive ends it. */
const RULE_DIRECTIVES = ["%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr", "%?"];

export function isSymbol(word: Word): boolean {
  return word.kind === "name" || word.kind === "character" || word.kind === "string";
}

export function parse(scanned: readonly Word[], reporter: Reporter): YaccFile {
  const words = scanned.with(0, { ...scanned[0]!, before: [] });
  const directives: Directive[] = [];
  const rules: WrittenRule[] = [];
  let position = 0;
  const peek = (ahead = 0): Word => words[position + ahead] ?? words.at(-1)!;
  const next = (): Word => words[position++]!;
  const atMark = (mark: string, ahead = 0): boolean => peek(ahead).kind === "mark" && peek(ahead).text === mark;
  const atLeftSide = (): boolean => peek().kind === "name" && atMark(":", peek(1).kind === "label" ? 2 : 1);
  const atSectionEnd = (): boolean => peek().kind === "separator" || peek().kind === "epilogue";
  const atDirective = (): boolean => peek().kind === "directive" || peek().kind === "prologue";

  function unexpected(wanted: string, fix?: string): Error {
    const { kind, text } = peek();
    const found = kind === "epilogue" ? "the end of the file" : kind === "tag" ? `<${text}>` : text;
    return reporter.unreadable(`expected ${wanted}, found ${found}`, peek(), fix);
  }

  function expect(isWanted: (word: Word) => boolean, wanted: string): Word {
    if (!isWanted(peek())) throw unexpected(wanted);
    return next();
  }

  function readDirective(): void {
    const head = next();
    const operands: Word[] = [];
    while (!atDirective() && !atSectionEnd() && !atLeftSide()) {
      if (head.kind === "prologue" && !atMark(";")) break;
      operands.push(next());
      if (operands.at(-1)!.text === ";") break;
    }
    directives.push({ name: head.text.slice(1).replaceAll("_", "-"), head, operands });
  }

  function readElement(tag?: string): WrittenElement {
    const element: WrittenElement = { word: next(), tag };
    if (peek().kind === "label") element.label = next().text;
    return element;
  }

  function readRuleDirective(rule: WrittenRule): void {
    const head = next();
    if (head.text === "%empty") return;
    if (head.text === "%prec") {
      rule.precedence = expect(isSymbol, "a token after %prec");
      return;
    }
    const kind = head.text === "%merge" ? "tag" : head.text === "%?" ? "code" : "number";
    expect((word) => word.kind === kind, `a ${kind === "code" ? "predicate" : kind} after ${head.text}`);
    const reason = head.text.startsWith("%expect")
      ? "`expected conflicts` counts those of the whole grammar"
      : "ag has no GLR parser";
    reporter.warn("yacc-directive", `${head.text} is dropped: ${reason}`, head);
  }

  function readRule(left: WrittenRule["left"]): void {
    const first = position;
    const rule: WrittenRule = { left, opening: next(), elements: [], above: [], beside: [] };
    for (;;) {
      if (peek().kind === "code" || (isSymbol(peek()) && !atLeftSide())) rule.elements.push(readElement());
      else if (peek().kind === "tag" && peek(1).kind === "code") rule.elements.push(readElement(next().text));
      else if (RULE_DIRECTIVES.includes(peek().text)) readRuleDirective(rule);
      // The oldest yacc files write `= { ... }`.
      else if (atMark("=") && peek(1).kind === "code") next();
      else break;
    }
    while (atMark(";")) next();
    const [opening, ...rest] = words.slice(first, position);
    for (const comment of opening!.before) rule.above.push(comment);
    for (const comment of [...opening!.after, ...commentsOf(rest)]) rule.beside.push(comment);
    rules.push(rule);
  }

  while (peek().kind !== "separator") {
    if (!atDirective()) throw unexpected("a % directive or %%", "a line that holds %% must come before the rules");
    readDirective();
  }
  const aboveRules = commentsOf([next()]);
  while (!atSectionEnd() || rules.length === 0) {
    if (atLeftSide()) {
      const first = position;
      const left = { ...readElement(), comments: commentsOf(words.slice(first, position)) };
      do readRule(left); while (atMark("|"));
    } else if (atDirective() && !atSectionEnd()) readDirective();
    else throw unexpected("a rule, which starts with a name and a colon");
  }
  const belowRules = commentsOf(words.slice(position));
  return { directives, rules, epilogue: words.at(-1)!, title: scanned[0]!.before, aboveRules, belowRules };
}
