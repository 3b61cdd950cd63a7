/**
 * What each engine does with the inputs of many grammars, to the end of the input. A subject is `{ source, inputs }`,
 * whose procedures are all `note(NUMBER)`. A log is `{ notes, errors, accepted }`, with errors as `LINE:COLUMN`.
 *
 * GRAMMARS and SEED in the environment ask for more or other grammars. SANITIZE turns the sanitizers on.
 */
import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { readInput } from "../../lib/run/input.ts";
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { programOf } from "../../lib/run/program.ts";
import { run as runEngine } from "../../lib/runtime/engine.ts";
import { createEngine } from "../../lib/runtime/state.ts";
import { generateC, SANITIZE } from "./c_compilers.ts";
import { automatonOf } from "./case_runner.ts";
import { inTemporaryFolder, mapInParallel, outputOf, writeFiles } from "./programs.ts";
import { load } from "./typescript_modules.ts";

export const GRAMMARS = Number(Deno.env.get("GRAMMARS") ?? 0);
export const FIRST_SEED = 10_000 * Number(Deno.env.get("SEED") ?? 0);

const placeOf = ({ line, column }) => `${line}:${column}`;

export function interpreterLogs({ source, inputs }) {
  const automaton = automatonOf(source, { target: "typescript" });
  const interpreter = createInterpreter(automaton);
  const program = programOf(automaton, false);
  return inputs.map((text) => {
    const errors = (interpreter.parse(text, { tree: false }).errors ?? []).map(placeOf);
    // The interpreter runs no procedure, so its tables are played again with a hook in their place.
    const notes = [];
    const act = (rule) => notes.push(...automaton.grammar.rules[rule].procedure?.code.text.match(/\d+/) ?? []);
    const refusal = new Error();
    const host = { describe: (_, { kind }) => Object.assign(refusal, { kind }), onError: () => {} };
    try {
      runEngine(createEngine({ ...program.language, act }, host, readInput(program, text).units));
      return { notes: notes.join(" "), errors, accepted: true };
    } catch (thrown) {
      if (thrown !== refusal) throw thrown;
      return { notes: notes.join(" "), errors, accepted: refusal.kind === "depth" && "depth" };
    }
  });
}

/** Each input goes in whole, unit by unit, and cut in two at every place. All must give the same log. */
export async function typeScriptLogs({ source, inputs }, index) {
  const { Parser, ParseError } = await load(source, { set: index % 4 === 3 ? ["traditional engine"] : [] });
  const logOf = (chunks) => {
    const [notes, errors] = [[], []];
    globalThis.note = (number) => void notes.push(number);
    try {
      const parser = new Parser({ onError: (error) => errors.push(placeOf(error)) });
      for (const chunk of chunks) parser.push(chunk);
      parser.end();
      return { notes: notes.join(" "), errors, accepted: true };
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) {
        throw new Error(`${JSON.stringify(chunks)} in\n${source}`, { cause: thrown });
      }
      return { notes: notes.join(" "), errors, accepted: false };
    }
  };
  return inputs.map((text) => {
    const whole = logOf([text]);
    const cuts = Array.from({ length: text.length - 1 }, (_, at) => [text.slice(0, at + 1), text.slice(at + 1)]);
    for (const chunks of [...cuts, [...text]]) {
      const log = logOf(chunks);
      if (JSON.stringify(log) !== JSON.stringify(whole)) return { accepted: "depends on the cut", chunks, whole, log };
    }
    return whole;
  });
}

/** Taken in turn. An event driven parser meets every split of its input. */
const C_VARIANTS = [
  ["event driven"],
  ["pointer input", "pointer limit"],
  [],
  ["event driven", "traditional engine"],
  ["pointer input", "pointer limit", "small parser"],
];

const HARNESS = `#include <stdio.h>
#include <stdlib.h>
extern const unsigned char *cursor, *end;
extern long blocks;
#define note(number) printf("%d ", number)
#define SYNTAX_ERROR printf("%d:%d ", PCB.line, PCB.column)
#define GET_INPUT (PCB.input_code = cursor < end ? *cursor++ : -1)
#define AG_MALLOC(size) (blocks++, malloc(size))
#define AG_FREE(block) (blocks--, free(block))
`;

/** The logs of all subjects, from one program. A parse that leaves memory allocated fails the test. */
export function cLogs(subjects) {
  return inTemporaryFolder(async (folder) => {
    const flags = ["-pipe", ...Deno.env.get("SANITIZE") ? SANITIZE : []];
    const names = subjects.map((_, index) => `p${index}`);
    const main = `#include "harness.h"
const unsigned char *cursor, *end;
long blocks;
int main(void) {\n${names.map((name) => `{ void play_${name}(void); play_${name}(); }`).join("\n")}\nreturn 0;\n}\n`;
    writeFiles(folder, [{ name: "harness.h", text: HARNESS }, { name: "main.c", text: main }]);
    await mapInParallel([...names.entries()], ([index, name]) => {
      const { source, inputs } = subjects[index];
      const set = ["~main program", "parser stack size = 1000", ...C_VARIANTS[index % C_VARIANTS.length]];
      const files = generateC(source, { file: `${name}.syn`, set });
      writeFiles(folder, [...files, { name: `play_${name}.c`, text: driverOf(name, set, inputs) }]);
      return outputOf("cc", [...flags, "-c", `play_${name}.c`], { cwd: folder });
    });
    await outputOf("cc", [...flags, "main.c", ...names.map((name) => `play_${name}.o`), "-o", "all"], { cwd: folder });
    const lines = (await outputOf(join(folder, "all"), [])).split("\n");
    return subjects.map(({ source, inputs }) =>
      lines.splice(0, inputs.length).map((line, index) => {
        const words = line.split(" ");
        const [exit, blocks] = words.splice(-2);
        assertEquals(blocks, "0", `blocks left allocated by ${JSON.stringify(inputs[index])} in\n${source}`);
        const { true: errors = [], false: notes = [] } = Object.groupBy(words, (word) => word.includes(":"));
        return { notes: notes.join(" "), errors, accepted: { 1: true, 2: false }[exit] ?? `exit ${exit}` };
      })
    );
  });
}

function driverOf(name, set, inputs) {
  const parse = set.includes("pointer input")
    ? `PCB.pointer = (unsigned char *) cursor; PCB.limit = (unsigned char *) end; ${name}();`
    : set.includes("event driven")
    ? `init_${name}(); while (PCB.exit_flag == AG_RUNNING_CODE) { GET_INPUT; ${name}(); }`
    : `${name}();`;
  return `#include "harness.h"
#include "${name}.c"
static const char *const inputs[] = { ${
    inputs.map((text) => JSON.stringify(text).replaceAll("?", "\\?")).join(",\n")
  } };
void play_${name}(void) {
  int index;
  for (index = 0; index < ${inputs.length}; index++) {
    cursor = (const unsigned char *) inputs[index];
    end = cursor + strlen(inputs[index]);
    ${parse}
    printf("%d %ld\\n", PCB.exit_flag, blocks);
  }
}
`;
}

/** Fails with the shortest input of each subject on which some engine's log is not the expected one. */
export function assertAgreement(subjects, expected, logsByEngine, view = (log) => log) {
  const reports = subjects.flatMap(({ source, inputs }, subject) =>
    inputs.flatMap((text, index) => {
      const wanted = expected[subject][index];
      const logs = Object.entries(logsByEngine).map(([engine, logs]) => [engine, view(logs[subject][index], wanted)]);
      const wrong = logs.filter(([, log]) => JSON.stringify(log) !== JSON.stringify(view(wanted, wanted)));
      const lines = [["expected", view(wanted, wanted)], ...wrong].map(([who, log]) =>
        `${who}: ${JSON.stringify(log)}`
      );
      return wrong.length > 0
        ? [{ text, report: `${source}\n#${subject} ${JSON.stringify(text)}\n${lines.join("\n")}` }]
        : [];
    }).sort((left, right) => left.text.length - right.text.length).slice(0, 1)
  );
  if (reports.length > 0) {
    throw new Error(`${reports.length} grammars:\n${reports.map(({ report }) => report).join("\n\n")}`);
  }
}
