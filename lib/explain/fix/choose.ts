/**
 * Picks the fix to offer: the first candidate that passes its check, else one that could not be tried, else advice.
 * A candidate passes if the report is gone and no sample is lost. One that is meant to narrow the language passes with
 * a loss too, which is then shown.
 */
import { type Anomaly, findAnomalies } from "../../lalr/anomalies.ts";
import { ERROR } from "../../lalr/automaton.ts";
import { type Cause, emptyRepeatedToken } from "../causes.ts";
import type { Work } from "../effort.ts";
import type { Fix } from "../explanation.ts";
import type { Sample } from "../recognizer.ts";
import { ON_MERGING, ON_OPERATORS, onAmbiguity, onLookahead } from "./advice.ts";
import { type Candidate, describeLoss, editsOf, offer } from "./candidate.ts";
import type { Changed, FixChecker, Loss } from "./checker.ts";
import { LOOK_AHEAD, readingOn, SPLIT_STATES } from "./declarations.ts";
import { operatorLevels } from "./operators.ts";
import { withoutSecondRun } from "./rewrites.ts";

/** What to try, likeliest first, and what to say if none of it works. */
interface FixOptions {
  readonly candidates: readonly (Candidate | undefined)[];
  readonly advice: string;
}

const OR_SPLIT = "or add [ split states ], which keeps these contexts apart and costs no time while parsing";

/** `isSure`: under `look ahead`, no longer search could find more about this cause. */
export function* fixForConflicts(checker: FixChecker, cause: Cause, isSure: boolean): Work<Fix> {
  const { editor, automaton: { grammar } } = checker;
  const { conflicts, witness } = cause;
  const { candidates, advice } = optionsFor(checker, cause);
  let untried: Candidate | undefined;
  let lossy: { lines: readonly string[]; loss: Loss } | undefined;
  for (const candidate of candidates.filter((each) => each !== undefined)) {
    const forks = "lines" in candidate && candidate.lines === LOOK_AHEAD.lines;
    const after = forks && !isSure ? "untried" : checker.build(editsOf(editor, candidate));
    yield;
    if (after === "untried") untried ??= candidate;
    if (typeof after === "string") continue;
    if (forks ? !after.automaton.grammar.settings.lookAhead : !checker.removes(after, conflicts)) continue;
    const loss = checker.lossOf(after);
    const leavesSome = (): boolean => after.recognizer.accepted().length > 0;
    if (!loss || (candidate.narrows && leavesSome())) return offer(editor, candidate, true, loss);
    if ("lines" in candidate) lossy ??= { lines: candidate.lines, loss };
  }
  if (untried) return offer(editor, untried, false);
  const text = [advice];
  if (lossy) text.push(`[ ${lossy.lines.join("  ")} ] would end this report, but ${describeLoss(lossy.loss)}`);
  if (grammar.settings.lookAhead) {
    text.push(
      `once the first reading is right in every report, add [ expected conflicts = ${checker.automaton.conflicts.length} ]`,
    );
  } else if (lossy && !lossy.loss.isAccepted && witness.verdict === "ambiguous") {
    text.push("with [ look ahead ] the parser accepts that, and takes the first reading only where both fit");
  }
  return { text: text.join("\n"), lines: [] };
}

/** `example` is an input that the anomalies make the parser refuse. */
export function fixForAnomalies(checker: FixChecker, anomalies: readonly Anomaly[], example: Sample | undefined): Fix {
  const { editor, automaton: { grammar } } = checker;
  const keywords = new Set(anomalies.map(({ terminal }) => grammar.tokens[grammar.terminals[terminal]!]!.display));
  const reserve = `if such text is meant to be an error, add [ reserve keywords { ${[...keywords].join(", ")} } ]`;
  const cures = (after: Changed): boolean =>
    findAnomalies(after.automaton).length === 0 && (example === undefined || after.recognizer.accepts(example)) &&
    !checker.lossOf(after);
  const [first, second] = [LOOK_AHEAD, SPLIT_STATES].flatMap((candidate) => {
    const after = checker.build(editsOf(editor, candidate));
    return after === "untried" || (after !== "fails" && cures(after))
      ? { candidate, checked: after !== "untried" }
      : [];
  });
  if (!first) return { text: reserve, lines: [] };
  const caveat = [...second ? [OR_SPLIT] : [], `or, ${reserve}`].join("\n");
  return offer(editor, { ...first.candidate, caveat }, first.checked);
}

function optionsFor(checker: FixChecker, { conflicts, witness }: Cause): FixOptions {
  const { automaton, editor } = checker;
  const { grammar } = automaton;
  const { verdict, actions, harmless } = witness;
  if (verdict === "merged" || (verdict === "undecided" && actions[0] < ERROR)) {
    const after = checker.build(editsOf(editor, SPLIT_STATES));
    const splits = after === "untried" ? verdict === "merged" : after !== "fails" && checker.removes(after, conflicts);
    if (splits) return { candidates: [{ ...LOOK_AHEAD, caveat: OR_SPLIT }, SPLIT_STATES], advice: ON_MERGING };
    if (verdict === "merged") return { candidates: [LOOK_AHEAD], advice: ON_MERGING };
  }
  const { operatorsOf } = checker;
  if (verdict !== "lookahead" && conflicts.every((conflict) => operatorsOf(conflict).length > 0)) {
    return { candidates: [operatorLevels(automaton, conflicts, operatorsOf)], advice: ON_OPERATORS };
  }
  const declarations = readingOn(automaton, conflicts, witness);
  if (verdict !== "ambiguous") {
    const advice = onLookahead(grammar, witness);
    const caveat = verdict === "lookahead" ? `or ${advice}` : "if some text does fit both, it gets the first reading";
    return { candidates: [{ ...LOOK_AHEAD, caveat }, ...declarations], advice };
  }
  const advice = onAmbiguity(grammar, witness);
  if (emptyRepeatedToken(grammar, witness) !== undefined) return { candidates: [], advice };
  const rewrites = withoutSecondRun(grammar, editor, witness);
  const either = { ...LOOK_AHEAD, effect: "the parser takes whichever reading fits, with no warning" };
  if (!harmless) return { candidates: [...declarations, ...rewrites], advice };
  // An ambiguity that does no harm is no reason to narrow the language, unless it is one among words.
  const gentle = declarations.filter(({ narrows }) => !narrows || grammar.skips.length > 0);
  return { candidates: [...rewrites, ...gentle, either], advice };
}
