/** The text of the loop in which a parser spends nearly all its time. */
import { when } from "../../output.ts";
import { actionsText } from "../actions.ts";
import { commitOf, saveOf, TERMINAL_VALUE } from "../direct/statements.ts";
import type { Plan } from "../plan.ts";
import { SHORT_RUN } from "../runs.ts";
import { stepAt } from "./lookups.ts";

export function loopText(plan: Plan): string {
  const { needs, direct, actions } = plan;
  const taking = tablesText(plan);
  const uses = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(taking);
  return `
/** Parses the text up to the index \`end\`. Returns false at a syntax error. */
function agRun(engine: AgEngine, end: number): boolean {
  const { input, ${["states", ...["starts", "values"].filter(uses)].join(", ")} } = engine;
  const { base } = input;
  // These conversions change nothing, but spare the compiled loop a test of the type at every use.
  const text = \`\${input.text}\`;
  const limit = end | 0;
  let node = engine.node | 0;
  let depth = engine.depth | 0;
  let at = engine.position - base | 0;
  ${when(uses("runEnd"), "let run = 0;\n  let runEnd = 0;")}
  reading: for (;;) {
${when(uses("runEnd"), PASS_RUN)}
    engine.mark(node, depth);
${when(direct, RACE)}
    let code = AG_EOF_CODE;
    let column: number;
    let after = at;
    if (at >= limit) column = engine.supply() | 0;
    else if ((code = text.charCodeAt(after++)) < 256) column = AG_COLUMNS[code]!;
    else {
      code = text.codePointAt(at)! | 0;
      column = input.columnAt(base + at, code) | 0;
      if (code > 0xffff) after++;
    }
    ${when(needs.keywords, "let longest = -1;")}

    // Take steps until one consumes the lookahead.
    for (;;) {
      if (depth >= engine.room) engine.grow(depth, base + at);
      ${needs.keywords ? "let" : "const"} step = ${stepAt(plan, "node", "column")};
      ${needs.keywords ? "let" : "const"} next = after;
${when(needs.keywords, keywordText(plan))}
${taking}
      if (step !== AG_WRITE_STEP) {
        engine.stopAt(base + at, node, depth);
        return step === AG_WAIT_STEP || (step === AG_ACCEPT_STEP && at >= limit);
      }
      for (let index = AG_UNWRITTEN[node]!, count = AG_UNWRITTEN[index]!; count > 0; count--) {
        ${saveOf(needs)}
        states[depth++] = AG_UNWRITTEN[++index]!;
      }
      node = AG_STATES[node]!;
    }
  }
}
${when(uses("runEnd"), SKIP_RUN)}
${when(uses("agAct"), `\n${actionsText(actions)}`)}
`;
}

function keywordText(plan: Plan): string {
  return `
      let keyword = 0;
      if (step < AG_MOVE_STEP && step >= AG_KEYWORD_STEP) {
        if (longest < 0) longest = agKeywordFrom(AG_TRIE_FIRSTS[column]!, text, after, true) | 0;
        keyword = agKeywordIn(AG_STATES[node]!, longest) | 0;
        step = keyword > 0 ? ${stepAt(plan, "node", "keyword")} : AG_FALLBACKS[step - AG_KEYWORD_STEP]!;
        if (keyword > 0) next = at + AG_LENGTHS[keyword]!;
      }`;
}

function tablesText(plan: Plan): string {
  const { needs, actions } = plan;
  const value = `${needs.keywords ? "keyword > 0 ? AG_KEYWORDS[keyword] : " : ""}${TERMINAL_VALUE}`;
  const acts = actions.statements.length > 1;
  return `      if (step >= AG_REDUCE_STEP) {
        const reduction = 3 * (step - AG_REDUCE_STEP);
        const slot = depth - AG_REDUCTIONS[reduction]!;
        if (slot === depth) {
          ${saveOf(needs)}
          ${when(needs.starts, "starts[slot] = base + at;")}
          states[slot] = node;
        }
        depth = slot + 1;
        ${when(acts, "const action = AG_REDUCTIONS[reduction + 1]!;")}
        ${when(acts, "if (action > 0) agAct(action, engine, values, slot, base + at);")}
        const target = AG_REDUCTIONS[reduction + 2]!;
        node = target < 0 ? AG_GOTOS[AG_GOTO_BASES[states[slot]!]! + ~target]! : target${
    needs.choices ? " || engine.node" : ""
  };
        ${when(needs.backtracks && acts, `if (action > ${actions.harmless}) ${commitOf("node")}`)}
        continue;
      }
      if (step >= AG_JUMP_STEP) {
        node = step - AG_JUMP_STEP;
        continue;
      }
      if (step >= AG_SHIFT_STEP) {
        ${when(needs.terminalValues, `values[depth] = ${value};`)}
        ${when(needs.starts, "starts[depth] = base + at;")}
        states[depth++] = node;
        node = step - AG_SHIFT_STEP;
        at = next;
        continue reading;
      }
      if (step >= AG_MOVE_STEP) {
        node = step - AG_MOVE_STEP;
        at = next;
        ${when(plan.runs.patterns.length > 1, "run = AG_RUNS[node]!, runEnd = AG_RUN_ENDS[node]!;")}
        continue reading;
      }`;
}

const RACE = `
    if (at < limit && text.charCodeAt(at) < 256) {
      engine.stopAt(base + at, node, depth);
      agRace(engine, limit);
      node = engine.node | 0;
      depth = engine.depth | 0;
      at = engine.position - base | 0;
    }`;

const SKIP_RUN = `

/** By pattern and code, up to 255: 1 if the pattern takes that character. */
const agInRun = new Uint8Array(AG_PATTERNS.length << 8).map((_, index) => {
  const pattern = AG_PATTERNS[index >> 8]!;
  pattern.lastIndex = 0;
  return pattern.exec(String.fromCharCode(index & 255))![0].length;
});

function agPassLongRun(text: string, from: number, run: number): number {
  const pattern = AG_PATTERNS[run]!;
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}`;

const PASS_RUN = `
    if (run > 0) {
      const from = at;
      const stop = Math.min(at + ${SHORT_RUN}, limit);
      let unit = 0;
      while (at < stop && (unit = text.charCodeAt(at)) < 256 && agInRun[run << 8 | unit] !== 0) at++;
      if (at > from) node = runEnd;
      if ((at === stop || unit > 255) && node === runEnd && at < limit) at = agPassLongRun(text, at, run) | 0;
      run = 0;
    }`;
