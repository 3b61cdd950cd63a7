/**
 * Estimates which states a parser is in most often, by running the automaton on made-up input: at each point a terminal
 * that fits, drawn by how common its characters are in text. The estimate decides only where code is spent, so a bad one
 * costs speed and never correctness. It is the same in every run.
 */
import { type Grammar, terminalOfCode } from "../grammar/grammar.ts";
import { actionOf, type Automaton, ERROR, stateAfter } from "../lalr/automaton.ts";
import { createRandom, type Random } from "../random.ts";

const STEPS_PER_STATE = 40;
const MOST_STEPS = 100_000;
/** Made-up input nests without end, so a parse is given up at this depth. */
const DEEPEST_STACK = 24;
/** Against 1 for a keyword and for any other printable character. */
const COMMON_CHARACTERS: readonly (readonly [string, number])[] = [[" ", 80], ["\n", 30], [",", 15], ["0", 15]];

/** The terminals that fit in a state, and the running sums of their weights. */
interface WeightedTerminals {
  readonly terminals: readonly number[];
  readonly sums: readonly number[];
}

/** By state: how often it was the current one. */
export function estimateVisits(automaton: Automaton): Int32Array {
  const { grammar, states } = automaton;
  const weights = weightsOf(grammar);
  const random = createRandom(0);
  const choices: WeightedTerminals[] = [];
  const visits = new Int32Array(states.length);
  const stack = [0];
  let lookahead: number | undefined;
  for (let count = Math.min(MOST_STEPS, STEPS_PER_STATE * states.length); count > 0; count--) {
    const number = stack.at(-1)!;
    const state = states[number]!;
    visits[number]!++;
    if (state.reads && (lookahead === undefined || actionOf(state, lookahead) === ERROR)) {
      lookahead = draw(choices[number] ??= choicesOf(automaton, number, weights), random);
    }
    const action = lookahead === undefined ? state.defaultAction : actionOf(state, lookahead);
    if (action === ERROR || action === ~0 || stack.length > DEEPEST_STACK) {
      stack.length = 1;
      lookahead = undefined;
    } else if (action > ERROR) {
      stack.push(action);
      lookahead = undefined;
    } else {
      stack.length -= grammar.rules[~action]!.right.length;
      stack.push(stateAfter(grammar, states[stack.at(-1)!]!, ~action) ?? 0);
    }
  }
  return visits;
}

/** By terminal. The error token never comes in the input. */
function weightsOf({ terminals, characterMap, error }: Grammar): number[] {
  const weights: number[] = terminals.map((_, terminal) => terminal === error ? 0 : 1);
  for (const { low, high, terminal } of characterMap) {
    weights[terminal]! += Math.max(0, Math.min(high, 0x7e) - Math.max(low, 0x21));
  }
  for (const [character, weight] of COMMON_CHARACTERS) {
    weights[terminalOfCode(characterMap, character.charCodeAt(0))]! += weight;
  }
  return weights;
}

function choicesOf({ states }: Automaton, number: number, weights: readonly number[]): WeightedTerminals {
  const state = states[number]!;
  const follows = (terminal: number): boolean =>
    state.lookaheads.some((set) => set[terminal >> 5]! >>> (terminal & 31) & 1);
  const terminals = [...weights.keys()].filter((terminal) => {
    const action = actionOf(state, terminal);
    return weights[terminal]! > 0 && (action > ERROR || (action < ERROR && follows(terminal)));
  });
  let sum = 0;
  return { terminals, sums: terminals.map((terminal) => sum += weights[terminal]!) };
}

function draw({ terminals, sums }: WeightedTerminals, random: Random): number | undefined {
  const point = random.below(sums.at(-1) ?? 0);
  return terminals[sums.findIndex((sum) => point < sum)];
}
