/** What the directives of a yacc file ask for, apart from its symbols. Each one is honoured or warned about. */
import { suggest } from "../suggest.ts";
import { type CodePiece, followsOpenStar, freeWords, significant } from "./c_code.ts";
import { type Directive, isSymbol } from "./parse.ts";
import type { Reporter } from "./reporter.ts";
import { commentsOf, type Word } from "./scanner.ts";

export const PRECEDENCE_DIRECTIVES = ["left", "right", "nonassoc", "binary", "precedence"];
export const SYMBOL_DIRECTIVES = ["token", "term", "nterm", "type", ...PRECEDENCE_DIRECTIVES];

export interface FunctionParameter {
  readonly declaration: string;
  readonly name: string;
}

export interface CodeBlock {
  readonly word: Word;
  readonly comments: readonly string[];
}

/** A `%destructor`, with the symbols and the tags that it is for. */
export interface YaccDestructor {
  readonly code: Word;
  readonly targets: readonly Word[];
  readonly comments: readonly string[];
}

/** Where code goes: before everything, before and after the declaration of `YYSTYPE`, or after the header. */
export type CodePlace = "top" | "requires" | "provides" | "body";

export interface YaccOptions {
  readonly code: Record<CodePlace, CodeBlock[]>;
  readonly unions: CodeBlock[];
  readonly destructors: YaccDestructor[];
  readonly parseParameters: FunctionParameter[];
  readonly lexParameters: FunctionParameter[];
  /** The comments of the directives that leave no statement of their own. */
  readonly remarks: string[];
  start?: Word;
  initialAction?: Word;
  unionName?: string;
  /** `YYSTYPE`, where the grammar gives it as one type. */
  valueType?: string;
  /** Tags are types rather than members of a union. */
  tagsAreTypes?: boolean;
  locations?: boolean;
  locationType?: string;
  pure?: "true" | "full";
  /** Replaces `yy` in the names of functions and variables, and perhaps `YY` in those of types. */
  prefix?: string;
  typePrefix?: string;
  /** Replaces `yy` in the names of types. */
  apiPrefix?: string;
  tokenPrefix?: string;
  headerFile?: string;
  parserFile?: string;
  filePrefix?: string;
  messages?: "verbose" | "detailed" | "custom";
  /** From `%expect` and `%expect-rr`. */
  expect?: { readonly shifts: number; readonly reductions: number; readonly place: Word };
  /** Tracing is asked for, so other files may set `yydebug`. */
  debug?: boolean;
  splitStates?: boolean;
  lazyReductions?: boolean;
  noDefaultPrecedence?: boolean;
}

const NO_TRACE = "ag's C parsers do not trace; `ag parse --trace` shows the steps";
const NO_GLR = "add `look ahead` to settle conflicts by reading on; ambiguous input then takes the first reading";
const FEWER_DEFAULTS = "the parser takes the same input, but may read a token sooner or later than Bison's, " +
  "and run other actions before an error";
const ONLY_C = "the result is a C parser with yacc's interface";

/** Why a directive, or a variable of `%define`, has no counterpart. */
const REASONS = new Map(Object.entries({
  "glr-parser": NO_GLR,
  "nondeterministic-parser": NO_GLR,
  "debug": NO_TRACE,
  "printer": NO_TRACE,
  "parse.trace": NO_TRACE,
  "verbose": "`ag report` describes the parser",
  "language": ONLY_C,
  "skeleton": ONLY_C,
  "token-table": "the `token names` switch gives a table of names",
  "api.push-pull": "the `event driven` switch gives a push parser",
  "api.token.raw": "tokens keep their usual codes",
  "parse.lac": "ag has no lookahead correction",
}));

/** They ask for what ag does anyway. */
const WITHOUT_EFFECT = ["require", "no-lines"];

export function readOptions(directives: readonly Directive[], reporter: Reporter): YaccOptions {
  const code = { top: [], requires: [], provides: [], body: [] };
  const options: YaccOptions = {
    code,
    unions: [],
    destructors: [],
    parseParameters: [],
    lexParameters: [],
    remarks: [],
  };
  for (const directive of directives) {
    const { name, head, operands } = directive;
    if (SYMBOL_DIRECTIVES.includes(name)) continue;
    const comments = commentsOf([head, ...operands]);
    if (name === "{") options.code[options.unions.length > 0 ? "body" : "top"].push({ word: head, comments });
    else if (name === "code" || name === "union") readBlock(directive, comments, options, reporter);
    else if (name === "destructor") options.destructors.push(readDestructor(directive, comments, reporter));
    else {
      const values = operands.filter((word) => word.kind !== "mark");
      const variable = name === "define" ? values.shift()?.text : undefined;
      const title = variable === undefined ? head.text : `%define ${variable}`;
      if (comments.length > 0) options.remarks.push(`${comments.join("\n")}\n// (of ${title})`);
      if (apply(variable?.replaceAll("_", "-") ?? name, head, values, options, reporter)) continue;
      const reason = REASONS.get(variable ?? name) ?? "ag has no counterpart";
      const known = variable === undefined && !REASONS.has(name) && suggest(name, [...SYMBOL_DIRECTIVES, "start"]);
      const fix = known ? `did you mean %${known}?` : undefined;
      reporter.warn("yacc-directive", `${title} is dropped: ${reason}`, head, fix);
    }
  }
  if (options.filePrefix !== undefined) options.parserFile ??= `${options.filePrefix}.tab.c`;
  return options;
}

function readBlock(
  { name, head, operands }: Directive,
  comments: string[],
  options: YaccOptions,
  reporter: Reporter,
): void {
  const word = operands.find((operand) => operand.kind === "code");
  if (word === undefined) throw reporter.unreadable(`${head.text} needs code in braces`, head);
  const qualifier = operands[0]!.kind === "name" ? operands[0]!.text : undefined;
  if (name === "union") {
    options.unions.push({ word, comments });
    if (qualifier !== undefined) options.unionName = qualifier;
  } else if (qualifier === "top" || qualifier === "requires" || qualifier === "provides" || qualifier === undefined) {
    options.code[qualifier ?? "body"].push({ word, comments });
  } else reporter.warn("yacc-directive", `%code ${qualifier} is dropped: ${ONLY_C}`, head);
}

function readDestructor({ head, operands }: Directive, comments: string[], reporter: Reporter): YaccDestructor {
  const [code] = operands;
  if (code?.kind !== "code") throw reporter.unreadable(`${head.text} needs code in braces`, head);
  const stray = code.pieces.find(({ kind, text }) => kind === "reference" && !text.endsWith("$"));
  if (stray) reporter.error("yacc-reference", `there is no ${stray.text} here: a destructor has only $$ and @$`, stray);
  return { code, targets: operands.filter((word) => isSymbol(word) || word.kind === "tag"), comments };
}

/** Returns whether the directive or variable is honoured. */
function apply(name: string, head: Word, values: readonly Word[], options: YaccOptions, reporter: Reporter): boolean {
  const [first] = values;
  const value = first === undefined ? undefined : valueOf(first);
  const set = (changes: { [Name in keyof YaccOptions]?: YaccOptions[Name] | undefined }): boolean =>
    Boolean(Object.assign(options, changes));
  switch (name) {
    case "start":
      if (first?.kind !== "name") throw reporter.unreadable("%start needs the name of a nonterminal", head);
      if (values.length > 1 || options.start !== undefined) {
        reporter.warn("yacc-directive", "only the first start symbol is kept", values.at(-1)!);
      }
      return set({ start: options.start ?? first });
    case "initial-action":
      return first?.kind === "code" && set({ initialAction: first });
    case "param":
    case "parse-param":
    case "lex-param":
      for (const word of values) {
        const parameter = readParameter(word, reporter);
        if (name !== "lex-param") options.parseParameters.push(parameter);
        if (name !== "parse-param") options.lexParameters.push(parameter);
      }
      return true;
    case "pure-parser":
    case "api.pure":
      return set({ pure: value === "false" ? undefined : value === "full" ? "full" : "true" });
    case "locations":
      return set({ locations: true });
    case "api.location.type":
      return set({ locationType: value });
    case "name-prefix":
      return set({ prefix: value });
    case "api.prefix":
      return set({ prefix: value, apiPrefix: value, typePrefix: value?.toUpperCase() });
    case "api.token.prefix":
      return set({ tokenPrefix: value });
    case "api.value.union.name":
      return set({ unionName: value });
    case "api.value.type":
      if (first?.kind === "code") return set({ valueType: value });
      // A C++ variant is not honoured, but its tags are types all the same.
      return set({ tagsAreTypes: value !== "union-directive" }) && value !== "variant";
    case "defines":
    case "header":
      return value === undefined || set({ headerFile: value });
    case "api.header.include":
      return set({ headerFile: options.headerFile ?? value?.slice(1, -1) });
    case "output":
      return set({ parserFile: value });
    case "file-prefix":
      return set({ filePrefix: value });
    case "yacc":
    case "fixed-output-files":
      return set({ filePrefix: options.filePrefix ?? "y" });
    case "error-verbose":
      return set({ messages: "verbose" });
    case "parse.error":
      return value === "verbose" || value === "detailed" || value === "custom"
        ? set({ messages: value })
        : value === "simple";
    case "debug":
    case "parse.trace":
      return value === "false" || !set({ debug: true });
    case "lr.type":
      if (value === "canonical-lr") reporter.warn("yacc-directive", FEWER_DEFAULTS, head);
      return set({ splitStates: value !== "lalr", lazyReductions: options.lazyReductions || value === "canonical-lr" });
    case "lr.default-reduction":
      if (value !== "most") reporter.warn("yacc-directive", FEWER_DEFAULTS, head);
      return set({ lazyReductions: value !== "most" });
    case "default-prec":
    case "no-default-prec":
      return set({ noDefaultPrecedence: name === "no-default-prec" });
    case "expect":
    case "expect-rr": {
      if (first?.kind !== "number") throw reporter.unreadable(`${head.text} needs a number`, head);
      const count = name === "expect" ? { shifts: Number(value) } : { reductions: Number(value) };
      return set({ expect: { shifts: 0, reductions: 0, place: head, ...options.expect, ...count } });
    }
    case "parse.lac":
      return value === "none";
    case "language":
      return value?.toLowerCase() === "c";
    case "skeleton":
      return value === "yacc.c";
    case "api.push-pull":
      return value === "pull";
    default:
      return WITHOUT_EFFECT.includes(name);
  }
}

function valueOf(word: Word): string {
  return word.kind === "code" ? plainText(word.pieces) : word.kind === "string" ? word.text.slice(1, -1) : word.text;
}

/** On one line and without comments. */
function plainText(pieces: readonly CodePiece[]): string {
  return significant(pieces).map(({ text, start }, index, all) =>
    index > 0 && all[index - 1]!.end < start ? ` ${text}` : text
  ).join("");
}

function readParameter(word: Word, reporter: Reporter): FunctionParameter {
  const pieces = significant(word.pieces);
  const textAt = (index: number): string | undefined => pieces[index]?.text;
  const pointerToFunction = pieces.find(({ kind }, index) =>
    kind === "word" && followsOpenStar(pieces, index) && textAt(index + 1) === ")"
  );
  const name = (pointerToFunction ?? freeWords(pieces).at(-1))?.text;
  if (name === undefined) throw reporter.unreadable("expected a parameter in braces, such as {int *count}", word);
  const declaration = plainText(pieces);
  const { length } = pieces;
  if (textAt(length - 3) !== name || textAt(length - 2) !== "[" || textAt(length - 1) !== "]") {
    return { declaration, name };
  }
  const type = plainText(pieces.slice(0, -2)).slice(0, -name.length);
  return { declaration: `${type}*${name}`, name };
}
