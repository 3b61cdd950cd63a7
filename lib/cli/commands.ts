/**
 * The table of commands and their flags, from which both the argument parser and the help work.
 * A command's code is loaded only when it runs, since loading is most of the time that a small grammar takes.
 */
import type { Status } from "./failure.ts";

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
  readonly operands: readonly [string, ...string[]];
  has(flag: string): boolean;
  /** The last value given. */
  value(flag: string): string | undefined;
  values(flag: string): readonly string[];
}

export interface Command {
  readonly name: string;
  /** `X...` stands for one or more, and `[X...]` for any number. */
  readonly operands: readonly string[];
  readonly summary: string;
  readonly details?: string;
  readonly flags: readonly Flag[];
  readonly examples: readonly string[];
  load(): Promise<{ run(args: Arguments): Promise<Status> }>;
}

const GRAMMAR_FLAGS: readonly Flag[] = [
  {
    name: "target",
    value: ["c", "ts"],
    synonyms: new Map([["typescript", "ts"]]),
    help: "the language of the parser and of the code in the grammar",
  },
  { name: "set", value: "LINE", help: "a line of a configuration section, applied last; may be repeated" },
];
const STRICT: Flag = { name: "strict", help: "fail on any warning" };

export const COMMANDS: readonly Command[] = [
  {
    name: "build",
    operands: ["FILE..."],
    summary: "write the parser for each grammar",
    details: "Writes NAME.c and NAME.h, or NAME.ts, beside NAME.syn.",
    flags: [
      { name: "output", letter: "o", value: "FILE|DIR", help: "where to write; .c or .ts also picks the target" },
      { name: "force", help: "replace a file that ag did not generate" },
      { name: "watch", help: "build again whenever a grammar changes" },
      STRICT,
      ...GRAMMAR_FLAGS,
    ],
    examples: ["ag build calc.syn", "ag build json.syn -o src/json.ts --watch", 'ag build calc --set "line numbers"'],
    load: () => import("./build.ts"),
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
    load: () => import("./check.ts"),
  },
  {
    name: "import",
    operands: ["FILE.y"],
    summary: "turn a yacc or Bison grammar into a syntax file",
    details: "Writes NAME.syn beside NAME.y.",
    flags: [
      { name: "output", letter: "o", value: "FILE.syn", help: "where to write; - is standard output" },
      { name: "no-actions", help: "leave out the code" },
      { name: "force", help: "replace a file that is already there" },
    ],
    examples: ["ag import calc.y", "ag import gram.y --no-actions -o sql.syn"],
    load: () => import("./import.ts"),
  },
];
