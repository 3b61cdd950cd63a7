/** What the interpreter makes of sampled and mutated sentences, and generated parsers that tell the same about them. */
import { join } from "@std/path";
import { emitC } from "../../lib/emit/c/emit.ts";
import { emitTypeScript } from "../../lib/emit/typescript/emit.ts";
import { createRandom } from "../../lib/random.ts";
import { finish } from "../../lib/run/snapshots.ts";
import { failureAt } from "../../lib/run/failure.ts";
import { readInput } from "../../lib/run/input.ts";
import { programOf } from "../../lib/run/program.ts";
import { sampleSentences } from "../../lib/run/sample/sentences.ts";
import { terminalAt } from "../../lib/runtime/lookahead.ts";
import { createEngine } from "../../lib/runtime/state.ts";
import { ACCEPT, actionAt } from "../../lib/runtime/tables.ts";
import { mapInParallel, outputOf, writeFiles } from "./programs.ts";
import { importFrom } from "./typescript_modules.ts";

const STRAYS = [...' \n\t0a_("\\é😀'];

/**
 * The automaton without the grammar's code and values. Each procedure becomes `note(RULE)`, and so does every third of
 * the user's other rules, which leaves the optimizer the rest.
 */
export function withNotes(automaton) {
  const { grammar } = automaton;
  const rules = grammar.rules.map((rule, index) => {
    const { span, origin, right } = rule;
    const code = {
      form: "expression",
      text: `note(${index})`,
      facts: { uses: (name) => name === "note", hasMember: () => false },
      span,
    };
    const noted = rule.procedure || (origin === "user" && index % 3 === 0);
    return {
      ...rule,
      value: right.length > 0 ? "first" : "zero",
      procedure: noted ? { number: index, code, parameters: [] } : undefined,
    };
  });
  const tokens = grammar.tokens.map((token) => ({ ...token, type: undefined, valued: false }));
  const code = { ...grammar.code, prologue: undefined, embedded: [], destructors: [], wrappers: [] };
  return { ...automaton, grammar: { ...grammar, rules, tokens, code } };
}

/** Sentences, and each of them with a piece dropped, doubled, cut off, or taken from elsewhere. */
export function inputsFor(automaton, count, seed) {
  const random = createRandom(seed);
  const sentences = [...sampleSentences(automaton, { count, seed })].filter((sentence) => typeof sentence === "string");
  const mutants = sentences.flatMap((sentence) =>
    Array.from({ length: 3 }, () => {
      const characters = [...sentence];
      const at = random.below(characters.length + 1);
      const other = [...random.pick(sentences)];
      const piece = (from, start) => from.slice(start, start + 1 + random.below(4));
      const inserted = random.pick([
        [],
        [random.pick(STRAYS)],
        piece(characters, at),
        piece(other, random.below(other.length)),
      ]);
      return characters.toSpliced(at, random.pick([0, 0, 1, 1, 2, Infinity]), ...inserted).join("");
    })
  );
  return [...new Set(["", ...sentences, ...mutants])];
}

/** A function from a text to the outcome that a parser of the grammar's target must report. */
export function oracleFor(automaton) {
  const { grammar } = automaton;
  const program = programOf(automaton, false);
  return (text) => {
    const run = { program, input: readInput(program, text), keepsTree: false };
    const notes = [];
    let eofs = 0;
    const last = finish(run, ({ event, stack }) => {
      if (event === "shift" && stack.start === stack.end) eofs++;
      if (event === "reduce" && grammar.rules[stack.rule].procedure) notes.push(stack.rule);
    });
    const { event, stack, position, problem } = last;
    // Where eof can be read for ever, or the stack overflows, each engine has its own limit.
    if (problem?.kind === "depth" || eofs > 50) return undefined;
    const { language } = program;
    const terminal = terminalAt(createEngine(language, {}, run.input.units), stack.state, position);
    const leavesInput = grammar.target === "c" && actionAt(language.tables, stack.state, terminal) === ACCEPT;
    if (event === "accept" || leavesInput) return `accepted ${notes}`.trim();
    if (grammar.target !== "c") return describeError(failureAt(run, last));
    const read = Array.from(run.input.units.text.slice(0, position), (unit) => unit.codePointAt(0));
    const columns = read.slice(read.lastIndexOf(10) + 1).filter((code) => code !== 12 && code !== 13).length;
    return `error ${read.filter((code) => code === 10).length + 1}:${columns + 1}`;
  };
}

function describeError({ offset, line, column, found, expected }) {
  return `error ${offset} ${line}:${column} found ${found} expected ${expected.join(" ")}`;
}

/** For each of `{ automaton, inputs }`, the outcomes of its generated parser. */
export async function typeScriptOutcomes(subjects, folder) {
  const outcomes = [];
  for (const { automaton, inputs } of subjects) {
    const [file] = emitTypeScript(automaton, {});
    writeFiles(folder, [file]);
    const { parse, ParseError } = await importFrom(folder, file.name);
    outcomes.push(inputs.map((text) => {
      const notes = [];
      globalThis.note = (rule) => void notes.push(rule);
      try {
        parse(text);
        return `accepted ${notes}`.trim();
      } catch (error) {
        return error instanceof ParseError ? describeError(error) : `threw ${error}`;
      }
    }));
  }
  return outcomes;
}

/** The settings of the C parsers that `cOutcomes` can drive; the input modes are to be taken in turn. */
export const C_SETTINGS = [
  "~main program",
  "~reentrant parser",
  "default input type = int",
  "~event driven",
  "~pointer input",
  "tab spacing = 1",
  "parser stack size = 2000",
];
export const C_MODES = [[], ["pointer input", "pointer limit"], ["event driven"]];

const HARNESS = `#include <setjmp.h>
#include <stddef.h>
extern jmp_buf stop;
extern const unsigned char *cursor, *end;
void note(int rule);
void fail(int line, int column);
void play(void (*parse)(void), const char *text, size_t length);
#define SYNTAX_ERROR fail(PCB.line, PCB.column)
#define PARSER_STACK_OVERFLOW fail(0, 0)
`;

const MAIN = `#include <stdio.h>
#include "harness.h"
jmp_buf stop;
const unsigned char *cursor, *end;
static int notes[100000], count;
void note(int rule) { notes[count++ % 100000] = rule; }
void fail(int line, int column) { printf("error %d:%d\\n", line, column); longjmp(stop, 1); }
void play(void (*parse)(void), const char *text, size_t length) {
  cursor = (const unsigned char *) text;
  end = cursor + length;
  count = 0;
  if (setjmp(stop)) return;
  parse();
  printf("accepted");
  for (int index = 0; index < count; index++) printf("%c%d", index ? ',' : ' ', notes[index]);
  printf("\\n");
}
`;

/** Like `typeScriptOutcomes`. The grammars must be named p0, p1 and so on; they become one program. */
export async function cOutcomes(subjects, folder) {
  const names = subjects.map((_, index) => `p${index}`);
  const calls = names.map((name) => `void play_${name}(void); play_${name}();`).join("\n");
  writeFiles(folder, [{ name: "harness.h", text: HARNESS }, {
    name: "main.c",
    text: `${MAIN}int main(void) {\n${calls}\n}\n`,
  }]);
  await mapInParallel(names, (name) => {
    const subject = subjects[names.indexOf(name)];
    writeFiles(folder, [...emitC(subject.automaton), { name: `play_${name}.c`, text: driverOf(name, subject) }]);
    return outputOf("cc", ["-pipe", "-c", `play_${name}.c`], { cwd: folder });
  });
  await outputOf("cc", ["main.c", ...names.map((name) => `play_${name}.o`), "-o", "program"], { cwd: folder });
  const lines = (await outputOf(join(folder, "program"), [])).split("\n");
  return subjects.map(({ inputs }) => lines.splice(0, inputs.length));
}

function driverOf(name, { automaton: { grammar }, inputs }) {
  const eof = grammar.characterMap.find(({ terminal }) => terminal === grammar.eof).low;
  const next = `(PCB).input_code = cursor < end ? *cursor++ : ${eof}`;
  const body = grammar.settings.pointerInput
    ? `PCB.pointer = (unsigned char *) cursor; PCB.limit = (unsigned char *) end; ${name}();`
    : grammar.settings.eventDriven
    ? `init_${name}(); while (PCB.exit_flag == AG_RUNNING_CODE) { ${next}; ${name}(); }`
    : `${name}();`;
  const plays = inputs.map((text) => new TextEncoder().encode(text)).map((bytes) =>
    `play(parse, "${Array.from(bytes, (byte) => `\\${byte.toString(8)}`).join("")}", ${bytes.length});`
  );
  return `#include "harness.h"
#define GET_INPUT (${next})
#include "${name}.c"
#undef PCB
#define PCB ${name}_pcb
static void parse(void) { ${body} }
void play_${name}(void) {\n${plays.join("\n")}\n}
`;
}
