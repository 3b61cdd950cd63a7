/** Every setting, in one table that the reader of configuration sections, `ag show` and the manual all draw on. */
import type { TargetFacts } from "../targets.ts";

/** `token`, `type` and `name` are all written without quotes. */
export type SettingKind = "switch" | "integer" | "string" | "token" | "type" | "name";

export interface SettingEntry<Value = boolean | number | string> {
  readonly name: string;
  readonly kind: SettingKind;
  readonly default: Value;
  /** The target that it affects; `none` is accepted for old files and has no effect. */
  readonly target: TargetFacts["family"] | "both" | "none";
  readonly description: string;
  /** For an integer: the values allowed. */
  readonly range?: readonly [number, number];
}

type SettingScope = SettingEntry["target"];

function toggle(name: string, on: boolean, target: SettingScope, description: string): SettingEntry<boolean> {
  return { name, kind: "switch", default: on, target, description };
}

function integer(
  name: string,
  value: number,
  high: number,
  target: SettingScope,
  description: string,
): SettingEntry<number> {
  return { name, kind: "integer", default: value, target, description, range: [target === "none" ? 0 : 1, high] };
}

function text(
  name: string,
  kind: SettingKind,
  value: string,
  target: SettingScope,
  description: string,
): SettingEntry<string> {
  return { name, kind, default: value, target, description };
}

const LARGE = 1_000_000_000;
const DOS = "Belonged to the DOS version.";

// deno-fmt-ignore
export const SETTINGS = {
  target: text("target", "name", "c", "both", "The language of the code in the file: `c`, `typescript` (`ts`) or `javascript` (`js`)."),
  grammarToken: text("grammar token", "token", "grammar", "both", "The token that derives the whole input."),
  eofToken: text("eof token", "token", "eof", "both", "The token that stands for the end of input."),
  errorToken: text("error token", "token", "error", "both", "The token that marks where recovery resumes."),
  defaultTokenType: text("default token type", "type", "void", "both", "The type of a nonterminal that declares none. In JavaScript it is `unknown`."),
  defaultInputType: text("default input type", "type", "int", "both", "The type of a terminal that declares none. In TypeScript it is `number`; `string` gives the character instead of its code."),
  caseSensitive: toggle("case sensitive", true, "both", "When off, sets and keywords match both cases of a letter."),
  isoLatin1: toggle("iso latin 1", true, "both", "Without `unicode`, ignoring case also covers the Latin-1 letters."),
  unicode: toggle("unicode", false, "both", "Characters are code points; a C parser decodes UTF-8. On for TypeScript."),
  nestComments: toggle("nest comments", false, "both", "From here on, `/* */` comments nest in the syntax file."),
  distinguishLexemes: toggle("distinguish lexemes", false, "both", "A lexeme takes all that it can, so two that would run together need disregarded text between them."),
  splitStates: toggle("split states", false, "both", "Splits the states whose merging causes a conflict or keyword anomaly, for LR(1) power."),
  lookAhead: toggle("look ahead", false, "both", "At an open conflict the parser reads on until one action alone can succeed."),
  maxLookAhead: integer("max look ahead", 10_000_000, LARGE, "both", "The most steps that one decision may take, and so the most input that it may hold."),
  wordToken: text("word token", "token", "", "both", "The lexeme that spells identifiers. Keywords keep to its boundaries, and those that are words are reserved."),
  tabSpacing: integer("tab spacing", 8, 1000, "both", "The distance between tab stops, for `indentation`. In C also the default of `TAB_SPACING`."),
  defaultReductions: toggle("default reductions", true, "both", "A state with one finished rule reduces it on any input that it has no other use for."),
  eagerReductions: toggle("eager reductions", false, "both", "Reduces by default wherever yacc does: null rules too, and without reading where there is one choice."),
  backtrack: toggle("backtrack", true, "both", "Before an error is handled, reductions made on the offending token are undone, back to the latest procedure call."),
  autoResynch: toggle("auto resynch", false, "both", "After an error, skips ahead and looks for more errors, calling no further procedure."),
  repairErrors: toggle("repair errors", false, "typescript", "With `onError`, the parser assumes the fewest insertions and deletions of tokens that let it go on."),
  yaccRecovery: toggle("yacc recovery", false, "both", "`error` rules work as in yacc: `error` is shifted anew for each discarded token, and errors within three tokens go unreported."),
  smallParser: toggle("small parser", false, "both", "Optimized tables and no direct code."),
  traditionalEngine: toggle("traditional engine", false, "both", "Turns the optimizer off."),
  maxConflicts: integer("max conflicts", 50, LARGE, "both", "The most conflicts to report."),
  expectedConflicts: { ...integer("expected conflicts", -1, LARGE, "both", "With just this many conflicts, none is reported. Any other number is a warning."), range: [0, LARGE] } as SettingEntry<number>,
  maxDepth: integer("max depth", 1_000_000, LARGE, "both", "The most stack entries in TypeScript, and in C with `growable stack`."),
  parserFileName: text("parser file name", "string", "#.c", "both", "The parser to write; `#` is the syntax file's name. For TypeScript it counts only if it ends in `.ts`, and for JavaScript in `.js` or `.mjs`."),
  syntaxTree: toggle("syntax tree", false, "typescript", "Rules without a procedure build typed nodes."),
  stateType: text("state type", "type", "", "typescript", "The type of `$state`."),
  sourceMap: toggle("source map", true, "typescript", "Appends a source map, so that stack traces point into the syntax file."),
  parserName: text("parser name", "name", "#", "c", "The parser function, and the prefix of every other name."),
  headerFileName: text("header file name", "string", "#.h", "c", "The header to write and include."),
  headerFollowsOutput: toggle("header follows output", false, "c", "Where `-o` names the parser file, the header is named after that, whatever `header file name` says: `x.c` gives `x.h`, and `x.cpp` gives `x.hpp`."),
  enumConstantName: text("enum constant name", "string", "$_%_token", "c", "The pattern of token constants: `$` is the parser's name, `%` the token's."),
  codeConstantName: text("code constant name", "string", "", "c", "If set, the header has a constant of this pattern for each named input code, for a scanner to use."),
  codeEnumName: text("code enum name", "name", "", "c", "The tag of the `enum` that holds those constants."),
  pointerInput: toggle("pointer input", false, "c", "Reads memory through `PCB.pointer`."),
  pointerType: text("pointer type", "type", "unsigned char *", "c", "The type of `PCB.pointer`."),
  pointerLimit: toggle("pointer limit", false, "c", "With pointer input, `PCB.limit` ends the input and the parser supplies eof there."),
  eventDriven: toggle("event driven", false, "c", "The caller hands over one input unit per call."),
  inputValues: toggle("input values", false, "c", "A terminal's value is `PCB.input_value`."),
  testRange: toggle("test range", true, "c", "A code outside the universe is a syntax error. When off, the caller promises that there is none."),
  linesAndColumns: toggle("lines and columns", true, "c", "Keeps `PCB.line` and `PCB.column` up to date."),
  diagnoseErrors: toggle("diagnose errors", true, "c", "Says in `PCB.error_message` what is missing or unexpected."),
  plainMessages: toggle("plain messages", false, "c", "Words syntax errors for people who have never seen the grammar, as TypeScript does."),
  errorFrame: toggle("error frame", false, "c", "Finds the token within which an error fell."),
  errorTrace: toggle("error trace", false, "c", "On a syntax error, writes the state stack to `#.etr`."),
  tokenNames: toggle("token names", false, "c", "Defines `TOKEN_NAMES` even without `diagnose errors`."),
  contextType: text("context type", "type", "", "c", "Keeps a value of this type, the context, for each token on the stack."),
  directCodeBudget: integer("direct code budget", 1500, 20_000, "c", "About how many jumps the direct code may have. More is faster on a large grammar, and slower to compile."),
  parserStackSize: integer("parser stack size", 128, 10_000_000, "c", "Entries in the stack; raised if the grammar plainly needs more."),
  parserStackAlignment: text("parser stack alignment", "type", "long", "c", "The type of the `alignment` member of the value union."),
  growableStack: toggle("growable stack", false, "c", "Moves the stack to the heap when it is full."),
  reentrantParser: toggle("reentrant parser", false, "c", "The control block is passed to each function."),
  staticParser: toggle("static parser", false, "c", "The parser's functions and control block are `static`, so only embedded code can call it."),
  yaccDestructors: toggle("yacc destructors", false, "c", "A rule owns all its elements, bound or not, so destructors run only on what an error or the end of the parse discards."),
  declarePcb: toggle("declare pcb", true, "c", "Defines the control block and `PCB`; when off, your code does."),
  autoInit: toggle("auto init", true, "c", "The parser function starts by calling its initializer."),
  mainProgram: toggle("main program", true, "c", "Adds a `main` to a `GET_INPUT` parser that has no embedded code."),
  allowMacros: toggle("allow macros", true, "c", "Short procedures may become macros."),
  constData: toggle("const data", true, "c", "Tables are `const`."),
  reductionChoices: toggle("reduction choices", false, "c", "Adds a function that lists the tokens that a procedure may choose from."),
  ruleCoverage: toggle("rule coverage", false, "c", "Counts the reductions of each rule in a file."),
  coverageFileName: text("coverage file name", "string", "#.nrc", "c", "The file of rule counts."),
  lineNumbers: toggle("line numbers", false, "c", "Writes `#line` directives, so that compiler errors point into the syntax file."),
  lineNumbersPath: text("line numbers path", "string", "", "c", "The path to give in `#line` directives."),
  lineLength: integer("line length", 80, 10_000, "c", "The width of the tables."),
  escapeBackslashes: toggle("escape backslashes", false, "none", "Paths in `#line` are always escaped."),
  noCr: toggle("no cr", false, "none", "Lines always end in LF."),
  oldStyle: toggle("old style", false, "none", "Functions always have prototypes."),
  testFileBinary: toggle("test file binary", false, "both", "`ag parse` takes the bytes of its input as they are, as with `--exact`."),
  testFileMask: text("test file mask", "string", "*", "none", "Belonged to a file dialog."),
  bottomMargin: integer("bottom margin", 0, LARGE, "none", DOS),
  brightBackground: toggle("bright background", false, "none", DOS),
  compileCommand: text("compile command", "string", "", "none", DOS),
  editCommand: text("edit command", "string", "", "none", DOS),
  enableMouse: toggle("enable mouse", false, "none", DOS),
  farTables: toggle("far tables", false, "none", DOS),
  nearFunctions: toggle("near functions", false, "none", DOS),
  pageLength: integer("page length", 0, LARGE, "none", DOS),
  printFileName: text("print file name", "string", "", "none", DOS),
  quickReference: toggle("quick reference", false, "none", DOS),
  topMargin: integer("top margin", 0, LARGE, "none", DOS),
  videoMode: integer("video mode", 0, LARGE, "none", DOS),
};

export type SettingKey = keyof typeof SETTINGS;

/** The value of each setting; the empty string and -1 mean none. */
export type Settings = { readonly [Key in SettingKey]: (typeof SETTINGS)[Key]["default"] };
