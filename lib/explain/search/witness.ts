/**
 * Puts the searches together: from the conflicts of one cause to a verdict and a text for each reading.
 *
 * It first finds contexts: stacks on which both actions can read the lookahead. If there is none, only merged states
 * bring the two together. If one input finishes both parses of a context, the grammar is ambiguous. If no context has
 * such an input, it needs more lookahead. A search that was cut short gives no verdict.
 */
import type { Action, Conflict } from "../../lalr/automaton.ts";
import { actionsOf } from "../../lalr/forks.ts";
import type { Verdict } from "../explanation.ts";
import type { ContextFinder } from "./contexts.ts";
import { type Derivation, derive } from "./derivation.ts";
import { finish, waysToFinish } from "./finish.ts";
import type { Explorer, SharedStack } from "./explorer.ts";
import { isHarmless } from "./harmless.ts";
import { readsBack, write, type Written } from "./text.ts";

/** Two of the actions that compete in a conflict. */
interface Dispute {
  readonly state: number;
  readonly terminal: number;
  readonly actions: readonly [Action, Action];
}

/** A dispute with a text for each action, where one was found. */
interface Illustrated extends Dispute {
  readonly texts: readonly (Written | undefined)[];
}

interface Ambiguity extends Illustrated {
  /** No procedure or tree could tell the two readings apart. */
  readonly harmless: boolean;
}

export interface Witness extends Ambiguity {
  readonly verdict: Verdict;
  /** A longer search might yet find an ambiguity that matters. */
  readonly isCutShort: boolean;
  /** For an ambiguity: inputs that take just one of the actions, which a fix might lose. */
  readonly others: readonly Written[];
}

/** A dispute on a stack where either action leads on to reading the terminal. */
interface DisputeContext extends Dispute {
  readonly stack: SharedStack;
}

const MOST_CONTEXTS = 48;
const MOST_CONTEXTS_OF_DISPUTE = 24;
/** Of the actions in one conflict, only so many are compared in pairs. */
const MOST_RIVALS = 8;
/** Of `Witness.others`: in all, and for one action in one context. */
const MOST_OTHERS = 100;
const MOST_OTHERS_ALIKE = 3;

/** Takes about `steps` steps at most. */
export function findWitness(
  explorer: Explorer,
  finder: ContextFinder,
  conflicts: readonly Conflict[],
  steps: number,
): Witness {
  const start = explorer.steps;
  const cuts = explorer.cuts;
  const disputes = disputesOf(explorer, finder, conflicts);
  const contexts = contextsOf(explorer, finder, disputes, start + steps / 4);
  if (contexts.length === 0) {
    const isProven = explorer.cuts === cuts &&
      conflicts.every(({ shift, rules }) => !shift && rules.length <= MOST_RIVALS);
    const texts = textsInOwnContexts(explorer, finder, disputes[0]!, start + steps);
    const verdict = isProven ? "merged" : "undecided";
    return { ...disputes[0]!, verdict, texts, harmless: false, isCutShort: !isProven, others: [] };
  }
  const before = explorer.cuts;
  const ambiguity = findAmbiguity(explorer, contexts, start + steps * 3 / 4);
  const isCutShort = explorer.cuts > before;
  if (ambiguity) {
    const needsNoFix = ambiguity.harmless && explorer.automaton.grammar.settings.lookAhead;
    const others = needsNoFix ? [] : textsOfEachAction(explorer, contexts, start + steps);
    return { ...ambiguity, verdict: "ambiguous", isCutShort: isCutShort && ambiguity.harmless, others };
  }
  const verdict = isCutShort ? "undecided" : "lookahead";
  return { ...textsThatPart(explorer, contexts, start + steps), verdict, harmless: false, isCutShort, others: [] };
}

/** The inputs that were found, for trying out a fix. */
export function examplesOf({ texts, others }: Witness): Written[] {
  return [...texts.flatMap((written) => written ?? []), ...others];
}

/** For each action a text of its own, from a stack that suits just that action. */
function textsInOwnContexts(
  explorer: Explorer,
  finder: ContextFinder,
  dispute: Dispute,
  limit: number,
): Witness["texts"] {
  const { state, terminal, actions } = dispute;
  return actions.map((action, index) => {
    const own = explorer.steps + (limit - explorer.steps) / (actions.length - index);
    return textOfAction(explorer, finder.find(state, terminal, [action], own), terminal, action, own);
  });
}

/** Two texts that agree up to the lookahead, from the first context that gives good ones. */
function textsThatPart(explorer: Explorer, contexts: readonly DisputeContext[], limit: number): Illustrated {
  const tried: Illustrated[] = [];
  for (const context of contexts) {
    const texts = context.actions.map((action) =>
      textOfAction(explorer, [context.stack], context.terminal, action, limit)
    );
    if (texts.every((text) => text && readsBack(explorer, text))) return { ...context, texts };
    tried.push({ ...context, texts });
    if (explorer.steps > limit) break;
  }
  return tried.find(({ texts }) => texts.every(Boolean)) ?? tried[0]!;
}

/** Those with the plainest examples come first. */
function disputesOf(explorer: Explorer, finder: ContextFinder, conflicts: readonly Conflict[]): Dispute[] {
  const { automaton, costs } = explorer;
  // Every example pays for eof in the end, so as the lookahead it adds nothing.
  const cost = ({ state, terminal }: Conflict): number =>
    finder.distanceOf(state) + (automaton.grammar.eofTerminals.includes(terminal) ? 0 : costs.ofTerminal(terminal));
  return conflicts.toSorted((left, right) => cost(left) - cost(right)).flatMap((conflict) => {
    const { state, terminal } = conflict;
    const rivals = actionsOf(automaton, conflict).slice(0, MOST_RIVALS);
    return rivals.flatMap((one, index) =>
      rivals.slice(index + 1).map((other): Dispute => ({ state, terminal, actions: [one, other] }))
    );
  });
}

/** The cheapest stack of each dispute, then the second of each, and so on. Every dispute gets its first. */
function contextsOf(
  explorer: Explorer,
  finder: ContextFinder,
  disputes: readonly Dispute[],
  limit: number,
): DisputeContext[] {
  const contexts: DisputeContext[] = [];
  let sources = disputes.map((dispute) => ({
    dispute,
    stacks: finder.find(dispute.state, dispute.terminal, dispute.actions, limit),
  }));
  for (let round = 0; round < MOST_CONTEXTS_OF_DISPUTE; round++) {
    sources = sources.filter(({ dispute, stacks }) => {
      if (explorer.steps > limit) explorer.cuts++;
      if (explorer.steps > limit || (round > 0 && contexts.length >= MOST_CONTEXTS)) return false;
      const { done, value: stack } = stacks.next();
      if (!done) contexts.push({ ...dispute, stack });
      return !done;
    });
  }
  return contexts;
}

/**
 * The first ambiguity that matters, else a harmless one. Each context gets a part of the steps that are left, so that one
 * endless search does not starve the others.
 */
function findAmbiguity(explorer: Explorer, contexts: readonly DisputeContext[], limit: number): Ambiguity | undefined {
  let found: Ambiguity | undefined;
  const harmlessMeetings = new Set<string>();
  for (const [index, context] of contexts.entries()) {
    const share = (limit - explorer.steps) / Math.min(3, contexts.length - index);
    const start = { ...context, opening: [context.terminal] };
    for (const { trails, meeting } of waysToFinish(explorer, start, explorer.steps + share, harmlessMeetings)) {
      const derivations = trails.map((trail) => derive(explorer, context.stack, trail));
      if (!derivations.every(Boolean)) return { ...context, texts: [], harmless: false };
      const texts = write(explorer, derivations as Derivation[]) as [Written, Written];
      const harmless = isHarmless(explorer.automaton.grammar, ...texts);
      const isReal = texts.every((text) => readsBack(explorer, text));
      if (isReal && !harmless) return { ...context, texts, harmless };
      if (isReal) found ??= { ...context, texts, harmless };
      if (harmless && found) harmlessMeetings.add(meeting!);
      // Other characters might not run into a keyword as these do, so such a text proves nothing either way.
      if (!harmless) explorer.cuts++;
    }
  }
  return found;
}

function textsOfEachAction(explorer: Explorer, contexts: readonly DisputeContext[], limit: number): Written[] {
  const texts: Written[] = [];
  for (const { stack, terminal, actions } of contexts) {
    for (const action of actions) {
      const enough = Math.min(MOST_OTHERS, texts.length + MOST_OTHERS_ALIKE);
      const start = { stack, actions: [action], opening: [terminal] };
      for (const { trails } of waysToFinish(explorer, start, explorer.steps + (limit - explorer.steps) / 8)) {
        const derivation = derive(explorer, stack, trails[0]);
        if (derivation) texts.push(...write(explorer, [derivation]));
        if (texts.length >= enough) break;
      }
      if (texts.length >= MOST_OTHERS) return texts;
    }
  }
  return texts;
}

/** A text that starts with the action on one of the stacks; if it can be helped, one that the parser reads back. */
function textOfAction(
  explorer: Explorer,
  stacks: Iterable<SharedStack>,
  terminal: number,
  action: Action,
  limit: number,
): Written | undefined {
  let fallback: Written | undefined;
  let tries = 0;
  for (const stack of stacks) {
    const trails = finish(explorer, { stack, actions: [action], opening: [terminal] }, limit);
    const derivation = trails && derive(explorer, stack, trails[0]);
    const written = derivation && write(explorer, [derivation])[0];
    if (written && readsBack(explorer, written)) return written;
    fallback ??= written;
    if (++tries === MOST_CONTEXTS_OF_DISPUTE) break;
  }
  return fallback;
}
