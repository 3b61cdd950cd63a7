/** The choices that are left to be made while parsing. */
import { groupBy } from "../collections.ts";
import { END } from "../grammar/grammar.ts";
import { findAnomalies } from "./anomalies.ts";
import {
  type Action,
  actionOf,
  type Automaton,
  type Conflict,
  ERROR,
  type Fork,
  listing,
  search,
  targetOf,
} from "./automaton.ts";
import { forEachBit, hasBit } from "./bits.ts";
import { Choices, keywordOf, Matcher } from "./step.ts";
import { listReservedWords } from "./words.ts";

/** A keyword in a state. */
type Site = Pick<Fork, "state" | "terminal">;

/** The automaton may have some of its forks already. */
export function addForks(plain: Automaton): Automaton {
  const { lookAhead } = plain.grammar.settings;
  // What `nonassoc` has made an error stays one.
  const open = lookAhead ? plain.conflicts.filter(({ chosen }) => chosen !== ERROR) : [];
  let automaton = withForks(
    plain,
    [...open, ...plain.resolved.filter(({ triesBoth }) => triesBoth)].map((conflict) => (
      { state: conflict.state, terminal: conflict.terminal, actions: actionsOf(plain, conflict), soft: false }
    )),
  );
  automaton = listReservedWords(automaton);
  automaton = soften(automaton, contestedSoftKeywords(automaton));
  // A new fork lets more characters through, which can bring another anomaly to light.
  while (lookAhead) {
    const anomalies = findAnomalies(automaton);
    if (anomalies.length === 0) break;
    automaton = soften(automaton, anomalies);
  }
  return automaton;
}

/** The competing actions, in the order in which they win a tie. */
export function actionsOf({ grammar, states }: Automaton, { state, terminal, shift, rules }: Conflict): Action[] {
  const reductions = rules.map((rule) => ~rule);
  return shift ? [targetOf(states[state]!, grammar.terminals[terminal]!), ...reductions] : reductions;
}

/** Where a state looks for a soft keyword, and has another use for its characters. */
function contestedSoftKeywords(automaton: Automaton): Site[] {
  const { grammar, states } = automaton;
  const soft = [...grammar.terminals.keys()].filter((terminal) => keywordOf(grammar, terminal)?.soft);
  if (soft.length === 0) return [];
  const matcher = new Matcher(grammar);
  const choices = new Choices(automaton);
  return soft.flatMap((terminal) => {
    const others = matcher.matchesAt(keywordOf(grammar, terminal)!.codes, 0).slice(1);
    const character = others.at(-1)!.terminal;
    return states.flatMap(({ terminals, lookaheads }, state) => {
      if (search(terminals, terminal) < 0) return [];
      const own = choices.actions(state, terminal);
      const isExpected = search(terminals, character) >= 0 ||
        lookaheads.some((set) => hasBit(set, character) || hasBit(set, END));
      const isContested = others.some(({ terminal: other }) =>
        (other === character ? isExpected : search(terminals, other) >= 0) &&
        choices.actions(state, other).some((action) => action !== ERROR && !own.includes(action))
      );
      return isContested && own[0] !== ERROR ? [{ state, terminal }] : [];
    });
  });
}

function soften(automaton: Automaton, sites: readonly Site[]): Automaton {
  return withForks(automaton, sites.map(({ state, terminal }) => ({ state, terminal, actions: [], soft: true })));
}

/** Each of `added` joins what its state does on its terminal, which still wins a tie. */
function withForks(automaton: Automaton, added: readonly Fork[]): Automaton {
  if (added.length === 0) return automaton;
  const states = [...automaton.states];
  const forks: Fork[] = [];
  for (const [state, own] of groupBy([...automaton.forks, ...added], ({ state }) => state)) {
    const before = states[state]!;
    const entries = new Map<number, Action>();
    for (const [terminal, same] of groupBy(own, ({ terminal }) => terminal)) {
      const actions = [...new Set([actionOf(before, terminal), ...same.flatMap(({ actions }) => actions)])];
      forks.push({ state, terminal, actions, soft: same.some(({ soft }) => soft) });
      if (search(before.terminals, terminal) < 0) entries.set(terminal, actions[0]!);
    }
    if (entries.size === 0) continue;
    if (entries.delete(END)) {
      // A terminal with just the default action must not be taken for the fork that stands in the default's place.
      forEachBit(before.lookaheads[before.reductions.indexOf(~before.defaultAction)]!, (terminal) => {
        if (terminal !== END && !keywordOf(automaton.grammar, terminal)) {
          entries.set(terminal, actionOf(before, terminal));
        }
      });
    }
    states[state] = listing(before, entries);
  }
  return {
    ...automaton,
    states,
    forks: forks.sort((left, right) => left.state - right.state || left.terminal - right.terminal),
  };
}
