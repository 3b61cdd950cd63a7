/** The C code that gives ag's parser yacc's interface: `yyparse`, `yylex`, `yyerror`, `YYSTYPE` and the macros. */
import { dedent, freeWords, indent, macrosOf, type Piece, textOf } from "./c_code.ts";
import type { YaccGrammar } from "./model.ts";
import type { CodeBlock, FunctionParameter } from "./options.ts";
import { block, EXIT_LABEL, EXIT_MACROS, type Surroundings } from "./procedures.ts";
import type { Reporter } from "./reporter.ts";
import { declare, type Values } from "./values.ts";

/** Each part is a list of paragraphs of C, except `settings`, which are lines of a configuration section. */
export interface YaccInterface {
  readonly settings: readonly string[];
  /** Comes before everything else in the parser. */
  readonly prologue: readonly string[];
  /** What a scanner needs. */
  readonly header: readonly string[];
  readonly body: readonly string[];
  /** Comes after the user's epilogue, which may be where `yylex` and `yyerror` are first declared. */
  readonly ending: readonly string[];
  readonly surroundings: Surroundings;
}

const PREFIXED_NAMES = ["parse", "lex", "error", "lval", "lloc", "char", "nerrs", "debug"];

/** Macros of yacc that ag cannot honour: what stands in for each, and what the user is told. */
const LACKING = new Map<string, readonly [definition: string | undefined, effect: string]>([
  ["yyclearin", [" ((void) 0)", "now does nothing: the lookahead is kept"]],
  ["YYRECOVERING", ["() 0", "is now always 0"]],
  ["YYBACKUP", [undefined, "has no counterpart"]],
  ["YYEMPTY", [" (-2)", "has no counterpart: yychar is always the token read last"]],
]);

/** As Bison prints a location: `1.5`, `1.5-7` or `1.5-2.3`. Its last column is one past the end. */
const LOCATION_PRINT = `#ifndef YYLOCATION_PRINT
#define YYLOCATION_PRINT(file, place) do { \\
  fprintf(file, "%d.%d", (place)->first_line, (place)->first_column); \\
  if ((place)->last_line > (place)->first_line) fprintf(file, "-%d.%d", (place)->last_line, (place)->last_column - 1); \\
  else if ((place)->last_column - 1 > (place)->first_column) fprintf(file, "-%d", (place)->last_column - 1); \\
} while (0)
#endif`;

export function buildInterface(grammar: YaccGrammar, values: Values, reporter: Reporter): YaccInterface {
  const { options } = grammar;
  const blocks = [...Object.values(options.code).flat().map(({ word }) => word), grammar.file.epilogue];
  const actions = grammar.file.rules.flatMap((rule) => rule.elements.map(({ word }) => word));
  const pieces = [...blocks, ...actions].flatMap((word) => word.pieces);
  const words = freeWords(pieces);
  const mentioned = new Set(words.map((word) => word.text));
  warnOfLacking(grammar, words, reporter);

  const prefix = options.prefix ?? "yy";
  const typePrefix = options.typePrefix ?? "YY";
  const parser = `${prefix}parser`;
  const located = options.locations || pieces.some((piece) => piece.kind === "reference" && piece.text[0] === "@");
  const locationType = located ? `${typePrefix}LTYPE` : undefined;
  const shared = [
    variable(values.whole, "yylval", "PCB.input_value"),
    ...locationType === undefined ? [] : [variable(locationType, "yylloc", "PCB.input_context")],
  ];
  const counters = [variable("int", "yychar", "PCB.input_code"), variable("int", "yynerrs", "PCB.yynerrs")];
  // The prefix keeps a parameter such as `line` apart from the control block's own members.
  const parameters = options.parseParameters.map((parameter) => ({ ...parameter, access: `PCB.yy_${parameter.name}` }));
  const fields = new Map([...parameters, ...options.pure ? [...shared, ...counters] : []].map((v) => [v.name, v]));
  const members = [
    ...parameters.map(({ declaration, name }) => `${renameIn(declaration, name, `yy_${name}`)};`),
    ...options.pure ? ["int yynerrs;"] : [],
  ];
  const signature = `parse(${parameters.map((parameter) => parameter.declaration).join(", ") || "void"})`;

  const settings = [
    `parser name = ${parser}`,
    `header file name = ${JSON.stringify(options.headerFile ?? "#.tab.h")}`,
    ...options.parserFile === undefined ? [] : [`parser file name = ${JSON.stringify(options.parserFile)}`],
    `code constant name = "%"`,
    "reentrant parser",
    "growable stack",
    "input values",
    `default input type = ${values.whole}`,
    ...values.actionsAreValued ? [`default token type = ${values.whole}`] : [],
    ...locationType === undefined ? [] : [`context type = ${locationType}`],
    ...options.detailedErrors ? [] : ["~diagnose errors"],
    "~lines and columns",
    ...members.length === 0 ? [] : [`extend pcb ${block(members)}`],
  ];
  const renamed = [
    ...prefix === "yy" ? [] : PREFIXED_NAMES.filter((name) => !fields.has(`yy${name}`))
      .map((name) => `#define yy${name} ${prefix}${name}`),
    ...typePrefix === "YY" ? [] : ["STYPE", "LTYPE", "EOF"].map((name) => `#define YY${name} ${typePrefix}${name}`),
  ];
  const header = [
    ...options.code.requires.map(copy),
    `typedef int ${prefix}token_kind_t;\n${faultCodes(grammar)}`,
    guardedType(`${typePrefix}STYPE`, valueDefinition(grammar, values)),
    locationType === undefined
      ? ""
      : guardedType(locationType, options.locationType ?? locationDefinition(locationType)),
    [
      ...options.pure ? [] : shared.map(({ type, name }) => `extern ${declare(type, prefix + name.slice(2))};`),
      `int ${prefix}${signature};`,
    ].join("\n"),
    ...options.code.provides.map(copy),
  ];
  const globals = [...options.pure ? [] : [...shared, ...counters], ...mentioned.has("yydebug") ? [DEBUG] : []];
  const body = [
    globals.map(({ declaration }) => `${declaration};`).join("\n"),
    actionMacros(mentioned, actions.some((action) => action.pieces.some((piece) => piece.text === "return"))),
    located && mentioned.has("YYLOCATION_PRINT") ? LOCATION_PRINT : "",
    ...options.code.body.map(copy),
  ];
  const reach = (name: string): string => fields.get(name)?.access ?? name;
  return {
    settings,
    prologue: [renamed.join("\n"), ...options.code.top.map(copy)],
    header,
    body,
    ending: [
      inputMacro(grammar, shared, reach),
      errorMacros(grammar, located, reach),
      `int yy${signature} ${block(parseFunction(grammar, parser, locationType, reach))}`,
    ],
    surroundings: { values, macros: macrosOf(pieces), fields, reporter },
  };
}

interface Variable extends FunctionParameter {
  readonly type: string;
  /** Its place in the control block. */
  readonly access: string;
}

function variable(type: string, name: string, access: string): Variable {
  return { type, name, access, declaration: declare(type, name) };
}

/** In `struct totals *totals` the name is the later word, and in `int (*f)(int f)` the earlier. */
function renameIn(declaration: string, name: string, replacement: string): string {
  const uses = [...declaration.matchAll(/\w+/g)].filter(([word]) => word === name).map(({ index }) => index);
  const start = uses.find((index) => /\( ?\* ?$/.test(declaration.slice(0, index))) ?? uses.at(-1)!;
  return declaration.slice(0, start) + replacement + declaration.slice(start + name.length);
}

const DEBUG = { declaration: "int yydebug" };

export function copy({ word, comments }: CodeBlock): string {
  return [...comments, dedent(textOf(word.pieces))].join("\n");
}

function warnOfLacking({ rules }: YaccGrammar, words: readonly Piece[], reporter: Reporter): void {
  const recovering = rules.filter((rule) => rule.elements.some(({ symbol }) => symbol.name === "error"));
  for (const word of words) {
    const stops = word.text === "YYERROR" && recovering.length > 0;
    const effect = stops ? "now ends the parse instead of starting recovery" : LACKING.get(word.text)?.[1];
    if (effect !== undefined) reporter.warn("yacc-macro", `${word.text} ${effect}`, word);
  }
  for (const { elements, written } of recovering) {
    if (written.elements.some(({ word }) => word.pieces.some((piece) => piece.text === "yyerrok"))) continue;
    const message = "after this recovery the next error is reported at once, where yacc keeps quiet for three tokens";
    reporter.warn("yacc-recovery", message, elements.find(({ symbol }) => symbol.name === "error")!.written.word);
  }
}

function faultCodes({ options, tokens, errorCode, invalidCode }: YaccGrammar): string {
  const prefix = (options.tokenPrefix ?? "") + (options.typePrefix ?? "YY");
  const isDeclared = tokens.some(({ name }) => name === `${prefix}UNDEF`);
  return `enum { ${prefix}error = ${errorCode}${isDeclared ? "" : `, ${prefix}UNDEF = ${invalidCode}`} };`;
}

/** The user's own definition wins, as it does in yacc. */
function guardedType(name: string, definition: string): string {
  const guard = `${name}_IS_DECLARED`;
  return `#if !defined ${name} && !defined ${guard}\n#define ${guard} 1\ntypedef ${declare(definition, name)};\n#endif`;
}

function valueDefinition({ options }: YaccGrammar, values: Values): string {
  const members = [
    ...options.unions.map(copy),
    ...[...values.members].map(([name, type]) => `${declare(type, name)};`),
  ];
  if (members.length === 0) return options.valueType ?? "int";
  return `union ${options.unionName ?? values.whole} {\n${indent(members.join("\n"))}\n}`;
}

function locationDefinition(name: string): string {
  return `struct ${name} { int first_line, first_column, last_line, last_column; }`;
}

/** Only those that the file mentions. */
function actionMacros(mentioned: ReadonlySet<string>, returns: boolean): string {
  const leave = (code: string): string => ` do { PCB.exit_flag = ${code}; goto ${EXIT_LABEL}; } while (0)`;
  const exitCodes: Record<string, string> = { YYACCEPT: "AG_SUCCESS_CODE", YYNOMEM: "AG_STACK_ERROR_CODE" };
  const definitions = new Map([
    ...EXIT_MACROS.map((name) => [name, leave(exitCodes[name] ?? "AG_SEMANTIC_ERROR_CODE")] as const),
    ["YYRETURN", `(status)${leave("(status) ? AG_SEMANTIC_ERROR_CODE : AG_SUCCESS_CODE")}`],
    ["yyerrok", " ((void) 0)"],
    ...[...LACKING].map(([name, [definition]]) => [name, definition] as const),
  ]);
  return [...definitions]
    .filter(([name, definition]) => definition !== undefined && (name === "YYRETURN" ? returns : mentioned.has(name)))
    .map(([name, definition]) => `#define ${name}${definition}`).join("\n");
}

type Reach = (name: string) => string;

function inputMacro({ options }: YaccGrammar, shared: readonly Variable[], reach: Reach): string {
  const places = options.pure ? shared.map(({ access }) => `&${access}`) : [];
  const call = `yylex(${[...places, ...options.lexParameters.map(({ name }) => reach(name))].join(", ")})`;
  const statements = [
    `PCB.input_code = ${call};`,
    "if (PCB.input_code < 0) PCB.input_code = 0;",
    ...options.pure ? [] : [...shared.map(({ name, access }) => `${access} = ${name};`), "yychar = PCB.input_code;"],
  ];
  return `#define GET_INPUT do { \\\n${statements.map((statement) => `  ${statement} \\\n`).join("")}} while (0)`;
}

function errorMacros({ options, errorCode }: YaccGrammar, located: boolean, reach: Reach): string {
  const parameters = options.parseParameters.map(({ name }) => reach(name));
  const withPlace = located && (options.pure === "full" || (options.pure !== undefined && parameters.length > 0));
  const call = (message: string): string =>
    `yyerror(${[...withPlace ? [`&${reach("yylloc")}`] : [], ...parameters, message].join(", ")})`;
  const message = options.detailedErrors ? "PCB.error_message" : '"syntax error"';
  const report = `if (PCB.input_code != ${errorCode}) { ${reach("yynerrs")}++; ${call(message)}; }`;
  return `#define SYNTAX_ERROR do { ${report} } while (0)\n` +
    `#define PARSER_STACK_OVERFLOW ${call('"memory exhausted"')}`;
}

function parseFunction({ options }: YaccGrammar, parser: string, location: string | undefined, reach: Reach): string[] {
  const hasOwnLocation = location !== undefined && options.pure && options.locationType === undefined;
  const initialAction = options.initialAction?.pieces.map(({ kind, text }) => {
    if (kind !== "reference") return text;
    const tag = /<(.*)>/.exec(text)?.[1];
    return text[0] === "@" ? reach("yylloc") : reach("yylval") + (tag === undefined ? "" : `.${tag}`);
  });
  return [
    `${parser}_pcb_type pcb, *pcb_pointer = &pcb;`,
    // A user who defines the type as a macro need not have given it these members.
    ...hasOwnLocation
      ? [`#ifndef ${location}`, `const ${location} origin = {1, 1, 1, 1};`, `${reach("yylloc")} = origin;`, "#endif"]
      : [],
    `${reach("yynerrs")} = 0;`,
    ...initialAction === undefined ? [] : [block([dedent(initialAction.join(""))])],
    ...options.parseParameters.map(({ name }) => `${reach(name)} = ${name};`),
    `${parser}(pcb_pointer);`,
    "return PCB.exit_flag == AG_SUCCESS_CODE ? 0 : PCB.exit_flag == AG_STACK_ERROR_CODE ? 2 : 1;",
  ];
}
