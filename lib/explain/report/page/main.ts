/** The frame of the page, and the view for each address: `#rules`, `#rule/12`, `#trace/TEXT`. */
import type { PageData } from "../data.ts";
import { conflictsView } from "./conflicts.ts";
import { ruleView, stateView, tokenView } from "./details.ts";
import { browser, button, counted, type Element, html } from "./dom.ts";
import { badge } from "./links.ts";
import { diagramsView, rulesView, statesView, tokensView } from "./lists.ts";
import { type Model, modelOf } from "./model.ts";
import { createTrace, type Trace } from "./trace.ts";

export function startPage(): void {
  const window = browser();
  const { body } = window.document;
  const model = modelOf(JSON.parse(body.querySelector("#data")!.textContent) as PageData);
  let trace: Trace | undefined;
  const views = new Map([
    ["diagrams", diagramsView],
    ["conflicts", conflictsView],
    ["trace", (): Element => (trace = createTrace(model)).view],
    ["tokens", tokensView],
    ["rules", rulesView],
    ["states", statesView],
  ]);
  const causes = model.data.explanations.causes.filter(({ severity }) => severity).length;
  const tabs = new Map([...views.keys()].map((name) => {
    const alarm = name === "conflicts" && causes > 0 && badge(String(causes), "bad");
    return [name, html("a", { href: `#${name}` }, name[0]!.toUpperCase() + name.slice(1), alarm)];
  }));
  const main = html("main", { tabindex: -1 });
  body.append(pageHeader(model, [...tabs.values()]), main);

  // A tab keeps its filter, its text and its place while the reader follows links.
  const built = new Map<string, Element>();
  const places = new Map<string, number>();
  let current = "";
  const show = (): void => {
    const [, word = "", rest] = /^#(\w+)(?:\/(.*))?$/.exec(window.location.hash) ?? [];
    const detail = detailView(model, word, Number(rest));
    const tab = detail ? `${word}s` : views.has(word) ? word : "diagrams";
    if (!detail && !built.has(tab)) built.set(tab, views.get(tab)!(model));
    places.set(current, window.scrollY);
    main.replaceChildren(detail ?? built.get(tab)!);
    current = detail ? "detail" : tab;
    if (tab === "trace" && rest !== undefined) {
      const query = new URLSearchParams(`text=${rest}`);
      trace!.setText(query.get("text")!, query.get("start") ?? "");
    }
    for (const [name, link] of tabs) link.setAttribute("aria-current", name === tab ? "page" : "false");
    window.scrollTo(0, detail ? 0 : places.get(current) ?? 0);
  };
  window.history.scrollRestoration = "manual";
  window.addEventListener("hashchange", () => {
    show();
    main.focus({ preventScroll: true });
  });
  window.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || ["input", "textarea"].includes(event.target.localName)) {
      return;
    }
    if (event.key === "/") main.querySelector("textarea, input")?.focus();
    if (event.key === "/" || (current === "trace" && trace!.press(event.key))) event.preventDefault();
  });
  show();
}

function detailView(model: Model, kind: string, index: number): Element | undefined {
  if (kind === "token" && model.grammar.tokens[index]) return tokenView(model, model.originals[index]!);
  if (kind === "rule" && model.grammar.rules[index]) return ruleView(model, index);
  return kind === "state" && model.automaton.states[index] ? stateView(model, index) : undefined;
}

function pageHeader({ data, grammar, automaton }: Model, tabs: Element[]): Element {
  const { style } = browser().document.documentElement;
  const switchTheme = (): void => {
    const dark = style.colorScheme
      ? style.colorScheme === "dark"
      : browser().matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
  };
  const sizes = [
    counted(grammar.tokens.length, "token"),
    counted(grammar.rules.length, "rule"),
    counted(automaton.states.length, "state"),
  ];
  return html(
    "header",
    {},
    html("h1", {}, data.name),
    html("span", { class: "faint" }, sizes.join(" · ")),
    html("nav", {}, tabs),
    button("◐", switchTheme, { "aria-label": "Light or dark", title: "Light or dark" }),
  );
}
