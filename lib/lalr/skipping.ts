/**
 * Settles conflicts between skipping disregarded text and the rules' own use of the same characters.
 *
 * Where a rule can take a whole piece of disregarded text, the rule wins. Where its text only starts as a piece does,
 * as '/' starts a comment, both are tried. So they are for a piece that starts with a keyword, but there skipping wins
 * a tie, as it always wins in AnaGram. Under `look ahead` both are tried in every case.
 */
import { type Grammar, isOuter } from "../grammar/grammar.ts";
import { aliasesOf, edgeTokens } from "../grammar/reach.ts";
import type { Core, Items, Settlement } from "./automaton.ts";
import { leadsTo } from "./items.ts";

/** How the rules use a terminal with which disregarded text can start: for a whole piece, or for something else. */
type Use = "piece" | "other";

export class Skipping {
  /** The terminals with which a run may have begun when it meets a piece that a rule wants. */
  readonly earlyStarts = new Set<number>();
  readonly #grammar: Grammar;
  readonly #items: Items;
  /** The skip tokens and the lists that they are made of. */
  readonly #runs: ReadonlySet<number>;
  readonly #pieces: ReadonlySet<number>;
  /** By terminal token. */
  readonly #uses = new Map<number, Use>();

  constructor(grammar: Grammar, items: Items) {
    const { tokens, rules, skips } = grammar;
    this.#grammar = grammar;
    this.#items = items;
    this.#runs = new Set([
      ...skips,
      ...skips.flatMap((skip) => tokens[skip]!.rules.flatMap((rule) => rules[rule]!.right)),
    ]);
    this.#pieces = aliasesOf(grammar, skips);
    const startsOf = (token: number): number[] =>
      [...edgeTokens(grammar, [token], "first")].filter((each) => tokens[each]!.terminal >= 0);
    const starts = skips.map(startsOf);
    const anyStart = new Set(starts.flat());
    const longer = [...this.#pieces].filter((piece) => !this.#runs.has(piece)).flatMap((piece) =>
      tokens[piece]!.rules.filter((rule) => rules[rule]!.right.length > 1).map(() => ({
        piece,
        starts: startsOf(piece),
      }))
    );
    const passedOver = new Map<number, number[]>();
    for (const element of skips.length > 0 ? this.#elements() : []) {
      const own = startsOf(element).filter((terminal) => anyStart.has(terminal));
      const aliases = own.length > 0 ? aliasesOf(grammar, [element]) : undefined;
      for (const terminal of own) {
        const isPiece = !tokens[terminal]!.keyword && (this.#pieces.has(terminal) ||
          longer.every(({ piece, starts }) => !starts.includes(terminal) || aliases!.has(piece)));
        if (this.#uses.get(terminal) !== "other") this.#uses.set(terminal, isPiece ? "piece" : "other");
        const others = starts.flatMap((all) => all.includes(terminal) ? all.filter((each) => !own.includes(each)) : []);
        passedOver.set(terminal, [...new Set([...passedOver.get(terminal) ?? [], ...others])]);
      }
    }
    for (const [terminal, others] of passedOver) {
      if (this.#uses.get(terminal) === "piece") others.forEach((other) => this.earlyStarts.add(other));
    }
  }

  settle({ kernel }: Core, terminal: number, rule: number): Settlement | undefined {
    const { tokens, rules, terminals, skips, settings } = this.#grammar;
    const { left, right } = rules[rule]!;
    const isSkip = skips.includes(left[0]!);
    // A rule may ask for one piece, which is padded, where another asks for a run of them.
    if (!isSkip && (!this.#pieces.has(left[0]!) || tokens[left[0]!]!.kind === "named")) return undefined;
    const use = this.#uses.get(terminals[terminal]!);
    const verdict = (winner: "shift" | "reduce", isDoubtful: boolean): Settlement => (
      {
        winner,
        resolution: "disregard",
        triesBoth: use === undefined ? settings.lookAhead && winner === "reduce" : isDoubtful || settings.lookAhead,
      }
    );
    const leftOf = (item: number): number => rules[this.#items.rule[item]!]!.left[0]!;
    if (isSkip && right.length > 0) {
      const yields = this.#grammar.endsRunsEarly && use === "piece" &&
        kernel.every((item) => this.#runs.has(leftOf(item)));
      return verdict(yields ? "reduce" : "shift", use === "other");
    }
    const isImplicit = (item: number): boolean =>
      skips.includes(this.#items.next[item]!) && rules[this.#items.rule[item]!]!.origin !== "user";
    if (!leadsTo(this.#grammar, this.#items, kernel.filter(isImplicit), terminal)) return undefined;
    if (tokens[terminals[terminal]!]!.keyword) return verdict("shift", true);
    // A lexeme that can go on with the terminal shares the shift with the skipping.
    const isShared = leadsTo(this.#grammar, this.#items, kernel.filter((item) => !isImplicit(item)), terminal);
    if (isShared) return isSkip ? verdict("shift", true) : undefined;
    return verdict("reduce", use === "other" || !isSkip);
  }

  /** The terminals, sets and lexemes that rules use outside lexemes. A run that a rule asks for needs no help. */
  #elements(): Set<number> {
    const { tokens, rules } = this.#grammar;
    const elements = new Set<number>();
    for (const { right } of rules.filter(isOuter)) {
      for (const element of right) {
        const token = tokens[element]!.inner ?? element;
        const { kind, rules: own } = tokens[token]!;
        if (kind === "set" || own.every((rule) => rules[rule]!.lexical)) elements.add(token);
      }
    }
    for (const skip of this.#grammar.skips) elements.delete(skip);
    return elements;
  }
}
