/** The text of the function around a parser's direct code. */
import { DEEPEST } from "../../../tables/regular.ts";
import { when } from "../../output.ts";
import { marksLocally } from "../direct/statements.ts";
import type { Plan } from "../plan.ts";

const OPEN_MARK = `// The node and the depth after the latest input was consumed, and the journal's length.
  let marked = node;
  let floor = depth;
  let saved = 0;`;

const CLOSE_MARK = `engine.mark(marked, floor);
  engine.journalLength = saved;`;

export function raceText({ direct, needs }: Plan): string {
  if (!direct) return "";
  const { body } = direct;
  const uses = (name: string): boolean => new RegExp(`(?<![.\\w])${name}\\b`).test(body);
  const declare = (name: string): string =>
    new RegExp(`\\b${name}( -?= |\\+\\+)`).test(body) ? `let ${name}` : `const ${name}`;
  return `
/**
 * The common steps as straight code. It leaves at anything else, and the tables go on from there. A \`break\` stands
 * for a jump to the block that has its label as a comment.
 */
function agRace(engine: AgEngine, end: number): void {
  const { ${["input", ...["states", "starts", "values"].filter(uses)].join(", ")} } = engine;
  const { base } = input;
  const text = \`\${input.text}\`;
  const limit = end | 0;
  ${declare("block")} = engine.node | 0;
  let node = block;
  ${declare("depth")} = engine.depth | 0;
  let at = engine.position - base | 0;
  // With this type, a test in one block does not narrow the variable for the next.
  let code: number & Record<never, never> = 0;
  ${when(uses("stop"), "let stop = 0;")}
  ${when(uses("longest"), "let longest = -1;")}
  ${when(marksLocally(needs), OPEN_MARK)}
  if (depth + ${DEEPEST} >= engine.room) engine.grow(depth, base + at);
  ${when(uses("room"), `const room = engine.room - ${DEEPEST} | 0;`)}
  leave: for (;;) {
${body}  }
  ${when(marksLocally(needs), CLOSE_MARK)}
  engine.stopAt(base + at, node, depth);
}
`;
}
