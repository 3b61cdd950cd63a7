/** How each JSON parser is made. */
import { buildWithAg, compile, compileWithAg, generatedScript, script, SMALL, TRADITIONAL } from "../harness/make.ts";
import { loadPackage } from "../harness/packages.ts";
import { BENCH, execute, ROOT, write } from "../harness/programs.ts";
import type { Parser } from "../harness/compare.ts";

const TYPESCRIPT = `${BENCH}/json/typescript`;
const C = `${BENCH}/json/c`;
const DIGEST = `${TYPESCRIPT}/digest.ts`;
const EXAMPLE = `${ROOT}/examples/json/json.syn`;

function written(name: string, file: string): Parser {
  return { name, make: () => script(`${TYPESCRIPT}/${file}`, DIGEST) };
}

/** `generate` gives the path of a module, which may import the shared helpers from its own folder. */
function generated(name: string, generate: (folder: string) => string): Parser {
  return {
    name,
    make(folder) {
      Deno.copyFileSync(`${TYPESCRIPT}/values.ts`, `${folder}/values.ts`);
      return generatedScript(generate(folder), DIGEST);
    },
  };
}

function ours(name: string, grammar: string, settings?: readonly string[]): Parser {
  return generated(name, (folder) => buildWithAg(grammar, `${folder}/parser.ts`, settings));
}

interface Peggy {
  generate(grammar: string, options: { output: "source"; format: "es"; cache: boolean }): string;
}

interface Jison {
  Generator: new (grammar: string, options: { moduleType: "js" }) => { generate(): string };
}

export const IN_TYPESCRIPT = {
  example: ours("ag, the example", EXAMPLE),
  recursive: ours("ag, left recursion", `${TYPESCRIPT}/recursive.syn`),
  repeated: ours("ag, repetition", `${TYPESCRIPT}/repeated.syn`),
  small: ours("ag, small parser", EXAMPLE, SMALL),
  traditional: ours("ag, traditional engine", EXAMPLE, TRADITIONAL),
  chevrotain: written("Chevrotain", "chevrotain.ts"),
  peggy: generated("Peggy", (folder) => {
    const grammar = Deno.readTextFileSync(`${TYPESCRIPT}/json.peggy`);
    const code = loadPackage<Peggy>("peggy").generate(grammar, { output: "source", format: "es", cache: false });
    return write(`${folder}/parser.mjs`, code);
  }),
  jison: generated("Jison", (folder) => {
    const { Generator } = loadPackage<Jison>("jison");
    const code = new Generator(Deno.readTextFileSync(`${TYPESCRIPT}/json.jison`), { moduleType: "js" }).generate();
    const imports = 'import { unquote, withMember } from "./values.ts";';
    return write(`${folder}/parser.mjs`, `${imports}\n${code}\nexport const parse = (text) => parser.parse(text);\n`);
  }),
  descent: written("recursive descent", "descent.ts"),
  native: written("JSON.parse", "native.ts"),
} as const satisfies Record<string, Parser>;

/** The settings for each kind of input, by the macro that tells the driver of it. */
const INPUT_KINDS = {
  DEFAULTS: [],
  POINTER: ["pointer input", "~lines and columns"],
  EVENTS: ["event driven"],
} as const;

export function oursInC(kind: keyof typeof INPUT_KINDS): Record<"recursive" | "repeated" | "traditional", Parser> {
  const settings = INPUT_KINDS[kind].flatMap((line) => ["--set", line]);
  const parser = (name: string, file: string, more: readonly string[] = []): Parser => ({
    name,
    make: compileWithAg(`${C}/${file}`, [...settings, ...more], { flags: ["-I", C, `-D${kind}`] }),
  });
  return {
    recursive: parser("ag, left recursion", "recursive.syn"),
    repeated: parser("ag, repetition", "repeated.syn"),
    traditional: parser("ag, traditional engine", "repeated.syn", TRADITIONAL),
  };
}

export const IN_C = {
  ...oursInC("POINTER"),
  bison: {
    name: "flex and Bison",
    make(folder) {
      execute(["bison", "--header=parser.h", "--output=parser.c", `${C}/bison.y`], folder);
      execute(["flex", "--outfile=scanner.c", `${C}/flex.l`], folder);
      return compile(folder, [`${folder}/parser.c`, `${folder}/scanner.c`]);
    },
  },
  lemon: {
    name: "re2c and Lemon",
    make(folder) {
      execute(["lemon", "-q", "-d.", `${C}/lemon.y`], folder);
      execute(["re2c", "--bit-vectors", "--output", "scanner.c", `${C}/re2c.re`], folder);
      // In one file the scanner sees the type of the parser, and the compiler can inline across the two.
      const code = Deno.readTextFileSync(`${folder}/lemon.c`) + Deno.readTextFileSync(`${folder}/scanner.c`);
      return compile(folder, [write(`${folder}/parser.c`, code)]);
    },
  },
} as const satisfies Record<string, Parser>;
