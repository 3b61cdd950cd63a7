/**
 * Puts the searches together: from the conflicts of one cause to a verdict and a text for each reading.
 *
 * First come the scenes, stacks on which both actions can read the lookahead. If there is none, only merged states
 * bring the two together. If one input finishes both parses of a scene, the grammar is ambiguous. If the parses of
 * every scene part for good, it needs more lookahead. A search that was cut short gives no verdict.
 */
import type { Action, Conflict } from "../../lalr/automaton.ts";
import type { Verdict } from "../explanation.ts";
import type { Contexts } from "./contexts.ts";
import { type Derivation, derive } from "./derivation.ts";
import { finish } from "./finish.ts";
import { type Machine, rivalsOf, type Stack } from "./machine.ts";
import { readsBack, write, type Written } from "./text.ts";

/** Two of the actions that compete in a conflict. */
interface Dispute {
  readonly state: number;
  readonly terminal: number;
  readonly actions: readonly [Action, Action];
}

export interface Witness extends Dispute {
  readonly verdict: Verdict;
  readonly texts: readonly (Written | undefined)[];
}

/** A dispute on a stack where either action leads on to reading the terminal. */
interface Scene extends Dispute {
  readonly stack: Stack;
}

const MOST_SCENES = 48;
const MOST_SCENES_OF_DISPUTE = 24;
/** Of the actions in one conflict, only so many are compared in pairs. */
const MOST_RIVALS = 8;

/** Takes about `steps` steps at most. */
export function findWitness(
  machine: Machine,
  contexts: Contexts,
  conflicts: readonly Conflict[],
  steps: number,
): Witness {
  const start = machine.steps;
  const cuts = machine.cuts;
  const disputes = disputesOf(machine, contexts, conflicts);
  const scenes = scenesOf(machine, contexts, disputes, start + steps / 4);
  if (scenes.length === 0) {
    const isProven = machine.cuts === cuts &&
      conflicts.every(({ shift, rules }) => !shift && rules.length <= MOST_RIVALS);
    const texts = textsInOwnContexts(machine, contexts, disputes[0]!, start + steps);
    return { ...disputes[0]!, verdict: isProven ? "merged" : "undecided", texts };
  }
  const { ambiguity, isComplete } = findAmbiguity(machine, scenes, start + steps * 3 / 4);
  return ambiguity ??
    { ...textsThatPart(machine, scenes, start + steps), verdict: isComplete ? "lookahead" : "undecided" };
}

/** For each action a text of its own, from a stack that suits just that action. */
function textsInOwnContexts(machine: Machine, contexts: Contexts, dispute: Dispute, limit: number): Witness["texts"] {
  const { state, terminal, actions } = dispute;
  return actions.map((action, index) => {
    const own = machine.steps + (limit - machine.steps) / (actions.length - index);
    return textOfAction(machine, contexts.find(state, terminal, [action], own), terminal, action, own);
  });
}

/** Two texts that agree up to the lookahead, from the first scene that gives good ones. */
function textsThatPart(machine: Machine, scenes: readonly Scene[], limit: number): Omit<Witness, "verdict"> {
  const tried: Omit<Witness, "verdict">[] = [];
  for (const scene of scenes) {
    const texts = scene.actions.map((action) => textOfAction(machine, [scene.stack], scene.terminal, action, limit));
    if (texts.every((text) => text && readsBack(machine, text))) return { ...scene, texts };
    tried.push({ ...scene, texts });
    if (machine.steps > limit) break;
  }
  return tried.find(({ texts }) => texts.every(Boolean)) ?? tried[0]!;
}

/** Those with the plainest examples come first. */
function disputesOf(machine: Machine, contexts: Contexts, conflicts: readonly Conflict[]): Dispute[] {
  const { automaton, costs } = machine;
  // Every example pays for eof in the end, so as the lookahead it adds nothing.
  const cost = ({ state, terminal }: Conflict): number =>
    contexts.distanceOf(state) + (automaton.grammar.eofTerminals.includes(terminal) ? 0 : costs.ofTerminal(terminal));
  return conflicts.toSorted((left, right) => cost(left) - cost(right)).flatMap((conflict) => {
    const { state, terminal } = conflict;
    const rivals = rivalsOf(automaton, conflict).slice(0, MOST_RIVALS);
    return rivals.flatMap((one, index) =>
      rivals.slice(index + 1).map((other): Dispute => ({ state, terminal, actions: [one, other] }))
    );
  });
}

/** The cheapest stack of each dispute, then the second of each, and so on. */
function scenesOf(machine: Machine, contexts: Contexts, disputes: readonly Dispute[], limit: number): Scene[] {
  const scenes: Scene[] = [];
  let sources = disputes.map((dispute) => ({
    dispute,
    stacks: contexts.find(dispute.state, dispute.terminal, dispute.actions, limit),
  }));
  for (let round = 0; round < MOST_SCENES_OF_DISPUTE; round++) {
    sources = sources.filter(({ dispute, stacks }) => {
      if (machine.steps > limit) machine.cuts++;
      if (machine.steps > limit || scenes.length === MOST_SCENES) return false;
      const { done, value: stack } = stacks.next();
      if (!done) scenes.push({ ...dispute, stack });
      return !done;
    });
  }
  return scenes;
}

/** Each scene gets a part of the steps that are left, so that one endless search does not starve the others. */
function findAmbiguity(
  machine: Machine,
  scenes: readonly Scene[],
  limit: number,
): { ambiguity?: Witness; isComplete: boolean } {
  const cuts = machine.cuts;
  let ambiguity: Witness | undefined;
  for (const [index, scene] of scenes.entries()) {
    const share = (limit - machine.steps) / Math.min(3, scenes.length - index);
    const trails = finish(machine, { ...scene, opening: [scene.terminal] }, machine.steps + share);
    if (!trails) continue;
    const derivations = trails.map((trail) => derive(machine, scene.stack, trail));
    const texts = derivations.every(Boolean) ? write(machine, derivations as Derivation[]) : [];
    const found: Witness = { ...scene, verdict: "ambiguous", texts };
    if (texts.length > 0 && texts.every((text) => readsBack(machine, text))) {
      return { ambiguity: found, isComplete: true };
    }
    ambiguity ??= found;
  }
  return { ambiguity, isComplete: machine.cuts === cuts };
}

/** A text that starts with the action on one of the stacks; if it can be helped, one that the parser reads back. */
function textOfAction(
  machine: Machine,
  stacks: Iterable<Stack>,
  terminal: number,
  action: Action,
  limit: number,
): Written | undefined {
  let fallback: Written | undefined;
  let tries = 0;
  for (const stack of stacks) {
    const trails = finish(machine, { stack, actions: [action], opening: [terminal] }, limit);
    const derivation = trails && derive(machine, stack, trails[0]);
    const written = derivation && write(machine, [derivation])[0];
    if (written && readsBack(machine, written)) return written;
    fallback ??= written;
    if (++tries === MOST_SCENES_OF_DISPUTE) break;
  }
  return fallback;
}
