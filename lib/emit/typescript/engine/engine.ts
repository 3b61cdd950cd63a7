/** The text of the class that holds the state of one parse. */
import { isVoid } from "../../../grammar/values.ts";
import { DEEPEST } from "../../../tables/regular.ts";
import { when } from "../../output.ts";
import { START_USE } from "../needs.ts";
import type { Plan } from "../plan.ts";
import { ruleMembersText } from "./rules.ts";
import { mendsTraces } from "./traces.ts";

export function engineText(plan: Plan): string {
  const { grammar, needs } = plan;
  const recovers = needs.recovery !== "none";
  const slot = grammar.rules[0]!.right.length - 1;
  const value = isVoid(grammar, grammar.start) ? "undefined" : `this.values[${slot}]`;
  return `
/**
 * One parse. Entry n of the stack is \`values[n]\`, with the state before it in \`states[n]\`. The state after the last
 * entry is that of \`node\`.
 */
class AgEngine {
  readonly options: Options;
  readonly input = new AgInput();
  position = 0;
  node = 0;
  depth = 0;
  /** The depth at which the stack must grow. */
  room = 0;
  readonly states: number[] = [];
  ${when(needs.starts, "readonly starts: number[] = [];")}
  readonly values: unknown[] = [];
  /** The node and the depth after the latest input was consumed. An error is judged from there. */
  shiftedNode = 0;
  shiftedDepth = 0;
  /** What has been overwritten on the stack since then: slot, state${
    needs.starts ? " and start" : ""
  } of each entry. */
  readonly journal: number[] = [];
  journalLength = 0;
  ${when(recovers, "readonly recovery = new AgRecovery(this);")}
  #eofs = 0;
  #busy = false;
  #releasedAt = 0;
  /** What to throw if the parser is used again. */
  #refusal: { readonly error: unknown } | undefined;

  constructor(options: Options = {}) {
    this.options = options;
  }

  push(chunk: string | Uint8Array | AgToken): void {
    this.#feed(chunk, false);
    this.input.moveTo(this.position);
    // Looking through the stack for each small chunk would take quadratic time.
    if (this.position - this.#releasedAt >= this.depth) this.#release();
  }

  end(chunk: string | Uint8Array): unknown {
    let rest = chunk;
    // All the bytes at once might be more than a string can hold.
    for (; ArrayBuffer.isView(rest) && rest.length > 1 << 26; rest = rest.subarray(1 << 26)) {
      this.push(rest.subarray(0, 1 << 26));
    }
    this.#feed(rest, true);
    return ${needs.recovery === "resynch" ? `this.recovery.error ? undefined : ${value}` : value};
  }

  #feed(chunk: string | Uint8Array | AgToken, last: boolean): void {
    if (this.#refusal) throw this.#refusal.error;
    if (this.input.ended) throw new Error("The input has already ended");
    if (this.#busy) throw new Error("A procedure cannot feed the Parser that called it");
    this.#busy = true;
    try {
      this.input.add(chunk, last);
      ${
    recovers ? "this.recovery.parse();" : "if (!agRun(this, this.input.limit)) throw this.report(agSyntaxError(this));"
  }
    } catch (error) {
      this.#refusal = { error };
      ${when(mendsTraces(grammar), "agMendTrace(error);")}
      throw error;
    }
    this.#busy = false;
  }

${releaseText(plan)}

  report(error: ParseError): ParseError {
    this.options.onError?.(error);
    return error;
  }

  /** The column where there is no text to read. Column 1 waits for more. */
  supply(): number {
    const { input } = this;
    ${when(needs.recovery === "error token", 'if (this.recovery.phase !== "parse") return this.recovery.supply();')}
    if (!input.ended) return 1;
    // A grammar that repeats eof would otherwise never end.
    return this.#eofs++ < 100 + Math.min(input.base + input.limit, AG_MAX_DEPTH) ? AG_EOF : 0;
  }

  grow(depth: number, position: number): void {
    if (depth > AG_MAX_DEPTH) {
      throw this.report(new ParseError("The input is nested too deeply", this.input.placeOf(position)));
    }
    this.room = Math.min(2 * depth + 9, AG_MAX_DEPTH + 1);
    // One step may write several entries.
    while (this.states.length < this.room + ${DEEPEST}) {
      this.states.push(0);
      ${when(needs.starts, "this.starts.push(0);")}
      this.values.push(undefined);
    }
  }

  stopAt(position: number, node: number, depth: number): void {
    this.position = position;
    this.node = node;
    this.depth = depth;
  }

  /** Input has just been consumed. */
  mark(node: number, depth: number): void {
    this.shiftedNode = node;
    this.shiftedDepth = depth;
    this.journalLength = 0;
    ${when(needs.backtracks, "this.recovery.commit(node, depth);")}
  }

  /** Notes an entry that is about to be overwritten. Gives the journal's new length. */
  save(slot: number, length: number = this.journalLength): number {
    this.journal[length++] = slot;
    this.journal[length++] = this.states[slot]!;
    ${when(needs.starts, "this.journal[length++] = this.starts[slot]!;")}
    return this.journalLength = length;
  }
${ruleMembersText(plan)}${valueText(plan)}}
`;
}

function releaseText({ needs }: Plan): string {
  if (!needs.starts) {
    return `  #release(): void {
    this.input.forget(this.#releasedAt = this.position, []);
  }`;
  }
  return `  /** Lets go of the input that no rule in progress can ask for. */
  #release(): void {
    const { states, starts, depth, node } = this;
    const top = agList(AG_UNWRITTEN, node)[0] ?? node;
    const wanted: number[] = [${needs.trimmed.size > 0 ? "this.skipStart" : ""}];
    let kept = this.#releasedAt = this.position;
    for (let slot = 0; slot < depth${needs.recovery === "resynch" ? " && !this.recovery.error" : ""}; slot++) {
      const use = AG_START_USES[slot + 1 < depth ? states[slot + 1]! : top];
      if (use === ${START_USE.text}) kept = Math.min(kept, starts[slot]!);
      else if (use === ${START_USE.place}) wanted.push(starts[slot]!);
    }
    this.input.forget(kept, wanted);
  }`;
}

function valueText({ grammar, needs }: Plan): string {
  if (!needs.terminalValues) return "";
  const asValue = (code: string): string =>
    grammar.settings.defaultInputType === "string" ? `${code} < 0 ? "" : String.fromCodePoint(${code})` : code;
  return `
  valueAt(position: number, code: number): unknown {
    const token = code === agStandIn ? this.input.tokens.get(position) : undefined;
    if (token?.value !== undefined) return token.value;
    const own = token?.code ?? code;
    return ${asValue("own")};
  }
`;
}
