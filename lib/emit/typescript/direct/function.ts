/** The function around a parser's direct code, and its tables. */
import { buildMachine } from "../../../tables/optimize.ts";
import { packLists } from "../../../tables/pack.ts";
import type { Linker } from "../linker.ts";
import { collection, literal, quote, typedArray } from "../literals.ts";
import type { ModulePlan } from "../plan.ts";
import { writeBlocks } from "./blocks.ts";
import { layOut } from "./layout.ts";
import { findRuns } from "./runs.ts";

/** V8 does not optimize a function with much more source text. */
const MOST_TEXT = 100_000;

/** The text that declares `agFastPath` as direct code, unless that would be too large or take no step. */
export function directText(plan: ModulePlan, linker: Linker): string | undefined {
  const machine = buildMachine(plan.automaton, plan.needs.effects);
  const runs = findRuns(machine);
  const code = writeBlocks({ ...plan, machine, runs }, linker);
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
  const patterns = (): string =>
    `\nconst AG_PATTERNS = ${linker.use("compilePatterns")}(${collection("[", runs.patterns.map(quote), "]")});\n`;
  const stacks = packLists(machine.nodes.map(({ unwritten, state }) => [...unwritten, state]));
  const path = [literal(stacks, linker), literal([...code.entries.values()], linker), "agDirect"];
  return `${sets.length > 0 ? table : ""}${variables.has("stop") ? patterns() : ""}
/**
 * The common steps as straight code. At anything else it leaves, and the plain parser goes on. A \`break\` stands for
 * a jump to the block that has its label as a comment.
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

const agFastPath = ${linker.use("directPath")}(${path.join(", ")});
`;
}
