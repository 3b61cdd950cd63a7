/** What `repair errors` needs to know: which tokens it may insert, and the shortest way to finish each state. */
import { contains } from "../grammar/character_set.ts";
import { type Grammar, isOuter, type Token } from "../grammar/grammar.ts";
import { reach } from "../grammar/reach.ts";
import { type Automaton, targetOf } from "../lalr/automaton.ts";
import type { RepairTables } from "../runtime/tables.ts";
import { packLists } from "./pack.ts";
import { findClosedStates } from "./regular.ts";

/** A set's sample is the first of these that it holds. */
const SAMPLE_CHARACTERS = [..."x1a0X \n"].map((character) => character.codePointAt(0)!);

/** Most likely to have been left out. */
const LIKELY = /^([)\]},;:]|end\w*|then|do)$/i;

function sampleOf({ eofTerminals }: Grammar, { keyword, characters = [], terminal }: Token): string {
  if (keyword) return keyword.text;
  const printable = characters.find(([, high]) => high > 0x20);
  const code = SAMPLE_CHARACTERS.find((each) => contains(characters, each)) ??
    (printable ? Math.max(printable[0], 0x21) : characters[0]?.[0] ?? -1);
  return code < 0 || eofTerminals.includes(terminal) ? "" : String.fromCodePoint(code);
}

/** By token: the length of its shortest form, and for a nonterminal the rule that gives it. */
function shortestForms(
  { tokens, rules, error }: Grammar,
  samples: readonly string[],
): { lengths: number[]; rules: number[] } {
  // Of forms that are as long, the one with the plainer characters wins.
  const lengthOf = (sample: string): number => {
    const rank = SAMPLE_CHARACTERS.indexOf(sample.codePointAt(0)!);
    return Math.max(sample.length, 1) + (rank < 0 ? SAMPLE_CHARACTERS.length : rank) / 100;
  };
  const lengths = tokens.map(({ terminal }) =>
    terminal < 0 ? Infinity : terminal === error ? 1000 : lengthOf(samples[terminal]!)
  );
  const chosen = tokens.map(() => 0);
  for (let changed = true; changed;) {
    changed = false;
    rules.forEach(({ left, right, procedure }, rule) => {
      // The small part for each rule keeps derivations free of cycles. One that may fail is avoided if that is cheap.
      const length = right.reduce(
        (sum, token) => sum + lengths[token]!,
        procedure?.code?.facts.uses("$fail") ? 1.5 : 0.0001,
      );
      for (const token of left.filter((own) => length < lengths[own]!)) {
        [lengths[token], chosen[token], changed] = [length, rule, true];
      }
    });
  }
  return { lengths, rules: chosen };
}

/** By state: whether an entry on top of it always has its start, whatever the optimizer leaves unwritten. */
export function anchorsOf(automaton: Automaton): boolean[] {
  const { grammar, items, states } = automaton;
  const closed = findClosedStates(automaton, { acts: () => false, needsSlot: () => false });
  return states.map(({ kernel }, state) =>
    !closed[state] && kernel.every((item) => isOuter(grammar.rules[items.rule[item]!]!))
  );
}

export function repairTables(automaton: Automaton): RepairTables {
  const { grammar, items, states } = automaton;
  const { tokens, rules, terminals } = grammar;
  const samples = terminals.map((token) => sampleOf(grammar, tokens[token]!));
  const shortest = shortestForms(grammar, samples);
  const textOf = (token: number): string => {
    const { terminal } = tokens[token]!;
    if (shortest.lengths[token] === Infinity) return "";
    return terminal >= 0 ? samples[terminal]! : rules[shortest.rules[token]!]!.right.map(textOf).join("");
  };

  const skipped = reach(grammar, grammar.skips);
  const unitsIn = (outer: boolean): number[] =>
    rules.flatMap((rule) => isOuter(rule) === outer && rule.origin !== "set" ? rule.written ?? rule.right : [])
      .map((token) => tokens[token]!.inner ?? token)
      .filter((token) => tokens[token]!.terminal >= 0 || tokens[token]!.kind === "set" || tokens[token]!.lexeme);
  const byText = (units: readonly number[]): [string, number][] =>
    [...new Map([...new Set(units)].reverse().map((token) => [textOf(token), token]))].reverse()
      .filter(([text]) => text !== "");
  // A name or a number is what is missing more often than a keyword that would also do.
  const rankOf = ([text, token]: [string, number]): number =>
    LIKELY.test(text) ? 0 : !tokens[token]!.lexeme ? 3 : /^\w+$/.test(text) ? 1 : 2;
  const whole = byText(
    unitsIn(true).filter((token) => !tokens[token]!.disregarded || !skipped.has(token) || textOf(token) === "\n"),
  )
    .sort((left, right) => rankOf(left) - rankOf(right) || Number(left[0] === ";") - Number(right[0] === ";"));
  const insertions = [...whole, ...byText(unitsIn(false))];

  const escapes = states.map((state) =>
    [...state.kernel].flatMap((item) => {
      const rule = items.rule[item]!;
      const { left, right, origin } = rules[rule]!;
      const position = item - items.first[rule]!;
      const next = right[position];
      const length = right.slice(position).reduce((sum, token) => sum + shortest.lengths[token]!, 0);
      if ((position === 1 && right[0] === left[0]) || length === Infinity || tokens[next!]?.kind === "special") {
        return [];
      }
      const move = next === undefined ? [origin === "start" ? ~0 : ~rule, 0] : [next, targetOf(state, next)];
      return [{ length, position, move }];
    }).sort((left, right) => left.length - right.length || right.position - left.position).flatMap(({ move }) => move)
  );
  return {
    insertions: insertions.map(([text]) => text),
    insertedTokens: insertions.map(([, token]) => token),
    likely: whole.filter((entry) => rankOf(entry) === 0).length,
    whole: whole.length,
    samples,
    derivations: packLists(
      tokens.map(({ terminal }, token) =>
        terminal >= 0 ? [~terminal] : [shortest.rules[token]!, ...rules[shortest.rules[token]!]!.right]
      ),
    ),
    escapes: packLists(escapes),
    anchors: anchorsOf(automaton).map(Number),
    procedures: rules.map(({ procedure, left }) => Number((procedure && !procedure.recipe) || left.length > 1)),
    leftRecursive: rules.map(({ left, right }) => Number(left[0] === right[0])),
  };
}
