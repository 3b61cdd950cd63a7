/**
 * Finds input that takes one parse, or two side by side, to acceptance: a best-first search guided by what each stack
 * still has to read. Two parses that accept the same input are an ambiguity. A pair of stacks is visited once, so the
 * search often runs dry, and that proves that no input finishes both.
 */
import { END } from "../../grammar/grammar.ts";
import type { Action } from "../../lalr/automaton.ts";
import type { Machine, Parse, Stack, Trail } from "./machine.ts";
import { Queue } from "./queue.ts";

export interface Start {
  readonly stack: Stack;
  /** The first action of each parse; undefined leaves it to the tables. */
  readonly actions: readonly (Action | undefined)[];
  /** The terminals that the input starts with. `END` here is whatever the state has no other use for. */
  readonly opening: readonly number[];
}

interface Position {
  readonly parses: readonly Parse[];
  readonly cost: number;
  /** Of the input read since the start. */
  readonly length: number;
}

/** Above 1, so that the search presses on towards an end instead of trying every equally short beginning. */
const HASTE = 1.5;
/** How many stacks are tried for one that accepts, once eof has been read. */
const MOST_ENDINGS = 32;

/** What each parse did, or undefined if nothing was found before the machine had taken `limit` steps. */
export function finish(machine: Machine, start: Start, limit: number): (Trail | undefined)[] | undefined {
  const { grammar } = machine.automaton;
  const queue = new Queue<Position>();
  const seen = new Set<string>();
  const offer = (reached: readonly Parse[], from: Position, terminal: number): void => {
    const isOver = grammar.eofTerminals.includes(terminal);
    const parses = isOver ? reached.flatMap((parse) => acceptAtEof(machine, parse, terminal) ?? []) : reached;
    const length = from.length + 1;
    const key = `${parses.map(({ stack }) => stack.id)} ${Math.min(length, start.opening.length)}`;
    machine.steps += 2;
    if (parses.length < reached.length || (seen.has(key) && !isOver)) return;
    seen.add(key);
    const cost = from.cost + machine.costs.ofTerminal(terminal);
    const remaining = parses.map(({ stack }) => machine.remaining(stack));
    const estimate = (Math.max(...remaining) * 3 + Math.min(...remaining)) / 4;
    if (estimate < Infinity) queue.add(cost + HASTE * estimate, { parses, cost, length });
  };

  const parses = start.actions.map((): Parse => ({ stack: start.stack, trail: undefined }));
  queue.add(0, { parses, cost: 0, length: 0 });
  for (const { value: position } of queue.drain()) {
    const [one, other] = position.parses as [Parse, Parse?];
    if (one.stack === machine.accepted) return position.parses.map(({ trail }) => trail);
    if (machine.steps > limit) return void machine.cuts++;
    const [first, second] = position.length === 0 ? start.actions : [];
    for (const terminal of terminalsAt(machine, start, position)) {
      const ones = machine.advance(one, terminal, first);
      const others = other && ones.length > 0 ? machine.advance(other, terminal, second) : undefined;
      for (const parse of ones) {
        if (!others) offer([parse], position, terminal);
        else for (const rival of others) offer([parse, rival], position, terminal);
      }
    }
  }
  return undefined;
}

/** The end of input is read as often as the rules ask for it, so two parses of one text may differ in that. */
function acceptAtEof(machine: Machine, from: Parse, eof: number): Parse | undefined {
  const parses = [from];
  for (const parse of parses) {
    const [accepted] = machine.advance(parse, END);
    if (accepted) return accepted;
    if (parses.length < MOST_ENDINGS) parses.push(...machine.advance(parse, eof));
  }
  return undefined;
}

function terminalsAt(machine: Machine, { opening, actions }: Start, { parses, length }: Position): number[] {
  const given = opening[length];
  if (given !== undefined && given !== END) return [given];
  machine.steps += machine.terminals.length >> 3;
  return machine.terminals.filter((terminal) =>
    parses.every(({ stack }, index) =>
      given === END
        ? machine.actions(stack.state, terminal).includes(actions[index]!)
        : machine.expects(stack.state, terminal)
    )
  );
}
