/**
 * Lays out blocks that jump to each other, in a language without `goto`. They stand in an order in which most jumps go
 * forward, and each comes right after the end of a labelled statement, so that `break` reaches it. A jump backward goes
 * round a loop and through a switch, which is also the way in.
 */
import { groupBy } from "../../../collections.ts";
import { wrap } from "../literals.ts";

/** Lines of code, of which the last one leaves the block. */
export type Block = readonly string[];

const LONGEST_LINE = 110;
const JUMP = /\bgoto (\w+);/g;

export function jumpTo(label: string): string {
  return `goto ${label};`;
}

export function labelsIn(block: Block): string[] {
  return block.flatMap((line) => Array.from(line.matchAll(JUMP), ([, label]) => label!));
}

/** What is done for some values. */
export interface Branch {
  readonly values: readonly number[];
  readonly lines: Block;
}

/** One branch for all the values that have the same lines. */
export function branchesOf(values: readonly number[], linesOf: (value: number) => Block): Branch[] {
  return [...groupBy(values, (value) => linesOf(value).join("\n"))]
    .map(([text, group]) => ({ values: group, lines: text.split("\n") }));
}

export function conditional(condition: string, lines: Block): Block {
  const short = `if (${condition}) ${lines.length === 1 ? lines[0] : `{ ${lines.join(" ")} }`}`;
  return short.length <= LONGEST_LINE ? [short] : [`if (${condition}) {`, ...indented(lines), "}"];
}

export function switchOf(subject: string, branches: readonly Branch[]): Block {
  const cases = branches.flatMap(({ values, lines }) =>
    wrap([...values.map((value) => `case ${value}:`), ...lines], "").split("\n")
  );
  return cases.length === 0 ? [] : [`switch (${subject}) {`, ...indented(cases), "}"];
}

function indented(lines: Block): Block {
  return lines.map((line) => `  ${line}`);
}

/** The loop, which starts at the block whose number in `entries` is the value of the variable `block`. */
export function layOut(blocks: ReadonlyMap<string, Block>, entries: ReadonlyMap<string, number>): string {
  const order = reversePostorder(blocks);
  const places = new Map(order.map((label, place) => [label, place]));
  const cases = new Map(entries);
  const labelled = new Set(entries.keys());
  const spell = (target: string, from: number, isAlone: boolean): string => {
    labelled.add(target);
    if (places.get(target)! > from) return `break ${target};`;
    if (!cases.has(target)) cases.set(target, ~(cases.size - entries.size));
    const statements = `block = ${cases.get(target)}; continue;`;
    return isAlone ? `{ ${statements} }` : statements;
  };
  const bodies = order.map((label, place) =>
    blocks.get(label)!.filter((line) => line !== jumpTo(order[place + 1]!))
      .map((line) => `    ${line.replace(JUMP, (_, target, at) => spell(target, place, line[at - 2] === ")"))}\n`).join(
        "",
      )
  );

  const openings = order.filter((label) => labelled.has(label)).reverse().map((label) => `${label}: {`);
  const ways = [...cases].map(([label, number]) => `case ${number}: break ${label};`);
  const code = order.map((label, place) => (labelled.has(label) ? `  } // ${label}\n` : "") + bodies[place]);
  return `${wrap(openings, "  ")}\n    switch (block) {\n${wrap(ways, "      ")}\n      default: return;\n    }\n${
    code.join("")
  }`;
}

/** From the first block. A block's last jump is followed last, so that its target can come next and needs none. */
function reversePostorder(blocks: ReadonlyMap<string, Block>): string[] {
  const seen = new Set<string>();
  const finished: string[] = [];
  const visit = (label: string): void => {
    if (seen.has(label)) return;
    seen.add(label);
    labelsIn(blocks.get(label)!).forEach(visit);
    finished.push(label);
  };
  visit([...blocks.keys()][0]!);
  return finished.reverse();
}
