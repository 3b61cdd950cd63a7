/** The header: types, constants, the control block and prototypes. It includes nothing. */
import { MOST_CANDIDATES } from "../../tables/recovery.ts";
import { cursorMembers, cursorType } from "./cursor.ts";
import { type CType, declare } from "./declaration.ts";
import { entriesOf } from "./entries.ts";
import { c, concatenate, type Fragment, type Insert, join, lines, NOTHING, when } from "./fragment.ts";
import { heldMembers } from "./held.ts";
import { hookMembers } from "./hooks.ts";
import { constantsOf } from "./names.ts";
import { type CPlan, quotesInput, trimsText } from "./plan.ts";
import { hasCleanUp, JOURNAL_SIZE, stackColumns } from "./stack.ts";
import { copyBlocks } from "./user_code.ts";

const EXIT_CODES = [
  c`AG_RUNNING_CODE`,
  c`AG_SUCCESS_CODE`,
  c`AG_SYNTAX_ERROR_CODE`,
  c`AG_REDUCTION_ERROR_CODE`,
  c`AG_STACK_ERROR_CODE`,
  c`AG_SEMANTIC_ERROR_CODE`,
];

/** A macro that the user, or the header of another parser, may have defined already. */
export function defaultMacro(name: Fragment, body?: Fragment | number): Fragment {
  return c`#ifndef ${name}\n#define ${name}${body === undefined ? NOTHING : c` ${body}`}\n#endif`;
}

/** Likewise, with a parameter. */
export function defaultFunctionMacro(name: Fragment, parameter: string, body: Fragment): Fragment {
  return c`#ifndef ${name}\n#define ${name}(${parameter}) ${body}\n#endif`;
}

/** The parameter list of a function that the user's program calls. */
export function publicParameters({ settings }: CPlan, ...others: Fragment[]): Fragment {
  const parameters = [...settings.reentrantParser ? [c`$_pcb_type *ag_pcb`] : [], ...others];
  return parameters.length > 0 ? join(parameters, ", ") : c`void`;
}

/** The name and the prototype of each function that the user's program calls. */
export function prototypes(plan: CPlan): [name: Insert, text: Fragment][] {
  const { grammar, settings, types } = plan;
  const result = types.of(grammar.start);
  const head = (name: Insert, type: CType | "void" | "int", ...others: Fragment[]): [Insert, Fragment] => {
    const declarator = c`${name}(${publicParameters(plan, ...others)})`;
    return [name, typeof type === "string" ? c`${type} ${declarator}` : declare(type, declarator)];
  };
  return [
    head(c`init_$`, "void"),
    head(c`$`, "void"),
    ...result ? [head(c`$_value`, result)] : [],
    ...entriesOf(plan).flatMap(({ starter, getter, type }) => [
      head(starter, "void"),
      ...type ? [head(getter, type)] : [],
    ]),
    ...hasCleanUp(plan) ? [head(c`$_discard`, "void")] : [],
    ...plan.semantic ? [head(c`$_change_reduction`, "int", c`$_token_type ag_token`)] : [],
    ...settings.reductionChoices ? [head(c`$_reduction_choices`, "int", c`int *ag_choices`)] : [],
  ];
}

/** Everything between the guards. */
export function headerBody(plan: CPlan): Fragment {
  const { grammar, settings } = plan;
  const tag = when(settings.codeEnumName, c`${settings.codeEnumName} `);
  const codes = settings.codeConstantName ? constantsOf(plan, settings.codeConstantName, grammar.namedCodes) : [];
  const tokens = constantsOf(plan, settings.enumConstantName, grammar.namedTokens);
  return c`${when(codes.length > 0, c`enum ${tag}{\n${enumerators(codes)}\n};`)}

${copyBlocks(grammar.code.headerExtensions)}

${valueUnion(plan)}

typedef enum {
${enumerators([...tokens, [`${plan.name}_token_limit`, grammar.tokens.length]])}
} $_token_type;

${cursorType(plan)}

${controlBlock(plan)}

${defaultFunctionMacro(c`PRULE_CONTEXT`, "pcb", c`(&(pcb).cs[(pcb).ssx])`)}
${defaultFunctionMacro(c`PERROR_CONTEXT`, "pcb", c`((pcb).cs[(pcb).error_frame_ssx])`)}
${defaultFunctionMacro(c`PCONTEXT`, "pcb", c`((pcb).cs[(pcb).ssx])`)}

${lines(EXIT_CODES.map((code, number) => defaultMacro(code, number)))}

${when(settings.declarePcb && !settings.reentrantParser && !settings.staticParser, c`extern $_pcb_type $_pcb;`)}
${when(!settings.staticParser, lines(prototypes(plan).map(([, text]) => c`${text};`)))}
${when(settings.ruleCoverage, c`extern unsigned long $_nrc[];\nvoid $_read_counts(void);\nvoid $_write_counts(void);`)}
`;
}

function enumerators(constants: readonly [string, number][]): string {
  return constants.map(([name, number]) => `  ${name} = ${number}`).join(",\n");
}

function valueUnion({ types }: CPlan): Fragment {
  const mayHoldClasses = types.all.some(({ arithmetic, endsInStar }) => !arithmetic && !endsInStar);
  const constructors = when(mayHoldClasses, c`#ifdef __cplusplus\n  $_vs_union() {}\n  ~$_vs_union() {}\n#endif`);
  return c`typedef union $_vs_union {
  ${declare(types.alignment, "alignment")};
${concatenate(types.all.map((type) => c`  ${declare(type, type.member)};\n`))}${constructors}
} $_vs_type;`;
}

function controlBlock(plan: CPlan): Fragment {
  const { grammar, settings, types, stackSize, recovery } = plan;
  const field = (type: CType, name: string): Fragment => c`${declare(type, name)};`;
  const inputValue = (name: string): Fragment => types.input ? field(types.input, name) : c`$_vs_type ${name};`;
  const context = (name: string): Fragment => when(settings.contextType, field(types.context, name));
  const pointer = (name: string): Fragment => field(types.pointer, name);
  const stacks = stackColumns(plan).map(({ name, declare }) =>
    settings.growableStack
      ? c`${declare(c`*${name}`)};\n  ${declare(c`ag_first_${name}[${stackSize}]`)};`
      : c`${declare(c`${name}[${stackSize}]`)};`
  );
  const saved = stackColumns(plan).filter((column) => column.journaled).map(({ name, declare }) =>
    c`${declare(name)};`
  );
  const resynchState = when(
    recovery === "resynch",
    c`int ag_quiet, ag_intact, ag_lowest, ag_lowest_shifted, ag_first_terminal, ag_first_choice, ag_passed_lexeme;`,
  );
  const candidates = when(
    recovery === "resynch",
    c`int ag_candidates, ag_candidate_depths[${MOST_CANDIDATES}], ag_candidate_states[${MOST_CANDIDATES}];`,
  );

  return c`typedef struct $_pcb_struct {
  $_token_type token_number, reduction_token, error_frame_token;
  int input_code;
  ${inputValue("input_value")}
  int line, column;
  int ssx, sn, error_frame_ssx;
  ${lines(stacks, 1)}
  char *error_message;
  ${when(settings.plainMessages, c`char error_hint[128];`)}
  char read_flag, exit_flag;
  ${when(settings.yaccRecovery, c`int quiet_tokens;`)}
  ${context("input_context")}
  ${when(plan.input === "pointer", c`${pointer("pointer")}\n  ${pointer("la_ptr")}`)}
  ${when(plan.limited, pointer("limit"))}
  ${heldMembers(plan)}

  /* The parser's own. */
  char ag_msg[${settings.plainMessages ? 400 : 82}];
  ${when(quotesInput(plan), c`int ag_found_keyword, ag_keyword_length, ag_word_length;`)}
  int ag_lookahead_code, ag_lookahead_length;
  ${cursorMembers(plan)}
  ${when(plan.automaton.entryPoints.length, c`int ag_entry;`)}
  ${when(plan.limited, c`int ag_ends;`)}
  ${when(trimsText(plan), c`${pointer("ag_skip_start")}\n  ${pointer("ag_skip_end")}`)}
  ${when(settings.growableStack, c`int ag_capacity;`)}
  ${when(settings.reductionChoices, c`int ag_rule;`)}
  ${hookMembers(plan)}
  int ag_mark_ssx, ag_mark_sn, ag_saved;
  struct { int ag_index; ${join(saved, " ")} } ag_journal[${JOURNAL_SIZE}];
  ${when(recovery !== "none", c`int ag_recovering, ag_error_depth, ag_scanner_row;`)}
  ${when(recovery === "error token" && !settings.yaccRecovery, c`int ag_stalled;`)}
  ${resynchState}
  ${candidates}
${when(grammar.code.pcbExtensions.length, c`\n${copyBlocks(grammar.code.pcbExtensions)}`)}
} $_pcb_type;`;
}
