/** The table of commands and their flags, from which both the argument parser and the help work. */
import { TARGETS } from "../targets.ts";

export interface Flag {
  readonly name: string;
  readonly letter?: string;
  /** What the help calls its value, or the values allowed. Absent for a switch. */
  readonly value?: string | readonly string[];
  /** Further spellings of allowed values, which the help leaves out. */
  readonly synonyms?: ReadonlyMap<string, string>;
  readonly help: string;
}

/** A command line that fits its command's entry. */
export interface Arguments {
  /** Empty only for a command that takes none. */
  readonly operands: readonly [string, ...string[]];
  has(flag: string): boolean;
  /** The last value given. */
  value(flag: string): string | undefined;
  values(flag: string): readonly string[];
}

export type CommandName = "build" | "check" | "parse" | "show" | "report" | "sample" | "import" | "lsp";

export interface Command {
  readonly name: CommandName;
  /** `X...` stands for one or more, and `[X...]` for any number. */
  readonly operands: readonly string[];
  readonly summary: string;
  readonly details?: string;
  readonly flags: readonly Flag[];
  readonly examples: readonly string[];
}

const GRAMMAR_FLAGS: readonly Flag[] = [
  {
    name: "target",
    value: Object.values(TARGETS).map(({ names }) => names.at(-1)!),
    synonyms: new Map(
      Object.values(TARGETS).flatMap(({ names }) => names.slice(0, -1).map((name) => [name, names.at(-1)!])),
    ),
    help: "the language of the parser and of the code in the grammar",
  },
  { name: "set", value: "LINE", help: "a line of a configuration section, applied last; may be repeated" },
];
const START: Flag = { name: "start", value: "TOKEN", help: "one of the entry points, in place of the grammar token" };
const FORCE: Flag = { name: "force", help: "replace a file that ag did not generate" };
const STRICT: Flag = { name: "strict", help: "fail on any warning" };

export const COMMANDS: readonly Command[] = [
  {
    name: "build",
    operands: ["FILE..."],
    summary: "write the parser for each grammar",
    details: "Writes NAME.c and NAME.h, or NAME.ts, or NAME.js and NAME.d.ts, beside NAME.syn.",
    flags: [
      { name: "output", letter: "o", value: "FILE|DIR", help: "where to write; .c, .ts or .js also picks the target" },
      FORCE,
      { name: "watch", help: "build again whenever a grammar changes" },
      STRICT,
      ...GRAMMAR_FLAGS,
    ],
    examples: ["ag build calc.syn", "ag build json.syn -o src/json.ts --watch", 'ag build calc --set "line numbers"'],
  },
  {
    name: "check",
    operands: ["FILE..."],
    summary: "report errors and explain conflicts; write nothing",
    flags: [
      { name: "format", value: ["text", "json"], help: "json prints one line for each file" },
      STRICT,
      ...GRAMMAR_FLAGS,
    ],
    examples: ["ag check calc.syn", "ag check --strict --format json *.syn"],
  },
  {
    name: "parse",
    operands: ["FILE", "[INPUT...]"],
    summary: "run a grammar on inputs and print their trees",
    details: "No code is generated or run. With no INPUT, it reads standard input.",
    flags: [
      { name: "format", value: ["tree", "json"], help: "json prints a line for each tree and each error" },
      START,
      { name: "trace", help: "print each step, with the stack and the rules in progress" },
      { name: "coverage", help: "list the rules that no input used, instead of the trees" },
      { name: "quiet", help: "print no tree and no warning" },
      { name: "tokens", help: "the input is token names, as a scanner would supply them" },
      { name: "exact", help: "take the bytes as they are, as the generated parser would" },
      ...GRAMMAR_FLAGS,
    ],
    examples: ['echo "1 + 2" | ag parse calc.syn', "ag parse json.syn --quiet --coverage tests/*.json"],
  },
  {
    name: "show",
    operands: ["FILE", "WHAT"],
    summary: "list the tokens, rules, states or other tables of a grammar",
    details: "WHAT is summary, tokens, rules, states, sets, keywords, conflicts, resolved or settings.",
    flags: [{ name: "format", value: ["text", "json"], help: "for people or for programs" }, ...GRAMMAR_FLAGS],
    examples: ["ag show calc.syn states", "ag show calc.syn rules --format json"],
  },
  {
    name: "report",
    operands: ["FILE"],
    summary: "write a web page with diagrams, tables and a live trace",
    details: "Writes NAME.html beside NAME.syn. The page works offline.",
    flags: [
      { name: "output", letter: "o", value: "FILE.html", help: "where to write; - is standard output" },
      FORCE,
      ...GRAMMAR_FLAGS,
    ],
    examples: ["ag report calc.syn", "ag report json.syn -o site/grammar.html"],
  },
  {
    name: "sample",
    operands: ["FILE"],
    summary: "print random inputs that the parser accepts",
    flags: [
      START,
      { name: "count", value: "N", help: "how many; by default enough to use every rule, and at least 10" },
      { name: "seed", value: "N", help: "the same seed gives the same inputs; default 1" },
      { name: "format", value: ["text", "json"], help: "json prints each input as a string on one line" },
      { name: "tokens", help: "write token names, as a scanner would supply them" },
      ...GRAMMAR_FLAGS,
    ],
    examples: ["ag sample calc.syn", "ag sample json.syn --count 100 --seed 7"],
  },
  {
    name: "import",
    operands: ["FILE.y"],
    summary: "turn a yacc or Bison grammar into a syntax file",
    details: "Writes NAME.syn beside NAME.y.",
    flags: [
      { name: "output", letter: "o", value: "FILE.syn", help: "where to write; - is standard output" },
      { name: "prefix", letter: "p", value: "PREFIX", help: "put this in place of yy in the names, as bison -p does" },
      { name: "no-actions", help: "leave out the code" },
      { name: "force", help: "replace a syntax file that differs from the new one" },
    ],
    examples: ["ag import calc.y", "ag import gram.y --no-actions -o sql.syn"],
  },
  {
    name: "lsp",
    operands: [],
    summary: "serve an editor, by the Language Server Protocol",
    details: "An editor starts it, and talks to it on standard input and output. It writes no file.",
    flags: [{ name: "stdio", help: "changes nothing; some editors pass it" }, ...GRAMMAR_FLAGS],
    examples: ["ag lsp", "ag lsp --target ts"],
  },
];
