/** The variables of a yacc parser, and where each lives in ag's. */
import { followsOpenStar, piecesOf, significant } from "./c_code.ts";
import { block } from "./layout.ts";
import type { YaccGrammar } from "./model.ts";
import type { UserCode } from "./user_code.ts";
import { declare } from "./values.ts";

export interface Variable {
  readonly name: string;
  readonly declaration: string;
  /** Its place in the control block. */
  readonly access: string;
}

export class Variables {
  /** What the scanner sets: `yylval`, and perhaps `yylloc`. */
  readonly scanned: readonly (Variable & { readonly type: string })[];
  /** By name, those that Bison keeps inside `yyparse`, and ag in the control block. */
  readonly fields: ReadonlyMap<string, Variable>;
  /** The user's code may read or change the lookahead, so its variables are exchanged around each procedure. */
  readonly sharesLookahead: boolean;
  /** Some action has a `return`, whose value `yyparse` is to give. */
  readonly hasStatus: boolean;
  /** The `extend pcb` statement, if one is needed. */
  readonly extension: readonly string[];

  constructor({ options }: YaccGrammar, code: UserCode, valueType: string, locationType: string | undefined) {
    const variable = (type: string, name: string, member: string): Variable & { type: string } => {
      return { type, name, access: `PCB.${member}`, declaration: declare(type, name) };
    };
    const isUsed = (name: string): boolean => code.mentions(name) || code.includedFilesMention(name);
    this.sharesLookahead = options.pure
      ? code.mentions("yychar")
      : ["yychar", `${options.prefix}char`, "yyclearin"].some(isUsed) ||
        ["yylval", "yylloc"].some((name) => code.actionsMention(name));
    this.hasStatus = code.actions.some((pieces) => pieces.some((piece) => piece.text === "return"));
    this.scanned = [
      variable(valueType, "yylval", "input_value"),
      ...locationType === undefined ? [] : [variable(locationType, "yylloc", "input_context")],
    ];
    const counters = [
      variable("int", "yynerrs", "yyerrors"),
      ...this.sharesLookahead ? [variable("int", "yychar", "yylookahead")] : [],
    ];
    // The prefix keeps a parameter such as `line` apart from the control block's own members.
    const parameters = options.parseParameters.map((parameter) => ({
      ...parameter,
      access: `PCB.yy_${parameter.name}`,
    }));
    const fields = [...parameters, ...options.pure ? [...this.scanned, ...counters] : []];
    this.fields = new Map(fields.map((field) => [field.name, field]));
    const members = [
      ...[...parameters, ...options.pure ? counters : []]
        .map(({ declaration, name, access }) => `${renameIn(declaration, name, access.slice("PCB.".length))};`),
      ...this.hasStatus ? ["int yystatus;"] : [],
    ];
    this.extension = members.length === 0 ? [] : [`extend pcb ${block(members)}`];
  }

  /** How a procedure or a macro of the parser spells a variable. */
  readonly reach = (name: string): string => this.fields.get(name)?.access ?? name;
}

/** In `struct totals *totals` the name is the later word, and in `int (*f)(int f)` the earlier. */
function renameIn(declaration: string, name: string, replacement: string): string {
  const pieces = significant(piecesOf(declaration));
  const { start } = pieces.find(({ text }, index) => text === name && followsOpenStar(pieces, index)) ??
    pieces.findLast(({ text }) => text === name)!;
  return declaration.slice(0, start) + replacement + declaration.slice(start + name.length);
}
