/** The views that list all diagrams, tokens, rules or states, each with a filter. */
import type { Span } from "../../../diagnostic.ts";
import { spellRule } from "../../../grammar/notation.ts";
import { type Child, type Element, html, paged } from "./dom.ts";
import { badgesOf, lineLabel, row, rows, ruleRow, ruleText, stateLink, tokenLink, tokenLinks } from "./links.ts";
import { type Model, namedUsers } from "./model.ts";
import { diagram, picture } from "./railroad.ts";

export interface Filterable {
  /** In the plural. */
  readonly noun: string;
  readonly members: readonly number[];
  /** What the filter looks at. */
  textOf(member: number): string;
  render(member: number): Element;
}

function filteredList({ noun, members, textOf, render }: Filterable, container = rows, size = 150): Element {
  const filter = html("input", {
    type: "search",
    placeholder: `Filter ${noun}  ( / )`,
    "aria-label": `Filter ${noun}`,
  });
  const total = html("span", { class: "faint", role: "status" });
  const results = html("div");
  const texts = members.map((member) => textOf(member).toLowerCase());
  const update = (): void => {
    const wanted = filter.value.trim().toLowerCase();
    const matches = members.filter((_, index) => texts[index]!.includes(wanted));
    const exact = members.filter((_, index) => texts[index] === wanted);
    total.textContent = `${wanted === "" ? "" : `${matches.length} of `}${members.length} ${noun}`;
    results.replaceChildren(paged(container(), [...new Set([...exact, ...matches])], render, { size, onScroll: true }));
  };
  filter.addEventListener("input", update);
  update();
  return html("div", {}, html("div", { class: "bar" }, filter, total), results);
}

/** A production with parameters is drawn once, as it is written. Each of its uses has a diagram on its own page. */
export function diagramsView(model: Model): Element {
  const { grammar: { tokens, rules, start, file }, originals, data: { templates } } = model;
  const card = (title: Child[], ...body: Child[]): Element =>
    html("section", { class: "card" }, html("h3", {}, title), body);
  const named = [...tokens.keys()].filter((token) =>
    hasDiagram(model, token) && tokens[token]!.name !== undefined && originals[token] === token
  );
  const cards = [
    ...named.filter((token) => tokens[token]!.template === undefined).map((token) => ({
      title: tokens[token]!.display,
      span: token === start ? undefined : rules[tokens[token]!.rules[0]!]!.span,
      render: (): Element =>
        card(
          [tokenLink(model, token), ...badgesOf(model, token), lineLabel(model, tokens[token]!.span)],
          diagram(model, token, 20),
          usedBy(model, token),
        ),
    })),
    ...templates.map(({ name, title, span, shape }) => ({
      title,
      span,
      render: (): Element => {
        const uses = named.filter((token) => tokens[token]!.template === name);
        return card(
          [html("code", {}, title), lineLabel(model, span)],
          html("div", { class: "scroll" }, picture(model, shape, title)),
          uses.length > 0 && html("p", { class: "faint" }, "Used as ", tokenLinks(model, uses)),
        );
      },
    })),
  ];
  const files = [...new Set([file, ...cards.map(({ span }) => span?.file)])];
  const rankOf = (span: Span | undefined): number => span ? files.indexOf(span.file) : -1;
  cards.sort((left, right) => rankOf(left.span) - rankOf(right.span) || left.span!.start - right.span!.start);
  return filteredList(
    {
      noun: "diagrams",
      members: [...cards.keys()],
      textOf: (index) => cards[index]!.title,
      render: (index) => cards[index]!.render(),
    },
    () => html("div", { class: "gallery" }),
    30,
  );
}

export function hasDiagram({ grammar }: Model, token: number): boolean {
  const { kind, rules, excluded } = grammar.tokens[token]!;
  return (kind === "named" || kind === "virtual") && rules.length > 0 && !excluded;
}

export function usedBy(model: Model, token: number): Element | false {
  const most = 12;
  const users = namedUsers(model, token);
  const rest = users.length > most && ` and ${users.length - most} more`;
  return users.length > 0 && html("p", { class: "faint" }, "Used by ", tokenLinks(model, users.slice(0, most)), rest);
}

export function tokensView(model: Model): Element {
  const { grammar: { tokens }, originals, users, data } = model;
  const members = [...tokens.keys()].filter((token) => {
    const { kind, name } = tokens[token]!;
    return originals[token] === token && (name !== undefined || (kind !== "virtual" && users[token]!.length > 0));
  });
  const order = ["production", "virtual", "set", "keyword", "terminal", "character", "action"];
  const rank = (token: number): number => order.indexOf(kindOf(model, token));
  members.sort((left, right) => rank(left) - rank(right) || tokens[left]!.span.start - tokens[right]!.span.start);
  const render = (token: number): Element => {
    const { name, span } = tokens[token]!;
    const set = name !== undefined && data.sets[token] && ` = ${data.sets[token]}`;
    const body = [html("code", {}, tokenLink(model, token), set), ...badgesOf(model, token)];
    return row(html("span", { class: "faint" }, kindOf(model, token)), body, lineLabel(model, span));
  };
  return filteredList({ noun: "tokens", members, textOf: (token) => tokens[token]!.display, render });
}

export function kindOf({ grammar }: Model, token: number): string {
  const { kind, literal } = grammar.tokens[token]!;
  if (kind === "set") return literal === undefined ? "set" : "character";
  return kind === "named" ? "production" : kind === "external" ? "terminal" : kind;
}

export function rulesView(model: Model): Element {
  const { grammar } = model;
  return filteredList({
    noun: "rules",
    members: model.listed,
    textOf: (rule) => `R${rule} ${spellRule(grammar, rule)}`,
    render: (rule) => ruleRow(model, rule),
  });
}

export function statesView(model: Model): Element {
  const { grammar, items, states } = model.automaton;
  const spellings = grammar.rules.map((_, rule) => spellRule(grammar, rule));
  return filteredList({
    noun: "states",
    members: [...states.keys()],
    textOf: (state) =>
      `S${state} ${Array.from(states[state]!.kernel, (item) => spellings[items.rule[item]!]).join("\n")}`,
    render: (state) => stateRow(model, state),
  });
}

/** A state with the first of its items. */
export function stateRow(model: Model, state: number): Element {
  const most = 3;
  const { items, states } = model.automaton;
  const { kernel } = states[state]!;
  const lines = Array.from(kernel.subarray(0, most), (item) => {
    const rule = items.rule[item]!;
    return html("div", {}, ruleText(model, rule, item - items.first[rule]!));
  });
  const rest = kernel.length > most && html("span", { class: "faint" }, `and ${kernel.length - most} more`);
  return row(stateLink(state), [...lines, rest]);
}
