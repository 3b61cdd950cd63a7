/** The settings and the C code that give ag's parser yacc's interface. */
import { type CodePiece, dedent, directivesOf, indent, textOf } from "./c_code.ts";
import { writeDestructors } from "./destructors.ts";
import { actionMacros, driver, type DriverParts, signature } from "./driver.ts";
import { firstLocation, locationDefinition, locationMacros } from "./locations.ts";
import { chooseMacroNames, renameStatements, restoreTokenNames } from "./c_names.ts";
import { customMessages } from "./messages.ts";
import type { YaccGrammar } from "./model.ts";
import type { CodeBlock, YaccOptions } from "./options.ts";
import { rewriteBlock, type Surroundings } from "./procedures.ts";
import { tagOf } from "./references.ts";
import type { Reporter } from "./reporter.ts";
import type { UserCode } from "./user_code.ts";
import { declare, type Values } from "./values.ts";
import { Variables } from "./variables.ts";

/** Each part is a list of paragraphs of C, except `settings`, which are lines of a configuration section. */
export interface YaccInterface {
  readonly settings: readonly string[];
  /** Comes before everything else in the parser. */
  readonly prologue: readonly string[];
  /** What a scanner needs. */
  readonly header: readonly string[];
  readonly body: readonly string[];
  readonly epilogue: readonly string[];
  /** Comes after the epilogue, which may be where `yylex` and `yyerror` are first declared. */
  readonly ending: readonly string[];
  /** The immediate action that starts the grammar token, if it needs one. */
  readonly firstAction: string | undefined;
  readonly surroundings: Surroundings;
}

const PREFIXED_NAMES = ["parse", "lex", "error", "lval", "lloc", "char", "nerrs", "debug"];

/** The entries that Bison's stack has before it first grows. */
const FIRST_DEPTH = 200;

export function buildInterface(
  grammar: YaccGrammar,
  values: Values,
  code: UserCode,
  reporter: Reporter,
): YaccInterface {
  const { options } = grammar;
  const located = options.locations ||
    code.actions.some((pieces) => pieces.some(({ kind, text }) => kind === "reference" && text[0] === "@"));
  const locationType = located ? `${options.typePrefix ?? "YY"}LTYPE` : undefined;
  const variables = new Variables(grammar, code, values.whole, locationType);
  const hasBottom = located || values.reachesBelow || options.initialAction !== undefined;
  const parser = `${options.prefix ?? "yy"}parser`;
  const macros = chooseMacroNames(grammar, code, reporter);
  const program = { grammar, code, macros, variables, parser, locationType, hasBottom };
  const surroundings = { values, code, macros, fields: variables.fields };
  const destructors = writeDestructors(grammar, surroundings);
  return {
    settings: [
      ...settingsOf(program, values),
      ...renameStatements(macros),
      ...options.destructors.length > 0 ? ["yacc destructors"] : [],
      ...destructors,
    ],
    prologue: [renamings(program), ...options.code.top.map(copy)],
    header: [restoreTokenNames(grammar, reporter), ...headerOf(program, values)],
    body: [
      globalsOf(program),
      actionMacros(program),
      ...options.code.body.map(copy),
      ...located ? locationMacros(code) : [],
      ...options.messages === "custom" ? customMessages(grammar, parser, (name) => code.mentions(name)) : [],
    ],
    epilogue: epilogueOf(program),
    ending: driver(program),
    firstAction: hasBottom ? firstAction(program, surroundings) : undefined,
    surroundings,
  };
}

function settingsOf(
  { grammar: { options }, code, variables, parser, locationType, hasBottom }: DriverParts,
  values: Values,
): string[] {
  const ownDepth = textOf(code.sureMacro("YYINITDEPTH") ?? []);
  const number = parseInt(ownDepth, 10);
  const depth = String(number) === ownDepth && number >= 10 && number < 1e6 ? number : FIRST_DEPTH;
  return [
    `parser name = ${parser}`,
    ...options.parserFile === undefined ? [] : [`parser file name = ${JSON.stringify(options.parserFile)}`],
    `header file name = ${JSON.stringify(options.headerFile ?? headerBeside(options.parserFile))}`,
    ...options.headerFile === undefined ? ["header follows output"] : [],
    `code constant name = "%"`,
    `code enum name = ${options.apiPrefix ?? "yy"}tokentype`,
    "static parser",
    "reentrant parser",
    "growable stack",
    `parser stack size = ${hasBottom ? depth : depth - 1}`,
    "input values",
    `default input type = ${values.whole}`,
    ...values.actionsAreValued ? [`default token type = ${values.whole}`] : [],
    ...locationType === undefined ? [] : [`context type = ${locationType}`],
    "~diagnose errors",
    "~lines and columns",
    ...variables.extension,
  ];
}

function headerBeside(parserFile = "#.tab.c"): string {
  const [, stem, extension = ".c"] = /^(.*?)(\.[^./\\]*)?$/s.exec(parserFile)!;
  return stem + extension.replaceAll("c", "h").replaceAll("C", "H");
}

function renamings({ grammar: { options: { prefix = "yy", typePrefix = "YY", pure } } }: DriverParts): string {
  const isLocal = (name: string): boolean => pure !== undefined && ["lval", "lloc", "char", "nerrs"].includes(name);
  return [
    ...prefix === "yy"
      ? []
      : PREFIXED_NAMES.filter((name) => !isLocal(name)).map((name) => `#define yy${name} ${prefix}${name}`),
    ...typePrefix === "YY" ? [] : ["STYPE", "LTYPE", "EOF"].map((name) => `#define YY${name} ${typePrefix}${name}`),
  ].join("\n");
}

function headerOf({ grammar, variables, locationType }: DriverParts, values: Values): string[] {
  const { options } = grammar;
  const { prefix = "yy", typePrefix = "YY", apiPrefix = "yy" } = options;
  const ownLocation = options.locationType;
  return [
    ...options.code.requires.map(copy),
    `typedef enum ${apiPrefix}tokentype ${apiPrefix}token_kind_t;`,
    guardedType(`${typePrefix}STYPE`, valueDefinition(options, values), false),
    locationType === undefined
      ? ""
      : guardedType(locationType, ownLocation ?? locationDefinition(locationType), !ownLocation),
    [
      ...options.pure
        ? []
        : variables.scanned.map(({ type, name }) => `extern ${declare(type, prefix + name.slice(2))};`),
      ...options.debug ? [`extern int ${prefix}debug;`] : [],
      `int ${prefix}${signature(grammar)};`,
    ].join("\n"),
    ...options.code.provides.map(copy),
  ];
}

function globalsOf({ grammar: { options }, code, variables, locationType }: DriverParts): string {
  const scanned = variables.scanned.map(({ name, declaration }) =>
    name === "yylloc" ? firstLocation(declaration, locationType!) : `${declaration};`
  );
  return [
    ...options.pure ? [] : [...scanned, "int yychar;", "int yynerrs;"],
    ...options.debug || code.mentions("yydebug") ? ["int yydebug;"] : [],
  ].join("\n");
}

/** The procedures and the driver come after the epilogue, but must see the macros as they were before it. */
function epilogueOf({ grammar: { file: { epilogue: { pieces } } }, code }: DriverParts): string[] {
  const names = ["define", "undef"].flatMap((command) => directivesOf(pieces, command)).map(([name]) =>
    name?.text ?? ""
  );
  const saved = [...new Set(names)].filter((name) => code.actionsMention(name) || /^(yy|YY)/.test(name));
  const pragmas = (verb: string): string => saved.map((name) => `#pragma ${verb}_macro("${name}")`).join("\n");
  return [pragmas("push"), dedent(textOf(pieces)), pragmas("pop")];
}

function firstAction(
  { grammar: { options }, variables: { reach }, locationType }: DriverParts,
  surroundings: Surroundings,
): string {
  const spell = (piece: CodePiece): string => {
    const tag = tagOf(piece);
    return piece.text[0] === "@" ? reach("yylloc") : reach("yylval") + (tag === undefined ? "" : `.${tag}`);
  };
  const closing = locationType === undefined ? [] : [`AG_RANGE = ${reach("yylloc")};`];
  return rewriteBlock(options.initialAction?.pieces ?? [], spell, surroundings, closing);
}

function copy({ word, comments }: CodeBlock): string {
  return [...comments, dedent(textOf(word.pieces))].join("\n");
}

/** The user's own definition wins, as it does in yacc. */
function guardedType(name: string, definition: string, isTrivial: boolean): string {
  return [
    `#if !defined ${name} && !defined ${name}_IS_DECLARED`,
    `#define ${name}_IS_DECLARED 1`,
    ...isTrivial ? [`#define ${name}_IS_TRIVIAL 1`] : [],
    `typedef ${declare(definition, name)};`,
    "#endif",
  ].join("\n");
}

function valueDefinition(options: YaccOptions, values: Values): string {
  const members = [
    ...options.unions.map(copy),
    ...[...values.members].map(([name, type]) => `${declare(type, name)};`),
  ];
  if (members.length === 0) return options.valueType ?? "int";
  return `union ${options.unionName ?? values.whole} {\n${indent(members.join("\n"))}\n}`;
}
