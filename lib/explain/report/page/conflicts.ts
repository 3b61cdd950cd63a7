/** The view of conflicts, each with its two readings side by side, and of the other warnings. */
import type { Diagnostic } from "../../../diagnostic.ts";
import type { Example, Explanation, Reading, Tree } from "../../explanation.ts";
import { conflictSection, listSection } from "./details.ts";
import { counted, type Element, excerptOf, html, joined, paged, svg } from "./dom.ts";
import { badge, lineLabel, row, rows, ruleLink, ruleRow, stateLink, styleOf } from "./links.ts";
import type { Model } from "./model.ts";
import { labelBox, labelWidth, pictureAttributes } from "./railroad.ts";

export function conflictsView(model: Model): Element {
  const { explanations: { causes: all, omitted }, warnings, resolved } = model.data;
  const [causes, left] = [all.filter(({ severity }) => severity), all.filter(({ severity }) => !severity)];
  const verdict = left.length > 0
    ? "No ambiguity that matters was found."
    : "No open conflicts and no keyword anomalies.";
  const warningRow = ({ span, message, fix }: Diagnostic): Element =>
    row(lineLabel(model, span), [message, fix && html("div", { class: "faint" }, `Fix: ${fix}`)]);
  return html(
    "div",
    {},
    causes.length === 0 && html("p", { class: "card good" }, verdict),
    paged(html("div"), causes, (cause) => causeCard(model, cause), { size: 10, onScroll: true }),
    omitted > 0 && html("p", { class: "card" }, `The setting max conflicts leaves ${omitted} more unexplained.`),
    listSection("Other warnings", warnings.filter(({ severity }) => severity !== "advice"), warningRow),
    listSection("Advice", warnings.filter(({ severity }) => severity === "advice"), warningRow),
    left.length > 0 && html("h2", {}, "Left to look ahead"),
    left.length > 0 && paged(html("div"), left, (cause) => causeCard(model, cause), { size: 10 }),
    conflictSection(model, resolved, counted(resolved.length, "resolved conflict")),
  );
}

function causeCard(model: Model, { message, span, readings, remarks, fix, sites }: Explanation): Element {
  const most = 12;
  const states = [...new Set(sites.map(({ state }) => state))];
  const rest = states.length > most && ` and ${states.length - most} more`;
  return html(
    "section",
    { class: "card conflict" },
    html("h3", {}, html("span", {}, message), lineLabel(model, span)),
    html("div", { class: "columns" }, readings.map((reading) => readingPane(model, reading))),
    remarks.map((remark) => html("p", {}, remark)),
    fix && html("div", { class: "fix" }, html("b", {}, "Fix"), html("pre", {}, fix.text)),
    html("p", { class: "faint" }, "In ", joined(states.slice(0, most).map(stateLink), " "), rest),
  );
}

function readingPane(model: Model, { action, taken, rule, example }: Reading): Element {
  const heading = html("h4", {}, action, taken && badge("the parser does this", "good"));
  if (!example) return html("div", { class: "reading" }, heading, rows(ruleRow(model, rule)));
  const { text, entry, point, literal, steps } = example;
  const visible = (part: string): string => excerptOf(part, 400);
  const start = entry === undefined ? "" : `&start=${encodeURIComponent(entry)}`;
  const traced = literal && model.program.inputKind !== "tokens" &&
    html("a", { href: `#trace/${encodeURIComponent(text.toWellFormed())}${start}` }, "Trace it");
  const marked = [visible(text.slice(0, point)), html("b", { class: "point" }, "•"), visible(text.slice(point))];
  return html(
    "div",
    { class: "reading" },
    heading,
    html("p", { class: "example" }, html("code", {}, marked), traced),
    treePicture(model, example),
    rows(
      steps.map(({ rule, spelling, span }) =>
        row(ruleLink(rule), html("code", {}, spelling), span && lineLabel(model, span))
      ),
    ),
  );
}

/** The smallest subtree that holds every decisive node. Above it the two readings are the same. */
function decisivePart(tree: Tree): Tree | undefined {
  const parts = tree.children.flatMap((child) => decisivePart(child) ?? []);
  return tree.decisive || parts.length > 1 ? tree : parts[0];
}

/** A tree from the top down, with the text of its leaves in a row at the bottom. */
function treePicture({ grammar, originals }: Model, { tree: whole, text }: Example): Element {
  const tree = decisivePart(whole) ?? whole;
  const [rise, gap] = [40, 6];
  const labelOf = ({ label }: Tree): string => excerptOf(label, 28);
  const textOf = ({ start, end, children }: Tree): string =>
    children.length > 0 ? "" : excerptOf(text.slice(start, end), 20);
  const sizes = new Map<Tree, { width: number; inner: number; depth: number }>();
  const measure = (node: Tree): { width: number; depth: number } => {
    const below = node.children.map(measure);
    const inner = below.reduce((sum, { width }) => sum + width, 0);
    const width = Math.max(inner, labelWidth(labelOf(node)) + 18 + gap, labelWidth(textOf(node)) + gap);
    sizes.set(node, { width, inner, depth: 1 + below.reduce((most, { depth }) => Math.max(most, depth), 0) });
    return sizes.get(node)!;
  };
  const { width, depth } = measure(tree);
  const bottom = depth * rise + 12;
  const boxes: Element[] = [];
  let [edges, drops] = ["", ""];
  const draw = (node: Tree, left: number, y: number): number => {
    const size = sizes.get(node)!;
    let next = left + (size.width - size.inner) / 2;
    const centres = node.children.map((child) => {
      const centre = draw(child, next, y + rise);
      next += sizes.get(child)!.width;
      return centre;
    });
    const half = labelWidth(labelOf(node)) / 2 + 9 + gap / 2;
    const middle = centres.length > 0 ? (centres[0]! + centres.at(-1)!) / 2 : left + size.width / 2;
    const x = Math.min(Math.max(middle, left + half), left + size.width - half);
    for (const centre of centres) edges += `M${x} ${y + 12}L${centre} ${y + rise - 12}`;
    if (textOf(node) !== "") {
      drops += `M${x} ${y + 12}V${bottom - 14}`;
      boxes.push(svg("text", { x, y: bottom, class: "leaf" }, textOf(node)));
    }
    const style = styleOf(grammar.tokens[originals[node.token]!]!);
    const attributes = { href: `#token/${originals[node.token]}`, class: node.decisive ? "decisive" : style };
    boxes.push(svg("a", attributes, labelBox(labelOf(node), [x, y], style !== "nonterminal")));
    return x;
  };
  draw(tree, 0, 14);
  const lines = [svg("path", { d: edges, class: "track" }), svg("path", { d: drops, class: "track drop" })];
  const attributes = { ...pictureAttributes("Parse tree", width, bottom + 8), class: "tree" };
  return html("div", { class: "scroll" }, svg("svg", attributes, lines, boxes));
}
