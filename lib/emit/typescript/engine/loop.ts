/** The text of the engine class: the state of one parse, and the loop in which nearly all its time is spent. */
import { DEEPEST } from "../../../tables/regular.ts";
import { when } from "../../output.ts";
import { NOTE_SKIP } from "../actions.ts";
import { isVoid, START_USE } from "../needs.ts";
import type { Plan } from "../plan.ts";
import { stepAt } from "./lookups.ts";
import { ruleMembersText } from "./rules.ts";

/** Past this many characters of a run, a regular expression makes up for the cost of starting it. */
const SHORT_RUN = 12;

export function loopText(plan: Plan): string {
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
  states = new Int32Array(0);
  ${when(needs.starts, "starts = new Float64Array(0);")}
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
    this.#feed(chunk, true);
    return ${needs.recovery === "resynch" ? `this.recovery.error ? undefined : ${value}` : value};
  }

  #feed(chunk: string | Uint8Array | AgToken, last: boolean): void {
    if (this.#refusal) throw this.#refusal.error;
    if (this.input.ended) throw new Error("The input has already ended");
    try {
      this.input.add(chunk, last);
      ${
    recovers ? "this.recovery.parse();" : "if (!this.run(this.input.limit)) throw this.report(agSyntaxError(this));"
  }
    } catch (error) {
      this.#refusal = { error };
      throw error;
    }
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
    const size = this.room + ${DEEPEST};
    const { states${needs.starts ? ", starts" : ""}, values } = this;
    (this.states = new Int32Array(size)).set(states);
    ${when(needs.starts, "(this.starts = new Float64Array(size)).set(starts);")}
    while (values.length < size) values.push(undefined);
  }

  /** Notes an entry that is about to be overwritten. */
  save(slot: number): void {
    this.journal[this.journalLength++] = slot;
    this.journal[this.journalLength++] = this.states[slot]!;
    ${when(needs.starts, "this.journal[this.journalLength++] = this.starts[slot]!;")}
  }
${ruleMembersText(plan)}
${runText(plan)}
}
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

function runText(plan: Plan): string {
  const { needs, actions } = plan;
  const backtracks = needs.recovery !== "none" && plan.grammar.settings.backtrack;
  const stacks = needs.starts ? "states, starts, room" : "states, room";
  const mustSave = backtracks ? "" : "if (depth < this.shiftedDepth) ";
  const commits = needs.trimmed.size > 0 ? `action > ${NOTE_SKIP}` : "action > 0";
  const goto = "AG_GOTOS[AG_GOTO_BASES[states[slot]!]! + ~target]!";
  const value = `${needs.keywords ? "keyword > 0 ? AG_KEYWORDS[keyword] : " : ""}this.#valueAt(base + at, code)`;
  return `  /** Parses the text up to the index \`limit\`. Returns false at a syntax error. */
  run(limit: number): boolean {
    const { input${needs.terminalValues || actions.text ? ", values" : ""} } = this;
    const { text, base } = input;
    let { node, depth, ${stacks} } = this;
    let at = this.position - base;
    for (;;) {
      let code: number;
      let column: number;
      let next: number;
      let step: number;

      // Within lexemes and disregarded text, run as a finite automaton.
      for (;;) {
        if (at < limit) {
          code = text.charCodeAt(at);
          next = at + 1;
          if (code < 256) column = AG_COLUMNS[code]!;
          else {
            code = text.codePointAt(at)!;
            column = input.columnAt(base + at, code);
            if (code > 0xffff) next++;
          }
        } else {
          code = AG_EOF_CODE;
          column = this.supply();
          next = at;
        }
        step = ${stepAt(plan, "node", "column")};
        if (step >= AG_SHIFT) break;
        at = next;
        if (step === node) {
          const stop = Math.min(at + ${SHORT_RUN}, limit);
          while (at < stop && (code = text.charCodeAt(at)) < 256 && ${
    stepAt(plan, "node", "AG_COLUMNS[code]!")
  } === node) at++;
          if (at < limit && (at === stop || code >= 256)) {
            const pattern = AG_PATTERNS[AG_RUNS[node]!]!;
            pattern.lastIndex = at;
            if (pattern.test(text)) at = pattern.lastIndex;
          }
        }
        node = step;
      }
      this.shiftedNode = node;
      this.shiftedDepth = depth;
      this.journalLength = 0;
      ${when(backtracks, "this.recovery.commit(node, depth);")}

      // Take steps until one consumes the lookahead.
      ${when(needs.keywords, "let longest = -1;")}
      for (;; step = ${stepAt(plan, "node", "column")}) {
        if (depth >= room) {
          this.grow(depth, base + at);
          ({ ${stacks} } = this);
        }
${when(needs.keywords, keywordText(plan))}
        if (step < AG_REDUCE) {
          if (step >= AG_SHIFT) {
            step -= AG_SHIFT;
            ${when(needs.terminalValues, `values[depth] = ${value};`)}
            ${when(needs.starts, "starts[depth] = base + at;")}
            states[depth++] = node;
          }
          node = step;
          at = ${needs.keywords ? "keyword > 0 ? at + AG_LENGTHS[keyword]! : next" : "next"};
          break;
        } else if (step < AG_JUMP) {
          const reduction = 3 * (step - AG_REDUCE);
          const slot = depth - AG_REDUCTIONS[reduction]!;
          if (slot === depth) {
            ${mustSave}this.save(slot);
            ${when(needs.starts, "starts[slot] = base + at;")}
            states[slot] = node;
          }
          depth = slot + 1;
          ${when(actions.text, "const action = AG_REDUCTIONS[reduction + 1]!;")}
          ${when(actions.text, "if (action > 0) agAct(action, this, values, slot, base + at);")}
          const target = AG_REDUCTIONS[reduction + 2]!;
          node = target < 0 ? ${goto} : target${needs.choices ? " || this.node" : ""};
          ${when(backtracks && actions.text, `if (${commits}) this.recovery.commit(node, depth);`)}
        } else if (step < AG_WRITE) {
          node = step - AG_JUMP;
        } else if (step === AG_WRITE) {
          for (let index = AG_UNWRITTEN[node]!, count = AG_UNWRITTEN[index]!; count > 0; count--) {
            ${mustSave}this.save(depth);
            states[depth++] = AG_UNWRITTEN[++index]!;
          }
          node = AG_STATES[node]!;
        } else {
          this.position = base + at;
          this.node = node;
          this.depth = depth;
          return step === AG_WAIT || (step === AG_ACCEPT && at >= limit);
        }
      }
    }
  }${valueText(plan)}`;
}

function keywordText(plan: Plan): string {
  return `
        let keyword = 0;
        if (step >= AG_KEYWORD) {
          if (longest < 0) longest = agKeywordAt(text, at, true);
          keyword = agKeywordIn(AG_STATES[node]!, longest);
          step = keyword > 0 ? ${stepAt(plan, "node", "keyword")} : AG_FALLBACKS[step - AG_KEYWORD]!;
        }`;
}

function valueText({ grammar, needs }: Plan): string {
  if (!needs.terminalValues) return "";
  const asValue = (code: string): string =>
    grammar.settings.defaultInputType === "string" ? `${code} < 0 ? "" : String.fromCodePoint(${code})` : code;
  return `

  #valueAt(position: number, code: number): unknown {
    const token = code === agStandIn ? this.input.tokens.get(position) : undefined;
    if (token?.value !== undefined) return token.value;
    const own = token?.code ?? code;
    return ${asValue("own")};
  }`;
}
