/** Tokens, rules and states as links to their own pages. */
import type { Span } from "../../../diagnostic.ts";
import type { Token } from "../../../grammar/grammar.ts";
import { baseName } from "../../../emit/output.ts";
import { describeLine, lineOf } from "../../wording.ts";
import { type Child, type Element, html, joined } from "./dom.ts";
import { elementsOf, type Model } from "./model.ts";

/** Decides the colour and, in a diagram, the outline. */
export function styleOf({ kind, terminal, name }: Token): "set" | "terminal" | "nonterminal" {
  return kind === "set" && name !== undefined ? "set" : terminal >= 0 || kind === "set" ? "terminal" : "nonterminal";
}

export function tokenLink({ grammar, originals }: Model, token: number): Element {
  const original = grammar.tokens[originals[token]!]!;
  return html("a", { href: `#token/${originals[token]}`, class: styleOf(original) }, original.display);
}

export function tokenLinks(model: Model, tokens: readonly number[]): Child[] {
  return joined(tokens.map((token) => tokenLink(model, token)), ", ");
}

export function stateLink(state: number): Element {
  return html("a", { href: `#state/${state}`, class: "number", title: `State ${state}` }, `S${state}`);
}

export function ruleLink(rule: number): Element {
  return html("a", { href: `#rule/${rule}`, class: "number", title: `Rule ${rule}` }, `R${rule}`);
}

/** With a mark before the element at `position` if one is given. */
export function ruleText(model: Model, rule: number, position?: number): Element {
  const { left } = model.grammar.rules[rule]!;
  const right = elementsOf(model.grammar, rule);
  const mark = (index: number): Child => index === position && html("b", { class: "point" }, "•");
  const elements = right.flatMap((token, index) => [
    index > 0 ? ", " : " ",
    mark(index),
    index === position && " ",
    tokenLink(model, token),
  ]);
  return html(
    "code",
    {},
    tokenLinks(model, left),
    " ->",
    elements,
    position === right.length && " ",
    mark(right.length),
  );
}

export function ruleRow(model: Model, rule: number, position?: number): Element {
  return row(ruleLink(rule), ruleText(model, rule, position), lineLabel(model, model.grammar.rules[rule]!.span));
}

export function itemRow(model: Model, item: number): Element {
  const { rule, first } = model.automaton.items;
  return ruleRow(model, rule[item]!, item - first[rule[item]!]!);
}

/** A member of a list of class `rows`: a short label, the body, and maybe a remark at the right. */
export function row(label: Child, body: Child | Child[], remark?: Child): Element {
  return html("li", {}, html("span", {}, label), html("div", {}, body), remark);
}

export function rows(...members: (Child | Child[])[]): Element {
  return html("ul", { class: "rows" }, ...members);
}

export function lineLabel({ grammar }: Model, span: Span): Element {
  const { line, file } = lineOf(grammar, span);
  return html("span", { class: "faint line" }, `line ${describeLine({ line, file: file && baseName(file) })}`);
}

export function badge(text: string, style = ""): Element {
  return html("span", { class: `badge ${style}` }, text);
}

export function badgesOf({ grammar }: Model, token: number): Child[] {
  const { keyword, lexeme, disregarded, sticky, subgrammar, hidden, nullable, precedence } = grammar.tokens[token]!;
  return [
    token === grammar.start && "grammar token",
    grammar.entries.some((entry) => entry.token === token) && "entry point",
    token === grammar.word ? "word token" : lexeme && "lexeme",
    keyword?.reserved && "reserved",
    keyword?.soft && "soft",
    disregarded && "disregarded",
    sticky && "sticky",
    subgrammar && "subgrammar",
    hidden && "hidden",
    nullable && "can be empty",
    precedence && `${precedence.associativity} ${precedence.level}`,
  ].map((text) => text && badge(text));
}

export function section(title: string, ...children: (Child | Child[])[]): Element {
  return html("section", { class: "card" }, html("h3", {}, title), ...children);
}
