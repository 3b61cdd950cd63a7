/** Says why a parse stopped: where, what was found and what was expected. Embedded in the report. */
import { actionOf } from "../lalr/automaton.ts";
import { type Expectation, expectationsOf, firstTerminals } from "../tables/expectations.ts";
import { type Entry, growsForEver, keywordAt, type Moment, reduced, type Run } from "./engine.ts";
import { locator, noCode, offsetsOf, type Place } from "./input.ts";
import type { Machine } from "./machine.ts";

/** The first error in an input. */
export interface InputError extends Place {
  /** The offset just past what was found. */
  readonly end: number;
  /** One line, such as `unexpected ']', expected number or string`. */
  readonly message: string;
  /** What stands there, spelled as a grammar would. At the end it is the eof token, or else `end of input`. */
  readonly found: string;
  /** The tokens that could have stood there. */
  readonly expected: string[];
}

export function failureAt(run: Run, moment: Moment): InputError {
  const { input, machine } = run;
  const position = Math.min(moment.position, input.codes.length);
  const { found, length } = foundAt(run, position);
  const [offset, end] = offsetsOf(input, position, position + length);
  const place = { ...locator(input.text)(offset), end, found };
  if (moment.event === "overflow") {
    const message = growsForEver(run, moment.shifted, moment.stack)
      ? "the parser reduces null rules for ever here, until its stack overflows"
      : `the input is nested too deeply for max depth = ${machine.automaton.grammar.settings.maxDepth}`;
    return { ...place, message, expected: [] };
  }
  const expected = expectedAfter(run, moment.shifted);
  const unknown = machine.reading === "tokens" && input.codes[position] === noCode();
  const message = (unknown ? `there is no token called ${found}` : `unexpected ${inWords(machine, found)}`) +
    (expected.length > 0 ? `, expected ${listOfChoices(machine, expected)}` : "");
  return { ...place, message, expected };
}

export function inWords({ endName }: Machine, name: string): string {
  return name === endName ? "end of input" : name;
}

export function listOfChoices(machine: Machine, expected: readonly string[]): string {
  const most = 30;
  const names = expected.map((name) => inWords(machine, name));
  if (names.length > most) return `${names.slice(0, most / 2).join(", ")} or one of ${names.length - most / 2} more`;
  return names.length === 1 ? names[0]! : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

/** A keyword is named even where the parser does not look for it, since that is what the reader sees there. */
export function foundAt(run: Run, position: number): { found: string; length: number } {
  const { input, machine } = run;
  if (position >= input.codes.length) return { found: machine.endName, length: 0 };
  const { tokens, terminals } = machine.automaton.grammar;
  const { keyword, display } = tokens[terminals[keywordAt(run, position) ?? 0]!]!;
  return keyword ? { found: display, length: keyword.codes.length } : { found: spellUnit(run, position), length: 1 };
}

export function spellUnit({ input, machine: { reading, spellings } }: Run, position: number): string {
  const code = input.codes[position]!;
  const text = input.text.slice(...offsetsOf(input, position, position + 1));
  const hex = code.toString(16).toUpperCase();
  if (reading === "tokens") return text.length > 80 ? `${text.slice(0, 80)}...` : text;
  if (code === noCode()) return "malformed UTF-8";
  if (reading === "bytes") return spellings[code] ?? `'\\x${hex}'`;
  return spellings[code] ?? (/[\p{L}\p{N}\p{P}\p{S}]/u.test(text) ? `'${text}'` : `'\\u{${hex}}'`);
}

/** Follows the rule that `lib/tables/expectations.ts` lays down. */
export function expectedAfter(run: Run, shifted: Entry): string[] {
  const { automaton } = run.machine;
  const { grammar } = automaton;
  const terminalsByState = new Map<number, Set<number>>();
  for (const terminal of grammar.terminals.keys()) {
    const { state, action } = outcomeOf(run, shifted, terminal);
    if (action > 0) terminalsByState.set(state, (terminalsByState.get(state) ?? new Set<number>()).add(terminal));
  }
  const expectations: Expectation[] = [...terminalsByState].flatMap(([state, terminals]) =>
    expectationsOf(automaton)(state).filter(({ token }) =>
      firstTerminals(grammar, token).some((terminal) => terminals.has(terminal))
    )
  );
  const outer = expectations.filter(({ inner }) => !inner);
  const tokens = (outer.length > 0 ? outer : expectations).map(({ token }) => token).sort((left, right) =>
    left - right
  );
  const names = tokens.map((token) => grammar.tokens[token]!.display);
  if (outcomeOf(run, shifted, 0).action === ~0) names.push(run.machine.endName);
  return [...new Set(names)];
}

/** Where the reductions that a terminal causes end, and with what: a shift, an error or acceptance. */
export function outcomeOf(run: Run, from: Entry, terminal: number): { state: number; action: number } {
  const { states } = run.machine.automaton;
  for (let stack = from; !growsForEver(run, from, stack);) {
    const action = actionOf(states[stack.state]!, terminal);
    if (action >= ~0) return { state: stack.state, action };
    stack = reduced(run, stack, ~action, 0);
  }
  return { state: from.state, action: 0 };
}
