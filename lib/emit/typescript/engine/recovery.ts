/** The text of the class that goes on after an error: by the error token, or by `auto resynch`. */
import { when } from "../../output.ts";
import type { Plan } from "../plan.ts";

export function recoveryText(plan: Plan): string {
  const { grammar, needs } = plan;
  if (needs.recovery === "none") return "";
  return `
/** Runs the engine, and finds a way on after each error. Any step of that may have to wait for more input. */
class AgRecovery {
  readonly #engine: AgEngine;
  /** The latest error that was reported. It is thrown if there is no way on. */
  error: ParseError | undefined;

  constructor(engine: AgEngine) {
    this.#engine = engine;
  }

${when(grammar.settings.backtrack, backtrackText(plan))}

  #report(error: ParseError): void {
    this.error = this.#engine.report(error);
    if (!this.#engine.options.onError) throw error;
  }

${when(needs.backtracks || needs.recovery === "resynch", INSTALL)}

  #isEnd(position: number): boolean {
    const { base, limit } = this.#engine.input;
    return position >= base + limit;
  }

  /** The terminal that a state sees at a position. */
  #lookahead(${needs.keywords ? "" : "_"}state: number, position: number): number {
    if (this.#isEnd(position)) return AG_EOF;
    const { input } = this.#engine;
    const at = position - input.base;
    ${when(needs.keywords, "const keyword = agKeywordIn(state, agKeywordAt(input.text, at, true));")}
    ${when(needs.keywords, "if (keyword > 0) return keyword;")}
    return AG_TERMINALS[input.columnAt(position, input.text.codePointAt(at)!)]!;
  }

  /** The position after the next character. */
  #after(position: number): number {
    const { text, base } = this.#engine.input;
    return position + (text.codePointAt(position - base)! > 0xffff ? 2 : 1);
  }

  /** Discards one character, unless it has yet to come. */
  #discard(): boolean {
    const engine = this.#engine;
    const { position, input } = engine;
    if (this.#isEnd(position) && !input.ended) return false;
    if (agEofTerminals.includes(this.#lookahead(engine.node, position))) throw this.error;
    engine.position = this.#after(position);
    return true;
  }
${needs.recovery === "resynch" ? resynchText(plan) : errorTokenText(plan)}
}

const agEofTerminals = [${grammar.eofTerminals.join(", ")}];
`;
}

const INSTALL = `
  #install({ depth, top }: AgStack): void {
    const engine = this.#engine;
    engine.depth = depth + top.length - 1;
    if (engine.depth >= engine.room) engine.grow(engine.depth, engine.position);
    top.slice(0, -1).forEach((state, index) => engine.states[depth + index] = state);
    engine.node = top.at(-1)!;
  }`;

function backtrackText({ needs }: Plan): string {
  const restoreStarts = `
    for (let at = engine.journalLength; (at -= 3) >= this.#journalLength;) {
      engine.starts[engine.journal[at]!] = engine.journal[at + 2]!;
    }`;
  return `
  #node = 0;
  #depth = 0;
  #journalLength = 0;

  /** What has been done up to here cannot be undone. */
  commit(node: number, depth: number): void {
    this.#node = node;
    this.#depth = depth;
    this.#journalLength = this.#engine.journalLength;
  }

  /** Undoes the reductions that the offending input caused. */
  #backtrack(): void {
    const engine = this.#engine;
${when(needs.starts, restoreStarts)}
    this.#install(agStackAt(engine, this.#node, this.#depth, this.#journalLength));
  }`;
}

function errorTokenText({ grammar }: Plan): string {
  const backtrack = `
    if (agAction(engine.node, AG_ERROR) <= 0) {
      this.#backtrack();
      this.phase = "discard";
      agRun(engine, 0);
      this.#install(agStackAt(engine, engine.node, engine.depth, engine.journalLength));
    }`;
  return `
  /** After an error: discard a character if nothing else would change, shift the error token, discard, and parse. */
  phase: "stuck" | "shift" | "discard" | "parse" = "parse";
  /** What \`$fail\` threw. */
  failure: ParseError | undefined;
  #errorPosition = -1;
  #errorDepth = 0;

  parse(): void {
    const engine = this.#engine;
    while (this.#resume()) {
      const parsing = this.phase === "parse";
      try {
        if (!agRun(engine, parsing ? engine.input.limit : 0)) this.#afterSyntaxError();
        else if (parsing) return;
      } catch (error) {
        if (this.failure === undefined || error !== this.failure) throw error;
        this.failure = undefined;
        this.#report(error as ParseError);
        engine.node = engine.states[engine.depth]!;
        this.#unwind();
      }
    }
  }

  /** The engine's column while it recovers. */
  supply(): number {
    if (this.phase !== "shift") return 1;
    this.phase = "discard";
    return AG_ERROR;
  }

  #afterSyntaxError(): void {
    const engine = this.#engine;
    if (engine.position !== this.#errorPosition) this.#report(agSyntaxError(engine));
${when(grammar.settings.backtrack, backtrack)}
    this.#unwind();
  }

  /** Pops the stack until the error token can be shifted. */
  #unwind(): void {
    const engine = this.#engine;
    // Disregarded text only hides the state after a token that is complete.
    const skipping = AG_SKIP_RULES.includes(~agAction(engine.node, AG_ERROR)) &&
      agTry(engine.states, { depth: engine.depth, top: [engine.node] }, () => AG_ERROR).action > 0;
    while (!skipping && agAction(engine.node, AG_ERROR) <= 0) {
      if (engine.depth === 0) throw this.error;
      engine.node = engine.states[--engine.depth]!;
    }
    this.phase = engine.position === this.#errorPosition && engine.depth >= this.#errorDepth ? "stuck" : "shift";
    this.#errorPosition = engine.position;
    this.#errorDepth = engine.depth;
  }

  /** Whether the engine can run. */
  #resume(): boolean {
    const engine = this.#engine;
    if (this.phase === "stuck") {
      if (!this.#discard()) return false;
      this.#errorPosition = engine.position;
      this.phase = "shift";
    }
    while (this.phase === "discard") {
      if (this.#isEnd(engine.position) && !engine.input.ended) return false;
      const state = AG_STATES[engine.node]!;
      const terminal = this.#lookahead(state, engine.position);
      if (AG_RESUME_CHECKS[AG_RESUME_BASES[state]! + terminal] === terminal) this.phase = "parse";
      else this.#discard();
    }
    return true;
  }`;
}

function resynchText({ grammar, needs }: Plan): string {
  return `
  /** While input is being discarded: the stacks on which the parse might go on, innermost first. */
  #candidates: AgStack[] | undefined;
  /** The depth at which the parse went on, until it has reduced its way below. Errors up to then are not reported. */
  #resumedDepth = -1;

  /** From the first error on, this takes the engine's place and calls no procedure. */
  parse(): void {
    const engine = this.#engine;
    if (this.error === undefined) {
      if (agRun(engine, engine.input.limit)) return;
      this.#report(agSyntaxError(engine));
      ${when(grammar.settings.backtrack, "this.#backtrack();")}
      this.#listCandidates();
    }
    while (this.#resume() && (engine.input.ended || !this.#isEnd(engine.position))) {
      const { position, node, depth } = engine;
      const supplied = this.#isEnd(position) ? engine.supply() : undefined;
      const stack = { depth, top: [node] };
      const trial = supplied === undefined ? this.#try(stack, position) : agTry(engine.states, stack, () => supplied);
      if (trial.action === -1 && supplied !== undefined) return;
      if (trial.action > 0) {
        if (trial.depth < this.#resumedDepth) this.#resumedDepth = -1;
        this.#shift(trial);
      } else this.#afterError(agTry(engine.states, stack, () => -1).depth < this.#resumedDepth);
    }
  }

  #afterError(closed: boolean): void {
    const engine = this.#engine;
    if (closed || this.#resumedDepth < 0) {
      engine.shiftedNode = engine.node;
      engine.shiftedDepth = engine.depth;
      engine.journalLength = 0;
      this.#report(agSyntaxError(engine));
    } else engine.node = engine.states[engine.depth = this.#resumedDepth]!;
    this.#listCandidates();
  }

  #try(stack: AgStack, position: number): AgStack & { action: number } {
    return agTry(this.#engine.states, stack, (state) => this.#lookahead(state, position));
  }

  /** The position after what a trial would shift. */
  #past(${needs.keywords ? "{ top }" : "_trial"}: AgStack, position: number): number {
    if (this.#isEnd(position)) return position;
    ${when(needs.keywords, "const length = AG_LENGTHS[this.#lookahead(top.at(-1)!, position)]!;")}
    return ${needs.keywords ? "length > 0 ? position + length : " : ""}this.#after(position);
  }

  #shift(trial: AgStack & { action: number }): void {
    this.#engine.position = this.#past(trial, this.#engine.position);
    this.#install({ depth: trial.depth, top: [...trial.top, trial.action] });
  }

  /** The stack as it is, then as it would be if each token in progress were complete. */
  #listCandidates(): void {
    const engine = this.#engine;
    this.#install(agTry(engine.states, { depth: engine.depth, top: [engine.node] }, () => -1));
    const byState = new Map([[engine.node, { depth: engine.depth, top: [engine.node] }]]);
    for (let { depth, node: state } = engine; depth > 0;) {
      const token = AG_FRAME_TOKENS[state]!;
      depth -= AG_FRAME_DEPTHS[state] || 1;
      state = engine.states[depth]!;
      const after = token > 0 ? agGoto(state, token) : 0;
      if (after > 0 && !byState.has(after)) byState.set(after, { depth, top: [state, after] });
    }
    this.#candidates = [...byState.values()];
  }

  /** Discards input until a candidate can shift it. Returns false to wait for more. */
  #resume(): boolean {
    const engine = this.#engine;
    for (let candidates; (candidates = this.#candidates);) {
      const { position, input } = engine;
      const fits = (at: number) => (stack: AgStack): boolean => this.#try(stack, at).action > 0;
      const isEof = this.#isEnd(position) || agEofTerminals.includes(this.#lookahead(engine.node, position));
      const chosen = isEof ? -1 : candidates.findIndex(fits(position));
      if (chosen < 0) {
        if (!this.#discard()) return false;
        continue;
      }
      const trial = this.#try(candidates[chosen]!, position);
      const next = this.#past(trial, position);
      if (this.#isEnd(next) && !input.ended) return false;
      // If the token after this one suits a candidate further in, this one was part of the mistake.
      if (!this.#isEnd(next) && candidates.slice(0, chosen).some(fits(next))) engine.position = next;
      else {
        this.#shift(trial);
        this.#resumedDepth = engine.depth - 1;
        this.#candidates = undefined;
      }
    }
    return true;
  }`;
}
