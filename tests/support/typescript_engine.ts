/**
 * Plays cases on generated TypeScript, optimized and plain: as a string and as bytes, whole and cut at every place.
 * The modules then go through one `deno check` and one `deno lint`.
 */
import { stripTypeScriptTypes } from "node:module";
import { bytesOf } from "./case_file.ts";
import { inTemporaryFolder, writeFiles } from "./programs.ts";
import { complaintsAbout, generate, generateJavaScript, importFrom } from "./typescript_modules.ts";

const PRELUDE = `export {};
declare global {
  type int = number;
  type double = number;
  function log(word: string): void;
  function log_number(label: string, value: number): void;
}
`;

export function playTypeScript(cases) {
  return inTemporaryFolder(async (folder) => {
    const runs = [];
    const parsers = new Map();
    for (const [index, testCase] of cases.entries()) {
      for (const engine of ["optimized", "plain"]) {
        try {
          const set = engine === "plain" ? ["traditional engine"] : [];
          const file = generate(testCase.grammar, { file: `${engine}${index}.syn`, set });
          writeFiles(folder, [file]);
          const module = await importFrom(folder, file.name);
          // Type checking takes most of the time, and plain parsers differ little from each other.
          if (engine === "optimized" || index % 16 === 0) parsers.set(file.name, { testCase, engine });
          runs.push(...testCase.inputs.flatMap((input) => playInput(module, input, testCase, engine)));
        } catch (error) {
          runs.push({ testCase, engine, fault: error.stack.split("\n").slice(0, 6).join("\n  ") });
        }
      }
    }
    writeFiles(folder, [{ name: "prelude.ts", text: PRELUDE }]);
    for (const { name, text } of await complaintsAbout(folder, ["prelude.ts", ...parsers.keys()])) {
      runs.push({ ...parsers.get(name), fault: text });
    }
    return runs;
  });
}

/** The code of a case may have types, and those are stripped. Any other line with a type is a fault. */
export async function playJavaScript(cases) {
  const runs = [];
  for (const testCase of cases) {
    const [{ text }] = generateJavaScript(testCase.grammar, {
      set: testCase.grammar.includes("default token type") ? [] : ["default token type = void"],
    });
    const stripped = stripTypeScriptTypes(text);
    const lines = stripped.split("\n");
    const isUsers = (line) =>
      testCase.grammar.includes(line.replace(/^\s*(return |function agProcedure.*?\{)/, "").slice(0, -1));
    const typed = text.split("\n").filter((line, index) => line !== lines[index] && !isUsers(line));
    if (typed.length > 0) runs.push({ testCase, engine: "JavaScript", fault: `has types: ${typed[0]}` });
    const module = await import(URL.createObjectURL(new Blob([stripped], { type: "text/javascript" })));
    runs.push(...testCase.inputs.flatMap((input) => playInput(module, input, testCase, "JavaScript", 2)));
  }
  return runs;
}

function playInput(module, input, testCase, engine, most = Infinity) {
  return feedings(module, input).slice(0, most).flatMap(({ manner, tags = [], feed }) => {
    const run = { testCase, input, engine: `${engine}, ${manner}`, tags: ["typescript", ...tags] };
    return [
      { ...run, tags: [...run.tags, "onError"], ...observe(module, feed, true) },
      { ...run, engine: `${run.engine}, no onError`, ...observe(module, feed, false) },
    ];
  });
}

/** Every way to hand the input to the parser. */
function feedings({ parse, Parser, tokens }, input) {
  const inPieces = (pieces, push) => (options) => {
    const parser = new Parser(options);
    for (const piece of pieces) push(parser, piece);
    return parser.end();
  };
  if (input.kind === "codes" || input.kind === "tokens") {
    const push = (parser, { code, value }) => parser.pushToken(input.kind === "tokens" ? tokens[code] : code, value);
    return [{ manner: "pushToken", feed: inPieces(input.units, push) }];
  }
  const forms = [["bytes", bytesOf(input)], ...input.kind === "text" ? [["string", input.text]] : []];
  return forms.flatMap(([form, whole]) => {
    const push = (parser, piece) => parser.push(piece);
    const places = Array.from({ length: whole.length + 1 }, (_, place) => place);
    return [
      { manner: form, feed: (options) => parse(whole, options) },
      { manner: `${form} unit by unit`, feed: inPieces(places.map((at) => whole.slice(at, at + 1)), push) },
      ...places.map((at) => ({
        manner: `${form} cut at ${at}`,
        feed: inPieces([whole.slice(0, at), whole.slice(at)], push),
      })),
    ].map((feeding) => ({ ...feeding, tags: [form] }));
  });
}

function observe({ ParseError }, feed, recovering) {
  const words = [];
  globalThis.log = (word) => void words.push(word);
  globalThis.log_number = (label, value) => void words.push(`${label}=${value}`);
  const errors = [];
  const outcome = { accepted: false, value: undefined, stopsAtFirstError: !recovering };
  try {
    const value = feed(recovering ? { onError: (error) => errors.push(error) } : undefined);
    outcome.value = Deno.inspect(value, { depth: Infinity, breakLength: Infinity, compact: Infinity });
    outcome.accepted = true;
  } catch (error) {
    if (!(error instanceof ParseError)) return { fault: `threw ${error}` };
    if (errors.at(-1) !== error) errors.push(error);
  }
  const described = errors.map(({ message, line, column }) => ({
    place: `${line}:${column}`,
    message: message.replace(` at line ${line}, column ${column}`, ""),
  }));
  return { outcome: { ...outcome, errors: described, log: words.join(" ") } };
}
