/** Random sentences. Each is run through the interpreter, so it is one that the parser accepts. */
import { type Grammar, startRules } from "../../grammar/grammar.ts";
import { reach } from "../../grammar/reach.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { createRandom } from "../../random.ts";
import { finish } from "../snapshots.ts";
import { readInput } from "../input.ts";
import { type Coverage, coverageOf, entryPointNamed, type InterpreterOptions } from "../interpreter.ts";
import { programOf } from "../program.ts";
import { Alphabet, type Sentence, type Spacing } from "./alphabet.ts";
import { Deriver, type Goal } from "./deriver.ts";

/** Which sentences to make. */
export interface SampleOptions extends InterpreterOptions {
  /** The entry point to start from, instead of the grammar token. */
  readonly start?: string;
  /** How many. By default as many as it takes to use every rule that can be used, and at least ten. */
  readonly count?: number;
  /** The same grammar and seed give the same sentences. The default is 1. */
  readonly seed?: number;
}

const FEWEST = 10;
const FUEL = 24;
const SPACINGS: readonly Spacing[] = ["between words", "between tokens", "between tokens"];
/** For the later attempts: grammars that mention their disregarded token can depend on these. */
const ODD_SPACINGS: readonly Spacing[] = [...SPACINGS, "everywhere", "nowhere"];
/** Attempts for one rule or one sentence. Later ones are smaller, and so less likely to be refused. */
const ATTEMPTS = 80;
/** How many sentences are remembered so as not to repeat them, and for how many attempts that matters. */
const REMEMBERED = 10_000;
const CHOOSY_ATTEMPTS = 12;

/**
 * Yields sentences that the parser accepts, and returns the rules that they used. At first each uses a rule that no
 * earlier one did. It yields none if it finds none. `size` is about how many rules of several elements each takes freely.
 */
export function* sampleSentences(
  automaton: Automaton,
  options: SampleOptions = {},
  size: number = FUEL,
): Generator<Sentence, Coverage> {
  const { count, seed = 1, tokens } = options;
  const { grammar } = automaton;
  const program = programOf(automaton, tokens);
  const random = createRandom(seed);
  const alphabet = new Alphabet(program, random);
  const entryPoint = entryPointNamed(automaton, options.start);
  const root = startRules(grammar)[entryPoint ? automaton.entryPoints.indexOf(entryPoint) + 1 : 0]!;
  const deriver = new Deriver(grammar, root, alphabet, random);
  const targets = [...grammar.rules.keys()].filter((rule) =>
    deriver.canReach(rule) && grammar.rules[rule]!.origin !== "set"
  );
  const wanted = new Set(targets);
  const used = new Set<number>();
  const seen = new Set<string>();
  let latest: Sentence | undefined;
  let yielded = 0;

  /** The first accepted sentence that also `suits`. */
  const search = (target: number | undefined, suits: Test): Sentence | undefined => {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const fuel = attempt < 4 ? size >> attempt : attempt % 4;
      const goal: Goal = { fuel, target, wanted: attempt < 4 ? wanted : new Set() };
      const terminals = deriver.derive(goal);
      if (!terminals) {
        if (fuel === 0) break;
        continue;
      }
      const sentence = alphabet.write(terminals, random.pick(attempt < 4 ? SPACINGS : ODD_SPACINGS));
      const rules = [root];
      const run = { program, input: readInput(program, sentence), keepsTree: false, entryState: entryPoint?.state };
      const { event } = finish(run, (snapshot) => {
        if (snapshot.event === "reduce") rules.push(snapshot.stack.rule);
      });
      if (event !== "accept" || !suits(sentence, rules, attempt)) continue;
      for (const rule of rules) {
        used.add(rule);
        wanted.delete(rule);
      }
      if (seen.size < REMEMBERED) seen.add(String(sentence));
      return latest = sentence;
    }
    return undefined;
  };

  for (let left = targets.length; left > 0 && yielded !== count;) {
    const index = random.below(left--);
    const target = targets[index]!;
    targets[index] = targets[left]!;
    while (wanted.has(target) && yielded !== count) {
      const sentence = search(target, (_, rules) => rules.some((rule) => !used.has(rule)));
      if (sentence === undefined) wanted.delete(target);
      else {
        yielded++;
        yield sentence;
      }
    }
  }
  const isNew: Test = (sentence, _, attempt) => attempt >= CHOOSY_ATTEMPTS || !seen.has(String(sentence));
  for (; latest !== undefined && yielded < (count ?? FEWEST); yielded++) yield search(undefined, isNew) ?? latest;
  return coverageOf(automaton, new Set([...used, ...rulesOfOtherStarts(grammar, root)]));
}

/** No sentence from this start rule can use these, so none is missed. */
function rulesOfOtherStarts(grammar: Grammar, root: number): number[] {
  const own = reach(grammar, grammar.rules[root]!.right);
  const others = [...reach(grammar, grammar.rules[root]!.left)].filter((token) => !own.has(token));
  return others.flatMap((token) => grammar.tokens[token]!.rules);
}

type Test = (sentence: Sentence, rules: readonly number[], attempt: number) => boolean;
