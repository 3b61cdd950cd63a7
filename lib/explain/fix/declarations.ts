/** Lines of configuration that may settle a cause. Each is a guess until it is checked. */
import type { Grammar } from "../../grammar/grammar.ts";
import { type Automaton, type Conflict, ERROR } from "../../lalr/automaton.ts";
import type { Witness } from "../search/witness.ts";
import { listSome } from "../wording.ts";
import { identifierAmong, isLetterOrDigit, partsOfWord } from "../words.ts";
import type { Declaration } from "./candidate.ts";
import { isMark, spelledAs, unpadded } from "./elements.ts";

export const LOOK_AHEAD: Declaration = { lines: ["look ahead"], effect: "the parser reads on until it can tell" };

export const SPLIT_STATES: Declaration = { lines: ["split states"], effect: "the parser keeps these contexts apart" };

/** The ways to declare that the longer reading wins, likeliest first. */
export function readingOn(automaton: Automaton, conflicts: readonly Conflict[], witness: Witness): Declaration[] {
  const { grammar } = automaton;
  const words = wordDeclarations(automaton, witness);
  const others = witness.actions[0] < ERROR
    ? []
    : [danglingDeclaration(automaton, conflicts), stickyDeclaration(automaton, conflicts)];
  // Where nothing is disregarded, a grammar has no other use for lexemes.
  return (grammar.skip === undefined ? [...others, ...words] : [...words, ...others]).filter((each) =>
    each !== undefined
  );
}

/** One rule is the beginning of another, as with the dangling else: on one level, `right` lets the longer one win. */
function danglingDeclaration(
  { grammar, items, states }: Automaton,
  conflicts: readonly Conflict[],
): Declaration | undefined {
  const displays = new Set<string>();
  for (const { state, terminal, rules: [rule] } of conflicts) {
    const { right, precedence } = grammar.rules[rule!]!;
    const longer = states[state]!.kernel.find((item) =>
      items.next[item]! >= 0 && item - items.first[items.rule[item]!]! === right.length
    );
    const marks = right.map((token) => unpadded(grammar, token)).filter(isMark);
    const mark = marks.findLast(({ keyword }) => keyword) ?? marks[0];
    if (longer === undefined || !mark || isMark(unpadded(grammar, right.at(-1)!))) return undefined;
    const next = spelledAs(grammar, items.next[longer]!, terminal);
    if (precedence && next.precedence) return undefined;
    if (!precedence) displays.add(mark.display);
    if (!next.precedence) displays.add(next.display);
  }
  return { lines: [`right { ${[...displays].join(", ")} }`], effect: "the first reading always wins" };
}

function stickyDeclaration({ grammar, states }: Automaton, conflicts: readonly Conflict[]): Declaration | undefined {
  const tokens = [...new Set(conflicts.map(({ state }) => unpadded(grammar, states[state]!.token)))];
  if (!tokens.every((token) => token.kind !== "special" && (token.name !== undefined || isMark(token)))) {
    return undefined;
  }
  const displays = [...new Set(tokens.map(({ display }) => display))];
  const effect = `after ${listSome(displays, "or")} the parser always reads on if it can`;
  return { lines: [`sticky { ${displays.join(", ")} }`], effect };
}

/** A name or a number could end, and another start at once. */
function wordDeclarations({ grammar, conflicts }: Automaton, { actions, texts: [written] }: Witness): Declaration[] {
  const { tokens, rules, settings } = grammar;
  const distinguish = settings.distinguishLexemes ? [] : ["distinguish lexemes"];
  const nested = written?.ancestors.map(({ token }) => token) ?? [];
  const declarations: Declaration[] = [];

  const identifier = grammar.word === undefined ? identifierAmong(grammar, nested) : undefined;
  if (identifier !== undefined) {
    const own = wordToken(grammar, identifier);
    const parts = partsOfWord(grammar, identifier)!;
    const isOfOtherLexeme = (rule: number): boolean =>
      rules[rule]!.lexical && !parts.has(rules[rule]!.left[0]!) && !grammar.skips.includes(rules[rule]!.left[0]!);
    const needsMore = conflicts.some((conflict) => conflict.rules.some(isOfOtherLexeme));
    declarations.push({ ...own, lines: [...own.lines, ...needsMore ? distinguish : []] });
  }
  if (rules[~actions[1]]!.lexical && distinguish.length > 0 && tokens.some(({ lexeme }) => lexeme)) {
    return [...declarations, {
      lines: distinguish,
      effect: "a lexeme takes all the characters that it can",
      narrows: true,
    }];
  }
  const word = nested.find((token) => tokens[token]!.kind === "named" && !tokens[token]!.nullable);
  if (word === undefined || tokens[word]!.lexeme || !partsOfWord(grammar, word)) return declarations;
  const { display } = tokens[word]!;
  const effect = `${display} is one word that takes all the characters that it can`;
  return [...declarations, { lines: [`lexeme { ${display} }`, ...distinguish], effect, narrows: true }];
}

export function wordToken({ tokens }: Grammar, word: number): Declaration {
  const { display } = tokens[word]!;
  const reserves = tokens.some(({ keyword }) => keyword?.codes.every(isLetterOrDigit));
  return {
    lines: [`word token = ${display}`],
    effect: `${display} is a whole word${reserves ? ", and never a keyword" : ""}`,
    caveat: reserves ? `a keyword that may still be used as ${display} belongs in soft keywords { }` : undefined,
    narrows: true,
  };
}
