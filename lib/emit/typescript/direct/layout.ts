/**
 * Prints blocks that jump to each other, in a language without `goto`. They stand in an order in which most jumps go
 * forward, and each comes right after the end of a labelled statement, so that `break` reaches it. A jump backward goes
 * round a loop and through a switch, which is also the way in.
 */
import { fillLines, wrap } from "../literals.ts";
import { type Block, type BlockStatement, labelsIn } from "./block.ts";

const LONGEST_LINE = 110;

/** The inside of the loop, which starts at the block whose number in `entries` is the value of the variable `block`. */
export function layOut(
  blocks: ReadonlyMap<string, Block>,
  entries: ReadonlyMap<string, number>,
  variables: ReadonlySet<string>,
): string {
  const order = reversePostorder(blocks);
  const places = new Map(order.map((label, place) => [label, place]));
  const cases = new Map(entries);
  const labelled = new Set(entries.keys());

  const print = (block: Block, place: number): string[] => block.flatMap((statement) => linesOf(statement, place));
  const linesOf = (statement: BlockStatement, place: number): string[] => {
    if (typeof statement === "string") return [statement];
    switch (statement.kind) {
      case "push":
        return [...statement.withStart ? ["starts[depth] = base + at;"] : [], `states[depth++] = ${statement.state};`];
      case "reset":
        return variables.has(statement.variable) ? [`${statement.variable} = ${statement.value};`] : [];
      case "leave":
        return ["break leave;"];
      case "jump": {
        const { label } = statement;
        labelled.add(label);
        if (places.get(label)! > place) return [`break ${label};`];
        if (!cases.has(label)) cases.set(label, ~(cases.size - entries.size));
        return [`block = ${cases.get(label)};`, "continue;"];
      }
      case "if":
        return conditional(statement.condition, print(statement.then, place));
      case "switch": {
        const lines = statement.branches.flatMap(({ values, then }) =>
          fillLines([...values.map((value) => `case ${value}:`), ...print(then, place)], "  ")
        );
        return lines.length === 0 ? [] : [`switch (${statement.subject}) {`, ...lines, "}"];
      }
    }
  };
  const bodies = order.map((label, place) => {
    const block = blocks.get(label)!;
    const last = block.at(-1)!;
    const fallsThrough = typeof last !== "string" && last.kind === "jump" && last.label === order[place + 1];
    return print(fallsThrough ? block.slice(0, -1) : block, place).map((line) => `    ${line}\n`).join("");
  });

  const openings = order.filter((label) => labelled.has(label)).reverse().map((label) => `${label}: {`);
  const ways = [...cases].map(([label, number]) => `case ${number}: break ${label};`);
  const code = order.map((label, place) => (labelled.has(label) ? `  } // ${label}\n` : "") + bodies[place]);
  return `${wrap(openings, "  ")}
    switch (block) {
${wrap(ways, "      ")}
      default: break leave;
    }
${code.join("")}`;
}

function conditional(condition: string, lines: readonly string[]): string[] {
  const short = `if (${condition}) ${lines.length === 1 ? lines[0] : `{ ${lines.join(" ")} }`}`;
  return short.length <= LONGEST_LINE ? [short] : [`if (${condition}) {`, ...lines.map((line) => `  ${line}`), "}"];
}

/** A block's last jump is followed last, so that its target can come next and needs none. */
function reversePostorder(blocks: ReadonlyMap<string, Block>): string[] {
  const seen = new Set<string>();
  const finished: string[] = [];
  const visit = (label: string): void => {
    if (seen.has(label)) return;
    seen.add(label);
    labelsIn(blocks.get(label)!).forEach(visit);
    finished.push(label);
  };
  for (const label of blocks.keys()) visit(label);
  return finished.reverse();
}
