/** The page of one token, rule or state. */
import { groupBy } from "../../../collections.ts";
import type { Conflict, Fork } from "../../../lalr/automaton.ts";
import { predecessorsOf } from "../../../tables/predecessors.ts";
import { type Child, type Element, html, joined, paged } from "./dom.ts";
import {
  badge,
  badgesOf,
  itemRow,
  lineLabel,
  row,
  rows,
  ruleLink,
  ruleRow,
  ruleText,
  section,
  stateLink,
  tokenLink,
  tokenLinks,
} from "./links.ts";
import { hasDiagram, kindOf, stateRow, usedBy } from "./lists.ts";
import { type Model, rulesOf, wayTo } from "./model.ts";
import { diagram } from "./railroad.ts";

/** Nothing if there are no members. */
export function listSection<Member>(
  title: string,
  members: readonly Member[],
  render: (member: Member) => Element,
): Child {
  return members.length > 0 && section(title, paged(rows(), members, render, { size: 40 }));
}

export function tokenView(model: Model, token: number): Element {
  const { grammar, automaton: { states }, originals, users, data } = model;
  const { display, span, kind } = grammar.tokens[token]!;
  const entered = [...states.keys()].filter((state) => state > 0 && originals[states[state]!.token] === token);
  return html(
    "div",
    {},
    html(
      "h2",
      {},
      html("code", {}, display),
      badge(kindOf(model, token)),
      badgesOf(model, token),
      lineLabel(model, span),
    ),
    data.sets[token] && section("Characters", html("code", {}, data.sets[token])),
    hasDiagram(model, token) && section("Diagram", diagram(model, token), usedBy(model, token)),
    listSection(kind === "set" ? "Pieces" : "Rules", rulesOf(grammar, token), (rule) => ruleRow(model, rule)),
    listSection("Used in", users[token]!, (rule) => ruleRow(model, rule)),
    listSection("Leads to", entered, (state) => stateRow(model, state)),
  );
}

export function ruleView(model: Model, rule: number): Element {
  const { grammar, items, states, conflicts, resolved } = model.automaton;
  const { span, precedence, origin } = grammar.rules[rule]!;
  const places = states.flatMap(({ kernel, actions, defaultAction }, state) => {
    const item = kernel.find((item) => items.rule[item] === rule);
    if (item !== undefined) return [{ state, position: item - items.first[rule]! }];
    return defaultAction === ~rule || actions.includes(~rule) ? [{ state, position: 0 }] : [];
  }).sort((left, right) => left.position - right.position);
  const badges = [
    origin !== "user" && badge("made by ag"),
    precedence && badge(`${precedence.associativity} ${precedence.level}`),
  ];
  return html(
    "div",
    {},
    html("h2", {}, `Rule ${rule}`, badges, lineLabel(model, span)),
    html("p", { class: "card" }, ruleText(model, rule)),
    conflictSection(model, [...conflicts, ...resolved].filter(({ rules }) => rules.includes(rule))),
    listSection("States", places, ({ state, position }) => row(stateLink(state), ruleText(model, rule, position))),
  );
}

export function stateView(model: Model, state: number): Element {
  const { grammar, states, conflicts, resolved, forks } = model.automaton;
  const { kernel, gotos: { tokens, targets }, terminals, actions, defaultAction } = states[state]!;
  const way = wayTo(model, state).flatMap((next) => [tokenLink(model, states[next]!.token), stateLink(next)]);
  const own = forks.filter((fork) => fork.state === state);
  const plain = [...terminals.keys()].filter((index) => !own.some(({ terminal }) => terminal === terminals[index]));
  const decisions = [...groupBy(plain, (index) => actions[index]!)].map(([action, indexes]): [Child[], number] => [
    tokenLinks(model, indexes.map((index) => grammar.terminals[terminals[index]!]!)),
    action,
  ]);
  const forkRow = ({ terminal, actions, soft }: Fork): Element =>
    row(
      html("code", {}, tokenLink(model, grammar.terminals[terminal]!)),
      joined([...actions.map(actionText), ...soft ? ["read its characters otherwise"] : []], " or "),
    );
  decisions.push([[decisions.length > 0 ? "anything else" : "anything"], defaultAction]);
  const onward = (on: Child[], action: number): Element => row(actionText(action), html("code", {}, on));
  return html(
    "div",
    {},
    html("h2", {}, `State ${state}`),
    state > 0 && section("A shortest way here", html("code", {}, joined([stateLink(0), ...way], " "))),
    listSection("Rules in progress", [...kernel], (item) => itemRow(model, item)),
    conflictSection(model, [...conflicts, ...resolved].filter((conflict) => conflict.state === state)),
    listSection("Decided by looking ahead", own, forkRow),
    listSection(
      "On the next input",
      decisions.sort(([, left], [, right]) => Number(left > 0) - Number(right > 0)),
      ([on, action]) => onward(on, action),
    ),
    listSection(
      "After a reduction",
      [...tokens.keys()],
      (index) =>
        row(html("span", {}, "go to ", stateLink(targets[index]!)), html("code", {}, tokenLink(model, tokens[index]!))),
    ),
    listSection("Comes from", predecessorsOf(model.automaton)[state]!, (from) => stateRow(model, from)),
  );
}

export function actionText(action: number): Element {
  if (action > 0) return html("span", {}, "shift ", stateLink(action));
  return action >= ~0
    ? html("span", {}, action === 0 ? "error" : "accept")
    : html("span", {}, "reduce ", ruleLink(~action));
}

export function conflictSection(model: Model, conflicts: readonly Conflict[], title = "Conflicts"): Child {
  return listSection(title, conflicts, ({ state, terminal, shift, rules, chosen, resolution }) => {
    const lookahead = html("code", {}, tokenLink(model, model.grammar.terminals[terminal]!));
    const rivals = [shift && "shift", ...rules.map((rule) => html("span", {}, "reduce ", ruleLink(rule)))];
    const open = model.grammar.settings.lookAhead ? badge("look ahead") : badge("open", "bad");
    const outcome = resolution ? badge(resolution) : html("a", { href: "#conflicts" }, open);
    const body = ["on ", lookahead, ": ", ...joined(rivals.filter(Boolean), " or "), " → ", actionText(chosen)];
    return row(stateLink(state), body, outcome);
  });
}
