/** The C code that joins ag's parser to a yacc program: `yyparse`, the calls of `yylex` and `yyerror`, and the macros. */
import { block, statementMacro } from "./layout.ts";
import { firstLocation } from "./locations.ts";
import type { MacroNames } from "./c_names.ts";
import { detailedMessages } from "./messages.ts";
import type { YaccGrammar } from "./model.ts";
import type { UserCode } from "./user_code.ts";
import type { Variables } from "./variables.ts";

/** What the driver is written from. */
export interface DriverParts {
  readonly grammar: YaccGrammar;
  readonly code: UserCode;
  readonly macros: MacroNames;
  readonly variables: Variables;
  /** The name of ag's parser function. */
  readonly parser: string;
  readonly locationType: string | undefined;
  /** The grammar token starts with an action, whose stack entry stands for the one at the bottom of Bison's stack. */
  readonly hasBottom: boolean;
}

/** Small macros of Bison's that user code borrows. */
const CONVENIENCES = { YY_USE: "(x) ((void) (x))", YY_NULLPTR: " NULL", YY_: "(text) text", YYFPRINTF: " fprintf" };

/** All of them, since a file that could not be read may use any. */
export function actionMacros({ grammar: { specialNames }, code, macros, variables }: DriverParts): string {
  const { reach, sharesLookahead, hasStatus } = variables;
  return [
    "#define YYACCEPT AG_STOP(AG_SUCCESS_CODE)",
    "#define YYABORT AG_STOP(AG_SEMANTIC_ERROR_CODE)",
    statementMacro("YYNOMEM", [`${macros.PARSER_STACK_OVERFLOW};`, "AG_STOP(AG_STACK_ERROR_CODE);"]),
    statementMacro("YYERROR", [`${reach("yynerrs")}++;`, "AG_STOP(AG_RECOVERY_CODE);"]),
    ...hasStatus ? [statementMacro("YYRETURN(status)", ["PCB.yystatus = (status);", "YYABORT;"])] : [],
    "#define YYRECOVERING() (PCB.quiet_tokens != 0)",
    "#define yyerrok (PCB.quiet_tokens = 0)",
    `#define yyclearin (${sharesLookahead ? `${reach("yychar")} = ${specialNames.empty}` : "PCB.read_flag = 1"})`,
    ...Object.entries({ ...CONVENIENCES, YYERRCODE: ` ${specialNames.invalid}` })
      .filter(([name]) => code.mentions(name) && !code.definesMacro(name)).map(([name, rest]) =>
        `#define ${name}${rest}`
      ),
  ].join("\n");
}

/** The paragraphs that end the syntax file. */
export function driver(program: DriverParts): string[] {
  const { messages } = program.grammar.options;
  const isDetailed = messages === "verbose" || messages === "detailed";
  return [
    inputMacros(program),
    ...isDetailed ? detailedMessages(program.grammar, (message) => callError(program, message)) : [],
    errorMacros(program, isDetailed),
    stackMacros(program),
    `int yy${signature(program.grammar)} ${block(parseFunction(program))}`,
  ];
}

/** That of `yyparse`, without its type and prefix. */
export function signature({ options }: YaccGrammar): string {
  return `parse(${options.parseParameters.map((parameter) => parameter.declaration).join(", ") || "void"})`;
}

function inputMacros({ grammar: { options, specialNames }, macros, variables }: DriverParts): string {
  const { reach, scanned, sharesLookahead } = variables;
  const { empty, error, invalid } = specialNames;
  const places = options.pure ? scanned.map(({ access }) => `&${access}`) : [];
  const copies = options.pure ? [] : scanned.map(({ name, access }) => `${access} = ${name};`);
  const lookahead = reach("yychar");
  const input = statementMacro(macros.GET_INPUT, [
    ...sharesLookahead && !options.pure ? [`${lookahead} = ${empty};`] : [],
    `PCB.input_code = yylex(${[...places, ...options.lexParameters.map(({ name }) => reach(name))].join(", ")});`,
    "if (PCB.input_code < 0) PCB.input_code = 0;",
    `if (PCB.input_code == ${error}) PCB.input_code = ${invalid}, PCB.read_flag = 0, PCB.exit_flag = AG_RECOVERY_CODE;`,
    ...copies,
    ...options.pure ? [] : [`${lookahead} = PCB.input_code;`],
  ]);
  if (!sharesLookahead) return input;
  const after = statementMacro("AG_AFTER_PROCEDURE", [
    `PCB.read_flag = ${lookahead} == ${empty};`,
    `PCB.input_code = ${lookahead} < 0 ? 0 : ${lookahead};`,
    ...copies,
  ]);
  return `${input}\n#define AG_BEFORE_PROCEDURE (${lookahead} = PCB.read_flag ? ${empty} : PCB.input_code)\n${after}`;
}

function callError({ grammar: { options }, variables: { reach }, locationType }: DriverParts, message: string): string {
  const parameters = options.parseParameters.map(({ name }) => reach(name));
  const withPlace = locationType !== undefined &&
    (options.pure === "full" || (options.pure !== undefined && parameters.length > 0));
  return `yyerror(${[...withPlace ? [`&${reach("yylloc")}`] : [], ...parameters, message].join(", ")})`;
}

function errorMacros(program: DriverParts, isDetailed: boolean): string {
  const { grammar: { options }, macros, variables: { reach, sharesLookahead } } = program;
  const custom = ["PCB_POINTER", ...options.parseParameters.map(({ name }) => reach(name))].join(", ");
  const report = options.messages === "custom"
    ? `if (yyreport_syntax_error(${custom}) == 2) PCB.exit_flag = AG_STACK_ERROR_CODE, ${macros.PARSER_STACK_OVERFLOW};`
    : isDetailed
    ? "yyexplain(PCB_POINTER);"
    : `${callError(program, '"syntax error"')};`;
  // The yyerror of a parser that is not pure can reach the lookahead too.
  const calls = sharesLookahead && !options.pure ? ["AG_BEFORE_PROCEDURE;", report, "AG_AFTER_PROCEDURE;"] : [report];
  return `${statementMacro(macros.SYNTAX_ERROR, [`${reach("yynerrs")}++;`, ...calls])}
#define ${macros.PARSER_STACK_OVERFLOW} ${callError(program, '"memory exhausted"')}`;
}

/** Bison's stack has an entry at the bottom, and keeps the last one free. */
function stackMacros({ code, hasBottom }: DriverParts): string {
  const forward = (name: string): string => {
    const definition = `#define AG_${name} YY${name}`;
    return code.sureMacro(`YY${name}`) ? definition : `#ifdef YY${name}\n${definition}\n#endif`;
  };
  return [
    ...code.sureMacro("YYMAXDEPTH") ? [] : ["#ifndef YYMAXDEPTH\n#define YYMAXDEPTH 10000\n#endif"],
    `#define AG_MAX_DEPTH ((YYMAXDEPTH) - ${hasBottom ? 1 : 2})`,
    forward("MALLOC"),
    forward("FREE"),
  ].join("\n");
}

function parseFunction({ grammar: { options }, variables, parser, locationType }: DriverParts): string[] {
  const { reach, hasStatus, sharesLookahead } = variables;
  const failure = hasStatus ? "PCB.yystatus" : "1";
  return [
    `${parser}_pcb_type yypcb, *pcb_pointer = &yypcb;`,
    ...locationType !== undefined && options.pure
      ? [firstLocation(`static ${locationType} yystart`, locationType)]
      : [],
    ...locationType === undefined ? [] : [`PCB.input_context = ${options.pure ? "yystart" : "yylloc"};`],
    ...options.pure ? [`${reach("yynerrs")} = 0;`] : [],
    ...hasStatus ? ["PCB.yystatus = 1;"] : [],
    ...options.parseParameters.map(({ name }) => `${reach(name)} = ${name};`),
    `${parser}(pcb_pointer);`,
    ...sharesLookahead && !options.pure ? ["AG_BEFORE_PROCEDURE;"] : [],
    `return PCB.exit_flag == AG_SUCCESS_CODE ? 0 : PCB.exit_flag == AG_STACK_ERROR_CODE ? 2 : ${failure};`,
  ];
}
