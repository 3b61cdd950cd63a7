/**
 * Plays cases on generated C, under the sanitizers. A case gives a parser for each input mode that it allows, some
 * optimized and some plain. Each is built by one of the compilers, in rotation, and each compiler links its share
 * into one program. With ALL_COMPILERS set in the environment, every compiler builds every mode both ways.
 */
import { fromFileUrl, join } from "@std/path";
import { emitC } from "../../lib/emit/c/emit.ts";
import { COMPILERS, SANITIZE } from "./c_compilers.ts";
import { allowed, bytesOf, C_MODES, expectedOf, mentions } from "./case_file.ts";
import { automatonOf } from "./case_runner.ts";
import { inTemporaryFolder, mapInParallel, outputOf, run, writeFiles } from "./programs.ts";

const HARNESS = fromFileUrl(new URL("./c/", import.meta.url));
const MODE_SETTINGS = { "pointer": "pointer input", "event": "event driven" };

export function playC(cases) {
  return inTemporaryFolder(async (folder) => {
    const runs = [];
    const parsers = cases.flatMap(variantsOf).map((variant, index) => ({
      ...variant,
      // As long as NAME, which it replaces, so columns stay as they are.
      name: `p${index.toString(36).padStart(3, "0")}`,
    }));
    const built = await mapInParallel(parsers, async (parser) => {
      try {
        await compile(parser, folder);
        return [parser];
      } catch (error) {
        const fault = error.message.replaceAll(parser.name, "NAME").split("\n").slice(0, 12).join("\n  ");
        runs.push({ testCase: parser.testCase, engine: parser.engine, fault });
        return [];
      }
    });
    const programs = [...Map.groupBy(built.flat(), (parser) => parser.compiler)];
    const played = await mapInParallel(programs, ([compiler, share]) => linkAndPlay(compiler, share, folder));
    return [...runs, ...played.flat()];
  });
}

function variantsOf(testCase) {
  const compilers = COMPILERS.filter(({ language }) => language === "c++" || !testCase.only.includes("c++"));
  // The name picks the first compiler, so a case is built alike whichever other cases run.
  let turn = bytesOf({ kind: "text", text: testCase.name }).reduce((sum, byte) => sum + byte);
  const modes = modesOf(testCase);
  const all = Boolean(Deno.env.get("ALL_COMPILERS"));
  // Only pointer input has direct code, so where there are others to be plain it is always optimized.
  const plainMode = modes.filter((mode) => mode !== "pointer").at(turn % 2 - 1);
  const enginesOf = (mode) => all || modes.length === 1 ? [false, true] : [mode === plainMode];
  return modes.flatMap((mode) =>
    enginesOf(mode).flatMap((plain) =>
      (all ? compilers : [compilers[turn++ % compilers.length]]).map((compiler) => ({
        testCase,
        mode,
        plain,
        compiler,
        engine: `${compiler.name}, ${mode}, ${plain ? "plain" : "optimized"}`,
        tags: ["c", mode],
      }))
    )
  );
}

function modesOf(testCase) {
  const chosen = C_MODES.find((mode) => mode in MODE_SETTINGS && mentions(testCase, MODE_SETTINGS[mode]));
  if (chosen) return [chosen];
  if (mentions(testCase, "case_main") || mentions(testCase, "GET_INPUT")) return ["get-input"];
  const scanned = testCase.inputs.some(({ kind }) => kind === "codes" || kind === "tokens");
  return allowed(testCase, C_MODES).filter((mode) => mode !== "pointer" || !scanned);
}

async function compile(parser, folder) {
  const { testCase, name, mode, plain, compiler } = parser;
  const source = testCase.grammar.replace(/(?<=\b|init_)NAME(?=\b|_)/g, name);
  const set = ["~main program", plain && "traditional engine", MODE_SETTINGS[mode]].filter(Boolean);
  const options = { file: `${name}.syn`, target: "c", set };
  // Bytes in memory have no terminator for an eof such as -1.
  const limited = mode === "pointer" && !mentions(testCase, "case_main") &&
    (mentions(testCase, "pointer limit") || /^eof = -1$/m.test(source));
  if (limited) set.push("pointer limit");
  const automaton = automatonOf(source, options);
  const files = emitC(automaton);
  const parserFile = files.find((file) => file.role === "parser").name;
  writeFiles(folder, [...files, {
    name: `${name}_driver.c`,
    text: driver(parser, automaton.grammar, parserFile, limited),
  }]);
  const args = [...compiler.flags, ...SANITIZE, "-I", HARNESS, "-pipe", "-c", `${name}_driver.c`];
  const { code, stderr } = await run(compiler.program, args, { cwd: folder });
  if (code !== 0) throw new Error(stderr);
}

/** The generated file as it is, between the harness and the code that plays each input. */
function driver({ testCase, name, mode, tags }, grammar, parserFile, limited) {
  const store = `${name}_pcb.${
    grammar.tokenInput ? `token_number = (${name}_token_type)` : "input_code ="
  } next_code()`;
  const feed = mentions(testCase, "input values") ? `${store}, ${name}_pcb.input_value = latest_value()` : store;
  const start = {
    "get-input": `${name}();`,
    "pointer": `${name}_pcb.pointer = input_bytes(${limited ? 0 : 1});
      ${limited ? `${name}_pcb.limit = ${name}_pcb.pointer + input_length();` : ""}
      ${name}();`,
    "event": `init_${name}();
      while (${name}_pcb.exit_flag == AG_RUNNING_CODE) { ${feed}; ${name}(); }`,
  }[mode];
  const valued = testCase.inputs.some((input) => expectedOf(input, "value", tags).length > 0);
  const ownMain = mentions(testCase, "case_main");
  const body = ownMain ? "case_main((char *) input_bytes(1));" : `${start}
    report_exit(${name}_pcb.exit_flag);
    ${valued ? `if (${name}_pcb.exit_flag == AG_SUCCESS_CODE) report_value(${name}_value());` : ""}`;

  const eof = grammar.tokenInput
    ? `${name}_eof_token`
    : grammar.characterMap.findLast((range) => range.terminal === grammar.eof)?.high ?? 0;
  const plays = testCase.inputs.map((input, index) => {
    const units = input.units ?? Array.from(bytesOf(input), (code) => ({ code }));
    const pairs = units.map(({ code, value = 0 }) =>
      `${input.kind === "tokens" ? `${name}_${code}_token` : code}, ${value}`
    );
    return `{
      static const int units[] = { ${[...pairs, eof].join(", ")} };
      play("${name} ${index}", drive, units, ${units.length});
    }`;
  });
  const suppliesInput = mode === "get-input" && !mentions(testCase, "GET_INPUT");
  return `#include "harness.h"
${suppliesInput ? `#define GET_INPUT (${feed.replaceAll(`${name}_pcb`, "PCB")})` : ""}
#include "${parserFile}"
static void drive(void) { ${body} }
void play_${name}(void) { ${plays.join("\n")} }
`;
}

async function linkAndPlay(compiler, parsers, folder) {
  const program = join(folder, compiler.name.replace(" ", "-"));
  const names = parsers.map((parser) => parser.name);
  Deno.writeTextFileSync(
    `${program}.c`,
    `${names.map((name) => `void play_${name}(void);`).join("\n")}
    int main(void) { ${names.map((name) => `play_${name}();`).join("\n")} return 0; }\n`,
  );
  const sources = [`${program}.c`, join(HARNESS, "harness.c")];
  const objects = names.map((name) => `${name}_driver.o`);
  const args = [...compiler.flags, ...SANITIZE, ...sources, "-x", "none", ...objects, "-o", program];
  await outputOf(compiler.program, args, { cwd: folder });
  const output = await outputOf(program, [], { cwd: folder, env: { ASAN_OPTIONS: "detect_leaks=0" } });
  return output.split(/^@play /m).slice(1).map((section) => {
    const [title, ...lines] = section.split("\n");
    const [name, index] = title.split(" ");
    const { testCase, engine, tags } = parsers[names.indexOf(name)];
    return { testCase, engine, tags, input: testCase.inputs[index], ...readReport(lines.filter(Boolean)) };
  });
}

function readReport(lines) {
  const reported = (key) =>
    lines.filter((line) => line.startsWith(`@${key} `)).map((line) => line.slice(key.length + 2));
  if (reported("crash").length > 0) return { fault: ["the program crashed", ...lines.slice(0, 8)].join("\n  ") };
  const errors = lines.filter((line) => !line.startsWith("@")).map((text) => {
    const [, message = text, line, column, hint = ""] =
      /^(.*?)(?:,| at) line (-?\d+), column (-?\d+)(; .*)?$/s.exec(text) ?? [];
    return { message: message + hint, place: line === undefined ? "?" : `${line}:${column}` };
  });
  const outcome = { errors, log: reported("log").join(" "), value: reported("value")[0] };
  // A case with a main function of its own logs what it wants to know.
  return { outcome: reported("exit").length > 0 ? { ...outcome, exit: reported("exit")[0] } : outcome };
}
