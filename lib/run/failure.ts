/** Says why a parse stopped: where, what was found and what was expected. Embedded in the report. */
import { actionOf } from "../lalr/automaton.ts";
import { type Expectation, expectationsOf, firstTerminals } from "../tables/expectations.ts";
import { type Entry, growsForEver, lookahead, type Moment, reduced, type Run } from "./engine.ts";
import { locator, noCode, offsetsOf, type Place } from "./input.ts";

/** The first error in an input. */
export interface InputError extends Place {
  /** The offset just past what was found. */
  readonly end: number;
  /** One line, such as `unexpected ']', expected number or string`. */
  readonly message: string;
  /** What stands there, spelled as a grammar would, or `end of input`. */
  readonly found: string;
  /** The tokens that could have stood there. */
  readonly expected: string[];
}

export function failureAt(run: Run, moment: Moment): InputError {
  const { input, machine } = run;
  const position = Math.min(moment.position, input.codes.length);
  const { found, length } = foundAt(run, moment.stack, position);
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
  const message = (unknown ? `there is no token called ${found}` : `unexpected ${found}`) +
    (expected.length > 0 ? `, expected ${listOfChoices(expected)}` : "");
  return { ...place, message, expected };
}

export function listOfChoices(names: readonly string[]): string {
  const most = 30;
  if (names.length > most) return `${names.slice(0, most / 2).join(", ")} or one of ${names.length - most / 2} more`;
  return names.length === 1 ? names[0]! : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

export function foundAt(run: Run, stack: Entry, position: number): { found: string; length: number } {
  const { input, machine: { automaton: { grammar, states }, reading, spellings } } = run;
  const code = input.codes[position];
  if (code === undefined) return { found: "end of input", length: 0 };
  const { keyword, display } = grammar.tokens[grammar.terminals[lookahead(run, states[stack.state]!, position)]!]!;
  if (keyword) return { found: display, length: keyword.codes.length };
  const text = input.text.slice(...offsetsOf(input, position, position + 1));
  const hex = code.toString(16).toUpperCase();
  let found: string;
  if (reading === "tokens") found = text.length > 80 ? `${text.slice(0, 80)}...` : text;
  else if (code === noCode()) found = "malformed UTF-8";
  else if (reading === "bytes") found = spellings[code] ?? `'\\x${hex}'`;
  else found = spellings[code] ?? (/[\p{L}\p{N}\p{P}\p{S}]/u.test(text) ? `'${text}'` : `'\\u{${hex}}'`);
  return { found, length: 1 };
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
  if (outcomeOf(run, shifted, 0).action === ~0) names.push("end of input");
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
