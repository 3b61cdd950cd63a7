/** The header: types, constants, the control block and prototypes. It includes nothing. */
import { MOST_CANDIDATES } from "../../tables/recovery.ts";
import { when } from "../output.ts";
import { cursorMembers, cursorType } from "./cursor.ts";
import { entriesOf } from "./entries.ts";
import { heldMembers } from "./held.ts";
import { hookMembers } from "./hooks.ts";
import { constantsOf } from "./names.ts";
import { type CPlan, quotesInput, trimsText } from "./plan.ts";
import { hasCleanUp, JOURNAL_SIZE, stackColumns } from "./stack.ts";

const EXIT_CODES = ["RUNNING", "SUCCESS", "SYNTAX_ERROR", "REDUCTION_ERROR", "STACK_ERROR", "SEMANTIC_ERROR"];

/** A macro that the user, or the header of another parser, may have defined already. */
export function defaultMacro(head: string, body: string): string {
  return `#ifndef ${head.split("(")[0]}\n#define ${head} ${body}`.trimEnd() + "\n#endif";
}

/** The parameter list of a function that the user's program calls. */
export function publicParameters({ settings }: CPlan, ...others: string[]): string {
  return [...settings.reentrantParser ? ["$_pcb_type *ag_pcb"] : [], ...others].join(", ") || "void";
}

/** The name and the prototype of each function that the user's program calls. */
export function prototypes(plan: CPlan): [name: string, text: string][] {
  const { grammar, settings, draft, types } = plan;
  const result = types.of(grammar.start);
  const head = (name: string, type: string, ...others: string[]): [string, string] => [
    name,
    draft.declare(type, `${name}(${publicParameters(plan, ...others)})`),
  ];
  return [
    head("init_$", "void"),
    head("$", "void"),
    ...result ? [head("$_value", result.text)] : [],
    ...entriesOf(plan).flatMap(({ starter, getter, type }) => [
      head(starter, "void"),
      ...type ? [head(getter, type.text)] : [],
    ]),
    ...hasCleanUp(plan) ? [head("$_discard", "void")] : [],
    ...plan.semantic ? [head("$_change_reduction", "int", "$_token_type ag_token")] : [],
    ...settings.reductionChoices ? [head("$_reduction_choices", "int", "int *ag_choices")] : [],
  ];
}

/** Everything between the guards. */
export function headerBody(plan: CPlan): string {
  const { grammar, settings, draft } = plan;
  const tag = when(settings.codeEnumName, `${draft.keep(settings.codeEnumName)} `);
  const codes = settings.codeConstantName ? constantsOf(plan, settings.codeConstantName, grammar.namedCodes) : [];
  const tokens = constantsOf(plan, settings.enumConstantName, grammar.namedTokens);
  return `${when(codes.length > 0, `enum ${tag}{\n${enumerators(plan, codes)}\n};`)}

${draft.copy(grammar.code.headerExtensions)}

${valueUnion(plan)}

typedef enum {
${enumerators(plan, [...tokens, [`${plan.name}_token_limit`, grammar.tokens.length]])}
} $_token_type;

${cursorType(plan)}

${controlBlock(plan)}

${defaultMacro("PRULE_CONTEXT(pcb)", "(&(pcb).cs[(pcb).ssx])")}
${defaultMacro("PERROR_CONTEXT(pcb)", "((pcb).cs[(pcb).error_frame_ssx])")}
${defaultMacro("PCONTEXT(pcb)", "((pcb).cs[(pcb).ssx])")}

${EXIT_CODES.map((code, number) => defaultMacro(`AG_${code}_CODE`, String(number))).join("\n")}

${when(settings.declarePcb && !settings.reentrantParser && !settings.staticParser, "extern $_pcb_type $_pcb;")}
${when(!settings.staticParser, prototypes(plan).map(([, text]) => `${text};`).join("\n"))}
${when(settings.ruleCoverage, "extern unsigned long $_nrc[];\nvoid $_read_counts(void);\nvoid $_write_counts(void);")}
`;
}

function enumerators({ draft }: CPlan, constants: readonly [string, number][]): string {
  return draft.keep(constants.map(([name, number]) => `  ${name} = ${number}`).join(",\n"));
}

function valueUnion({ draft, settings, types }: CPlan): string {
  const mayHoldClasses = types.all.some(({ arithmetic, text }) => !arithmetic && !text.endsWith("*"));
  const constructors = when(mayHoldClasses, "#ifdef __cplusplus\n  $_vs_union() {}\n  ~$_vs_union() {}\n#endif");
  return `typedef union $_vs_union {
  ${draft.declare(settings.parserStackAlignment, "alignment")};
${types.all.map(({ text, member }) => `  ${draft.declare(text, member)};\n`).join("")}${constructors}
} $_vs_type;`;
}

function controlBlock(plan: CPlan): string {
  const { grammar, settings, draft, types, stackSize, recovery } = plan;
  const field = (type: string, name: string): string => `${draft.declare(type, name)};`;
  const inputValue = (name: string): string => types.input ? field(types.input, name) : `$_vs_type ${name};`;
  const context = (name: string): string => when(settings.contextType, field(settings.contextType, name));
  const pointer = (name: string): string => field(settings.pointerType, name);
  const stacks = stackColumns(plan).map(({ name, declare }) =>
    settings.growableStack
      ? `${declare(`*${name}`)};\n  ${declare(`ag_first_${name}[${stackSize}]`)};`
      : `${declare(`${name}[${stackSize}]`)};`
  );
  const saved = stackColumns(plan).filter((column) => column.journaled).map(({ name, declare }) => `${declare(name)};`);
  const resynchState = when(
    recovery === "resynch",
    "int ag_quiet, ag_intact, ag_lowest, ag_lowest_shifted, ag_first_terminal, ag_first_choice;",
  );
  const candidates = when(
    recovery === "resynch",
    `int ag_candidates, ag_candidate_depths[${MOST_CANDIDATES}], ag_candidate_states[${MOST_CANDIDATES}];`,
  );

  return `typedef struct $_pcb_struct {
  $_token_type token_number, reduction_token, error_frame_token;
  int input_code;
  ${inputValue("input_value")}
  int line, column;
  int ssx, sn, error_frame_ssx;
  ${stacks.join("\n  ")}
  char *error_message;
  ${when(settings.plainMessages, "char error_hint[128];")}
  char read_flag, exit_flag;
  ${when(settings.yaccRecovery, "int quiet_tokens;")}
  ${context("input_context")}
  ${when(plan.input === "pointer", `${pointer("pointer")}\n  ${pointer("la_ptr")}`)}
  ${when(plan.limited, pointer("limit"))}
  ${heldMembers(plan)}

  /* The parser's own. */
  char ag_msg[${settings.plainMessages ? 400 : 82}];
  ${when(quotesInput(plan), "int ag_found_keyword, ag_keyword_length, ag_word_length;")}
  int ag_lookahead_code, ag_lookahead_length;
  ${cursorMembers(plan)}
  ${when(plan.automaton.entryPoints.length, "int ag_entry;")}
  ${when(plan.limited, "int ag_ends;")}
  ${when(trimsText(plan), `${pointer("ag_skip_start")}\n  ${pointer("ag_skip_end")}`)}
  ${when(settings.growableStack, "int ag_capacity;")}
  ${when(settings.reductionChoices, "int ag_rule;")}
  ${hookMembers(plan)}
  int ag_mark_ssx, ag_mark_sn, ag_saved;
  struct { int ag_index; ${saved.join(" ")} } ag_journal[${JOURNAL_SIZE}];
  ${when(recovery !== "none", "int ag_recovering, ag_error_depth, ag_scanner_row;")}
  ${when(recovery === "error token" && !settings.yaccRecovery, "int ag_stalled;")}
  ${resynchState}
  ${candidates}
${when(grammar.code.pcbExtensions.length, `\n\n${draft.copy(grammar.code.pcbExtensions)}`)}
} $_pcb_type;`;
}
