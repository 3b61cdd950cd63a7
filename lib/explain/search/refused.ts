/** Finds the correct input that a keyword anomaly makes the parser refuse. */
import { type Grammar, terminalOfCode } from "../../grammar/grammar.ts";
import type { Anomaly } from "../../lalr/anomalies.ts";
import { derive, leavesOf } from "./derivation.ts";
import { finish } from "./finish.ts";
import type { Machine } from "./machine.ts";
import { readsBack, write, type Written } from "./text.ts";

/** A character or a keyword, with its codes. */
interface Piece {
  readonly terminal: number;
  readonly codes: readonly number[];
}

interface Refusal {
  readonly anomaly: Anomaly;
  /** With the tree that it would get if the parser did not look for the keyword. */
  readonly written?: Written;
}

/** Picks the anomaly with the plainest example, in about `steps` steps at most. */
export function findRefusal(machine: Machine, anomalies: readonly Anomaly[], steps: number): Refusal {
  const limit = machine.steps + steps;
  const sorted = anomalies.toSorted((left, right) => left.path.length - right.path.length);
  let fallback: Refusal | undefined;
  for (const anomaly of sorted) {
    for (const written of refusedTexts(machine, anomaly, limit)) {
      if (readsBack(machine, written, anomaly.terminal)) return { anomaly, written };
      fallback ??= { anomaly, written };
    }
  }
  return fallback ?? { anomaly: sorted[0]! };
}

function* refusedTexts(machine: Machine, anomaly: Anomaly, limit: number): Generator<Written> {
  if (machine.steps > limit) return;
  const stack = machine.stackOf(anomaly.path);
  // The anomaly's codes may have their case folded; the example spells the keyword as the grammar does.
  const spelled = machine.costs.codes[anomaly.terminal]!;
  for (const pieces of waysToCut(machine, anomaly.codes)) {
    if (machine.steps > limit) break;
    const opening = pieces.map(({ terminal }) => terminal);
    const trails = opening[0] !== anomaly.terminal && finish(machine, { stack, actions: [undefined], opening }, limit);
    const derivation = trails && derive(machine, stack, trails[0]);
    if (!derivation) continue;
    const leaves = leavesOf(derivation.root);
    const first = leaves.indexOf(derivation.next!);
    const unused = [...spelled, ...anomaly.codes.slice(spelled.length)];
    pieces.forEach(({ codes }, index) => leaves[first + index]!.codes = unused.splice(0, codes.length));
    yield* write(machine, [derivation]);
  }
}

/** Into single characters first. */
function* waysToCut(machine: Machine, codes: readonly number[]): Generator<Piece[]> {
  machine.steps++;
  if (codes.length === 0) return yield [];
  for (const piece of firstPieces(machine.automaton.grammar, codes)) {
    for (const rest of waysToCut(machine, codes.slice(piece.codes.length))) yield [piece, ...rest];
  }
}

function firstPieces(grammar: Grammar, codes: readonly number[]): Piece[] {
  const keywords = grammar.tokens.flatMap(({ keyword, terminal }) =>
    keyword?.codes.every((code, index) => code === codes[index]) ? { terminal, codes: keyword.codes } : []
  );
  return [{ terminal: terminalOfCode(grammar.characterMap, codes[0]!), codes: codes.slice(0, 1) }, ...keywords];
}
