/** The trees on the stack as an outline. It opens from the top as far as is cheap, and the rest on request. */
import type { Run, StackEntry } from "../../../run/snapshots.ts";
import { offsetsOf } from "../../../run/input.ts";
import { topEntries } from "../../../run/progress.ts";
import { childrenOf, nodesOf } from "../../../run/tree.ts";
import { type Element, excerptOf, html, paged } from "./dom.ts";
import { styleOf, tokenLink } from "./links.ts";
import type { Model } from "./model.ts";

export function forestOutline(model: Model, run: Run, stack: StackEntry): Element {
  const [mostRoots, mostNodes, deepest] = [100, 300, 24];
  const { grammar, program } = model;
  const closed: { open(): void; depth: number }[] = [];
  let nodes = 0;

  const outline = (entries: readonly StackEntry[], depth: number): Element =>
    paged(html("ul"), entries, (entry) => {
      nodes++;
      const token = grammar.tokens[entry.token]!;
      const text = entryText(run, entry);
      const children = childrenOf(grammar, entry);
      const shown = text && html("span", { class: children.length > 0 ? "faint" : "matched" }, text);
      if (children.length === 0) return html("li", { class: "leaf" }, tokenLink(model, entry.token), shown);
      const details = html(
        "details",
        {},
        html("summary", {}, html("span", { class: styleOf(token) }, token.display), shown),
      );
      const fill = (): void => {
        if (!details.querySelector("ul")) details.append(outline(children, depth + 1));
      };
      const open = (): void => {
        fill();
        details.open = true;
      };
      details.addEventListener("toggle", fill);
      closed.push({ open, depth });
      return html("li", {}, details);
    });

  // Part of a lexeme keeps no children, so it stands for itself.
  const roots = topEntries(grammar, stack, mostRoots).filter(({ token }) => !grammar.tokens[token]!.disregarded)
    .flatMap((entry) => program.branches[entry.token] ? nodesOf(grammar, entry) : [entry]);
  const forest = html("div", { class: "outline" }, outline(roots, 0));
  for (const { open, depth } of closed) if (nodes < mostNodes && depth < deepest) open();
  return forest;
}

/** Empty where the token's own spelling says as much. */
export function entryText({ input, program }: Run, { token, start, end }: StackEntry): string {
  const [from, to] = offsetsOf(input, start, end);
  const text = excerptOf(input.text.slice(from, Math.min(to, from + 80)));
  return [text, `'${text}'`, `"${text}"`].includes(program.automaton.grammar.tokens[token]!.display) ? "" : text;
}
