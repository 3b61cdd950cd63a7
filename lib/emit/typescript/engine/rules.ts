/** The text of the engine's members that serve `$text`, `$span`, `$fail` and `$reduceAs`. */
import { when } from "../../output.ts";
import type { Plan } from "../plan.ts";

export function ruleMembersText(plan: Plan): string {
  const { needs } = plan;
  const fails = needs.choices || needs.names.has("$fail");
  const members = [needs.trimmed.size > 0 && TRIM, fails && failText(plan), needs.choices && CHOOSE];
  return members.filter(Boolean).map((text) => `${text}\n`).join("");
}

const TRIM = `
  /** The latest disregarded text that may end a rule. */
  skipStart = 0;
  skipEnd = 0;

  noteSkip(slot: number, end: number): void {
    // After an empty token, the text that is skipped adds to what was skipped before.
    if (this.starts[slot] !== this.skipEnd) this.skipStart = this.starts[slot]!;
    this.skipEnd = end;
  }

  /** Where a rule ends without the disregarded text after it. */
  trim(slot: number, end: number): number {
    return end === this.skipEnd ? Math.max(this.skipStart, this.starts[slot]!) : end;
  }`;

function failText({ needs }: Plan): string {
  const error = `new ParseError(message, this.input.placeOf(${
    needs.starts ? "this.starts[this.depth]!" : "this.position"
  }))`;
  return `
  /** Sets the parser to where it would stand if the rule being reduced were dropped. */
  enter(slot: number, end: number): void {
    this.depth = slot;
    this.position = end;
    ${when(needs.choices, "this.#choice = undefined;")}
  }

  readonly fail = (message: string): never => {
    const error = ${error};
    throw ${needs.recovery === "error token" ? "this.recovery.failure = error" : "this.report(error)"};
  };`;
}

const CHOOSE = `
  #choice: string | undefined;

  readonly reduceAs = (token: string): void => {
    this.#choice = token;
  };

  /** Goes on with the token that the procedure chose, or else with the first that may stand here. */
  choose(...choices: number[]): void {
    const below = this.states[this.depth]!;
    const first = choices.find((token) => agGoto(below, token) > 0)!;
    const chosen = choices.find((token) => AG_NAMES[token] === this.#choice) ?? first;
    this.node = agGoto(below, chosen) || this.fail(\`Expected \${AG_NAMES[first]} but found \${AG_NAMES[chosen]}\`);
    if (chosen === first) return;
    // The trials that explain an error could not repeat this choice, so they must start after it.
    this.shiftedNode = this.node;
    this.shiftedDepth = this.depth + 1;
    this.journalLength = 0;
  }`;
