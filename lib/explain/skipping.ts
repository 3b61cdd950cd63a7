/**
 * Advice on disregarded text that a rule takes for itself, so that input which needs it skipped is refused. That may be
 * meant, so it is mentioned only with an input on which the parser was run.
 */
import { advice, type Diagnostic } from "../diagnostic.ts";
import { aliasesOf } from "../grammar/reach.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { usersOf } from "../lalr/lost_skips.ts";
import { editsOf, offer, quoteInput } from "./fix/candidate.ts";
import type { FixChecker } from "./fix/checker.ts";
import { LOOK_AHEAD } from "./fix/declarations.ts";
import type { Sample } from "./recognizer.ts";
import { cheapestTree, leavesOf } from "./search/derivation.ts";
import { Explorer } from "./search/explorer.ts";

const MOST_TRIES = 300;

const DECLARATION = {
  ...LOOK_AHEAD,
  effect: "it is skipped after all where the rule then fails",
  caveat: "or, if such text is meant to be an error, skip it only where it may stand, with disregard ... in { }",
};

/** A piece of disregarded text, and the terminal token with which it starts. */
interface Piece {
  readonly first: number;
  readonly text: string;
}

export function adviseOnSkipping(checker: FixChecker): Diagnostic[] {
  const { automaton, recognizer, editor } = checker;
  const pieces = takenPieces(automaton);
  const after = pieces.length > 0 && checker.build(editsOf(editor, DECLARATION));
  if (!after || typeof after === "string") return [];
  let tries = 0;
  for (const [piece, input] of insertions(recognizer.allowed(), pieces)) {
    if (tries++ === MOST_TRIES) break;
    // With a fork at each conflict the grammar refuses it too, so no conflict is to blame.
    if (!recognizer.refuses(input) || !after.recognizer.accepts(input) || !recognizer.forbids(input)) continue;
    const first = automaton.grammar.tokens[piece.first]!;
    const { span } = usersOf(automaton.grammar, first)[0] ?? first;
    const { text: fix, edits } = offer(editor, DECLARATION, checker.removes(after, []));
    const taken = quoteInput({ text: piece.text });
    const message = `${taken} is not disregarded where a rule can take it: the parser refuses ${quoteInput(input)}`;
    return [advice("disregarded-text-taken", message, span, { fix, ...edits && { edits } })];
  }
  return [];
}

/** The shortest text of each piece that some state leaves to a rule for good. */
function takenPieces(automaton: Automaton): Piece[] {
  const { grammar, resolved } = automaton;
  const taken = resolved.filter(({ resolution, chosen, triesBoth }) =>
    resolution === "disregard" && chosen < 0 && !triesBoth
  );
  if (taken.length === 0 || grammar.settings.lookAhead) return [];
  const firsts = new Set(taken.map(({ terminal }) => grammar.terminals[terminal]!));
  const explorer = new Explorer(automaton);
  const pieces = [...aliasesOf(grammar, grammar.skips)].flatMap((token) => {
    const leaves = leavesOf(cheapestTree(explorer, token));
    const text = String.fromCodePoint(...leaves.flatMap(({ codes = [] }) => codes));
    return text !== "" && firsts.has(leaves[0]!.token) ? [{ first: leaves[0]!.token, text }] : [];
  });
  return [...new Map(pieces.map((piece) => [piece.text, piece])).values()];
}

/** Each piece at each place in each sample, the shortest first. */
function* insertions(samples: readonly Sample[], pieces: readonly Piece[]): Generator<[Piece, Sample]> {
  for (const { text, entry } of samples.toSorted((left, right) => left.text.length - right.text.length)) {
    for (let at = 0; typeof text === "string" && at <= text.length; at++) {
      for (const piece of pieces) yield [piece, { text: text.slice(0, at) + piece.text + text.slice(at), entry }];
    }
  }
}
