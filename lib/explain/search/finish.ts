/**
 * Finds input that takes one parse, or two side by side, to acceptance: a best-first search guided by what each stack
 * still has to read. Two parses that come to the same stack are an ambiguity, and any ending will do for both. A pair
 * of stacks is visited once, so the search often ends by itself, which proves that no other input finishes both.
 */
import { END } from "../../grammar/grammar.ts";
import type { Action } from "../../lalr/automaton.ts";
import { type ActionTrail, type Branch, type Explorer, movesOf, type SharedStack } from "./explorer.ts";
import { Queue } from "./queue.ts";

export interface Start {
  readonly stack: SharedStack;
  /** The first action of each parse; undefined leaves it to the tables. */
  readonly actions: readonly (Action | undefined)[];
  /** The terminals that the input starts with. `END` here is whatever the state has no other use for. */
  readonly opening: readonly number[];
}

interface SearchState {
  readonly parses: readonly Branch[];
  readonly cost: number;
  /** Of the input read since the start. */
  readonly length: number;
  readonly isBlank: boolean;
  readonly meeting?: string;
}

export interface Finished {
  /** What each parse did. */
  readonly trails: (ActionTrail | undefined)[];
  /** For two parses: how they came to the same stack, whatever came next. */
  readonly meeting?: string;
}

/** Above 1, so that the search presses on towards an end instead of trying every equally short beginning. */
const HEURISTIC_WEIGHT = 1.5;
/** How many stacks are tried for one that accepts, once eof has been read. */
const MOST_ENDINGS = 32;

/** What each parse did, or undefined if nothing was found before the explorer had taken `limit` steps. */
export function finish(explorer: Explorer, start: Start, limit: number): (ActionTrail | undefined)[] | undefined {
  return waysToFinish(explorer, start, limit).next().value?.trails;
}

/** The same for one input after another, the cheap ones first. The caller may add to `known` the meetings that it has seen enough of. */
export function* waysToFinish(
  explorer: Explorer,
  start: Start,
  limit: number,
  known?: ReadonlySet<string>,
): Generator<Finished, undefined> {
  const { grammar } = explorer.automaton;
  const queue = new Queue<SearchState>();
  const seen = new Set<string>();
  const offer = (reached: readonly Branch[], from: SearchState, terminal: number): void => {
    const isOver = grammar.eofTerminals.includes(terminal);
    const parses = isOver ? reached.flatMap((parse) => acceptAtEof(explorer, parse, terminal) ?? []) : reached;
    const length = from.length + 1;
    // Whether an ambiguity matters depends on how the parses meet, and on the text over which they were apart.
    const isBlank = from.isBlank && parses.length > 1 && explorer.costs.isBlank(terminal);
    const meets = parses.length > 1 && parses[0]!.stack === parses[1]!.stack;
    const meeting = meets ? `${start.opening} ${from.isBlank} ${meetingOf(from.parses, parses)}` : undefined;
    const key = `${parses.map(({ stack }) => stack.id)} ${Math.min(length, start.opening.length)} ${
      meeting ?? isBlank
    }`;
    explorer.steps += 2;
    if (parses.length < reached.length || (seen.has(key) && !isOver)) return;
    seen.add(key);
    const cost = from.cost + explorer.costs.ofTerminal(terminal);
    const remaining = parses.map(({ stack }) => explorer.remaining(stack));
    const estimate = (Math.max(...remaining) * 3 + Math.min(...remaining)) / 4;
    if (estimate < Infinity) queue.add(cost + HEURISTIC_WEIGHT * estimate, { parses, cost, length, isBlank, meeting });
  };

  const parses = start.actions.map((): Branch => ({ stack: start.stack, trail: undefined }));
  queue.add(0, { parses, cost: 0, length: 0, isBlank: true });
  for (const { value: position } of queue.drain()) {
    const [one, other] = position.parses as [Branch, Branch?];
    const { meeting } = position;
    if (meeting !== undefined && known?.has(meeting)) continue;
    if (one.stack === explorer.accepted) {
      yield { trails: position.parses.map(({ trail }) => trail), meeting };
      continue;
    }
    if (explorer.steps > limit) return void explorer.cuts++;
    if (meeting !== undefined) {
      const ending = finish(explorer, { stack: one.stack, actions: [undefined], opening: [] }, limit);
      if (ending) yield { trails: position.parses.map(({ trail }) => appended(trail, ending[0])), meeting };
      continue;
    }
    const [first, second] = position.length === 0 ? start.actions : [];
    for (const terminal of terminalsAt(explorer, start, position)) {
      const ones = explorer.advance(one, terminal, first);
      const others = other && ones.length > 0 ? explorer.advance(other, terminal, second) : undefined;
      for (const parse of ones) {
        if (!others) offer([parse], position, terminal);
        else for (const rival of others) offer([parse, rival], position, terminal);
      }
    }
  }
  return undefined;
}

/** The states that two parses left, and their actions from there until they first did the same. */
function meetingOf(from: readonly Branch[], to: readonly Branch[]): string {
  const [one, other] = to.map(({ trail }, index) => movesOf(trail, from[index]!.trail).map(({ action }) => action));
  while (one!.length > 0 && one!.at(-1) === other!.at(-1)) for (const actions of [one!, other!]) actions.pop();
  return `${from.map(({ stack }) => stack.state)} ${one} ${other}`;
}

function appended(trail: ActionTrail | undefined, ending: ActionTrail | undefined): ActionTrail | undefined {
  return movesOf(ending).reduce((previous, move) => ({ ...move, previous }), trail);
}

/** The end of input is read as often as the rules ask for it, so two parses of one text may differ in that. */
function acceptAtEof(explorer: Explorer, from: Branch, eof: number): Branch | undefined {
  const parses = [from];
  for (const parse of parses) {
    const [accepted] = explorer.advance(parse, END);
    if (accepted) return accepted;
    if (parses.length < MOST_ENDINGS) parses.push(...explorer.advance(parse, eof));
  }
  return undefined;
}

function terminalsAt(explorer: Explorer, { opening, actions }: Start, { parses, length }: SearchState): number[] {
  const given = opening[length];
  if (given !== undefined && given !== END) return [given];
  explorer.steps += explorer.terminals.length >> 3;
  return explorer.terminals.filter((terminal) =>
    parses.every(({ stack }, index) =>
      given === END
        ? explorer.actions(stack.state, terminal).includes(actions[index]!)
        : explorer.expects(stack.state, terminal)
    )
  );
}
