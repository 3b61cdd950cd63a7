/** The function around a parser's direct code. */
import { isOptimized } from "../../../tables/optimize.ts";
import type { Linker } from "../linker.ts";
import { typedArray } from "../literals.ts";
import type { ModulePlan } from "../plan.ts";
import { writeBlocks } from "./blocks.ts";
import { layOut } from "./layout.ts";

/** V8 does not optimize a function with much more source text. */
const MOST_TEXT = 100_000;

/** The text of `agDirect` and its table, unless the parser is to have none. */
export function directFunction(plan: ModulePlan, linker: Linker): string | undefined {
  const { automaton, grammar } = plan;
  if (!isOptimized(automaton) || grammar.tokenInput || grammar.settings.smallParser) return undefined;
  const code = writeBlocks(plan, linker);
  const body = code && layOut(code.blocks, code.entries, code.variables);
  if (!code || body!.length > MOST_TEXT) return undefined;
  const { variables, sets } = code;
  const members = ["states", "starts", "values"].filter((name) => variables.has(name));
  const optional = { stop: "let stop = 0;", longest: "let longest = -1;", room: "const room = engine.room | 0;" };
  const numbers = ["block", "depth", "at", "limit"].map((name) => name + linker.typed(": number"));
  const locals = Object.entries(optional).map(([name, line]) => variables.has(name) ? `  ${line}\n` : "");
  const table = `\n/** By code, up to 255: a bit for each set that it is in. */\nconst AG_SETS = ${
    typedArray(sets)
  };\n`;
  return `${sets.length > 0 ? table : ""}
/**
 * The common steps as straight code. It leaves at anything else, and the tables go on from there. A \`break\` stands
 * for a jump to the block that has its label as a comment.
 */
function agDirect(engine${linker.annotation("Engine")}, ${numbers.join(", ")})${linker.typed(": void")} {
  const { ${["input", ...members].join(", ")} } = engine;
  const { base } = input;
  const text = \`\${input.text}\`;
  block |= 0;
  depth |= 0;
  at |= 0;
  limit |= 0;
  let node = block;
${linker.typed("  // With this type, a test in one block does not narrow the variable for the next.\n")}  let code${
    linker.typed(": number & Record<never, never>")
  } = 0;
${locals.join("")}  // The mark and the journal's length.
  let marked = node;
  let floor = depth;
  let saved = 0;
  leave: for (;;) {
${body}  }
  engine.markState = marked;
  engine.markDepth = floor;
  engine.journalLength = saved;
  engine.state = node;
  engine.depth = depth;
  engine.position = base + at;
}
`;
}
