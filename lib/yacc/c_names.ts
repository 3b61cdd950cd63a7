/** Keeps the names that ag's C parser needs apart from those that a yacc file has for itself. */
import { identifier } from "../emit/c/text.ts";
import { freeWords } from "./c_code.ts";
import type { YaccGrammar } from "./model.ts";
import type { Reporter } from "./reporter.ts";
import type { UserCode } from "./user_code.ts";

const MOVABLE = [
  "CONTEXT",
  "RULE_CONTEXT",
  "ERROR_CONTEXT",
  "GET_CONTEXT",
  "PCONTEXT",
  "PRULE_CONTEXT",
  "PERROR_CONTEXT",
  "GET_INPUT",
  "INPUT_VALUE",
  "CONVERT_CASE",
  "SYNTAX_ERROR",
  "PARSER_STACK_OVERFLOW",
  "REDUCTION_TOKEN_ERROR",
  "MISSING_FORMAT",
  "UNEXPECTED_FORMAT",
  "UNNAMED_TOKEN",
  "TOKEN_NAMES",
  "FIRST_LINE",
  "FIRST_COLUMN",
  "TAB_SPACING",
  "READ_COUNTS",
  "WRITE_COUNTS",
  "DELETE_WRAPPERS",
  "PCB_TYPE",
] as const;

/** The importer's own code is full of these. */
const FIXED = ["PCB", "PCB_DECL", "PCB_POINTER", "pcb_pointer"];

/** What each macro is called in the syntax file. */
export type MacroNames = Readonly<Record<typeof MOVABLE[number], string>>;

export function chooseMacroNames({ tokens }: YaccGrammar, code: UserCode, reporter: Reporter): MacroNames {
  for (const word of code.blocks.flatMap(freeWords).filter(({ text }) => FIXED.includes(text))) {
    reporter.error("yacc-internal-name", `ag's parser needs the name ${word.text}`, word, "give yours another name");
  }
  const tokenNames = new Set(tokens.map(({ name }) => name));
  const isTaken = (name: string): boolean =>
    tokenNames.has(name) || code.mentions(name) || code.includedFilesMention(name);
  return Object.fromEntries(MOVABLE.map((name) => [name, isTaken(name) ? `AG_${name}` : name])) as MacroNames;
}

/** ag keeps these words out of a header, which is for C++ too. In C they can name tokens. */
const CPP_WORDS = new Set(
  ("and bool catch class delete export false friend namespace new not operator or private protected public template " +
    "this throw true try using virtual xor").split(" "),
);

/** The constant that the header has for a token. */
export function constantOf(name: string): string {
  return MOVABLE.some((macro) => macro === name) || CPP_WORDS.has(name) ? name : identifier(name, "token");
}

/** Gives a token its own name back where C allows it, and warns where it does not. */
export function restoreTokenNames({ tokens }: YaccGrammar, reporter: Reporter): string {
  for (const { name, word } of tokens) {
    if (word.kind !== "name" || constantOf(name) === name) continue;
    const message = `ag's parser or the C library needs the name ${name}, so this token's constant is ${
      constantOf(name)
    }`;
    reporter.warn("yacc-unnamed-token", message, word, `have the scanner return ${constantOf(name)}`);
  }
  const members = tokens.filter(({ name }) => CPP_WORDS.has(name)).map(({ name }) =>
    `${name} = ${identifier(name, "token")}`
  );
  return members.length === 0 ? "" : `enum { ${members.join(", ")} };`;
}

export function renameStatements(names: MacroNames): string[] {
  return Object.entries(names).filter(([from, to]) => from !== to).map(([from, to]) => `rename macro ${from} ${to}`);
}
