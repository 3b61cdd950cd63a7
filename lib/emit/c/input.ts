/** Reading units and characters, and consuming them with the position, in each input mode. */
import { when } from "../output.ts";
import { dropUnits, hasQueue, holdUnit } from "./held.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import { destructorsSeeContext } from "./stack.ts";
import { indent } from "./text.ts";
import type { ValueType } from "./types.ts";
import { store, storeNothing } from "./work.ts";

/** Past every code point, so no set has it. */
const NOT_A_CHARACTER = "0x7FFFFFFF";

/** The C expression for the code of the unit that many places after the last consumed one. */
export function unitAt({ input, bufferSize }: CPlan, at: string): string {
  return input === "pointer" ? `AG_UNIT((PCB).pointer[${at}])` : bufferSize ? `(PCB).lab[${at}]` : "(PCB).input_code";
}

/** The C condition that this unit is not there: not yet, or past the limit. Empty if it always is. */
function lacking({ input, limited, bufferSize }: CPlan, at: string): string {
  if (limited) return `${at} >= (PCB).limit - (PCB).pointer`;
  return input !== "event" ? "" : bufferSize ? `${at} >= (PCB).fx` : "(PCB).read_flag";
}

/** The value of a terminal, given its code and the array element that pointer input has for it. */
export function terminalValue(plan: CPlan, type: ValueType, code: string, element: string): string {
  const { settings, draft, types } = plan;
  if (settings.inputValues) {
    return (plan.bufferSize ? "(PCB).ag_held_values[0]" : "(PCB).input_value") + (types.input ? "" : `.${type.member}`);
  }
  const value = plan.input === "pointer" && !settings.unicode && !type.arithmetic ? element : code;
  return type.arithmetic && type.text !== "int" ? `(${draft.type(type.text)}) ${value}` : value;
}

export function inputLibrary(plan: CPlan): Library {
  const { grammar, settings, input, limited, bufferSize, types } = plan;
  const reach = (at: string, depth: number): string => {
    const isMissing = input === "stream" ? `!ag_fetch(PCB_POINTER${when(bufferSize, `, ${at}`)})` : lacking(plan, at);
    return when(isMissing, `${"  ".repeat(depth)}if (${isMissing}) return 0;`);
  };
  const ifLacking = when(limited || input !== "pointer", ": 0 if it is not there");
  const storeCases = types.ofTerminals.map((type) =>
    indent(`case ${type.number}:\n  ${storeLookahead(plan, type).join("\n  ")}\n  break;`)
  ).join("\n  ");

  return {
    ag_get_input: () =>
      `/* The macro is expanded only here, since it may have static variables. */
static void ag_get_input(PCB_DECL) {
  ${when(settings.reentrantParser, "(void) pcb_pointer;")}
  GET_INPUT;
}`,

    ag_fetch: () =>
      bufferSize
        ? `/* Reads up to a unit. Returns 0 if GET_INPUT has stopped the parse instead. */
static int ag_fetch(PCB_DECL, ptrdiff_t ag_at) {
  while ((PCB).fx <= ag_at) {
    ${when(hasQueue(plan), "if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;")}
    ${when(grammar.tokenInput, "(PCB).token_number = ($_token_type) 0;")}
    ag_get_input(PCB_POINTER);
    if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
    ag_take(PCB_POINTER);
  }
  return 1;
}`
        : `/* Reads a unit unless one is waiting. Returns 0 if GET_INPUT has stopped the parse instead. */
static int ag_fetch(PCB_DECL) {
  if (!(PCB).read_flag) return 1;
  ${when(grammar.tokenInput, "(PCB).token_number = ($_token_type) 0;")}
  ag_get_input(PCB_POINTER);
  if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
  ag_take(PCB_POINTER);
  return 1;
}`,

    ag_take: () =>
      `/* Takes the unit that has just been put into the control block. */
static void ag_take(PCB_DECL) {
  ${when(grammar.tokenInput, "if ((PCB).token_number) (PCB).input_code = (int) (PCB).token_number;")}
  ${when(bufferSize, holdUnit(plan))}
  (PCB).read_flag = 0;
}`,

    ag_character: () =>
      `/* Finds the character that starts ag_at units ahead, and returns its length in units${ifLacking}. */
static int ag_character(PCB_DECL, ptrdiff_t ag_at, int *ag_code) {
  ${when(settings.unicode, "int ag_first, ag_point, ag_width, ag_index;")}
  ${when(input !== "pointer" && !bufferSize, "(void) ag_at;")}
${reach("ag_at", 1)}
  *ag_code = ${unitAt(plan, "ag_at")};
  ${settings.unicode ? decoding(plan, reach("ag_at + ag_index", 2)) : "return 1;"}
}`,

    ag_consume: () =>
      `static void ag_consume(PCB_DECL, ptrdiff_t ag_count) {
  ${when(settings.linesAndColumns || bufferSize, "ptrdiff_t ag_at;")}
  ${when(settings.linesAndColumns, tracking(plan))}
  ${when(input === "pointer", "(PCB).la_ptr = (PCB).pointer += ag_count;")}
  ${when(input !== "pointer" && !bufferSize, "(PCB).read_flag = ag_count > 0;")}
  ${when(bufferSize, dropUnits(plan))}
}`,

    ag_store_lookahead: () =>
      `static void ag_store_lookahead(PCB_DECL, int ag_terminal) {
  switch (ag_terminal_types[ag_terminal]) {
  ${storeCases}
  }
}`,

    ag_destroy_lookahead: () =>
      `/* The value of the next unit goes through the free entry ssx. */
static void ag_destroy_lookahead(PCB_DECL, int ag_code) {
  ${when(destructorsSeeContext(plan), bufferSize ? "ag_note_context(PCB_POINTER);" : "GET_CONTEXT;")}
  ag_store_lookahead(PCB_POINTER, ag_terminal_of(ag_code));
  ag_release(PCB_POINTER, (PCB).ssx);
}`,

    ag_skip: () =>
      `/* Discards one character of the lookahead, and returns its length in units. */
static int ag_skip(PCB_DECL) {
  int ag_code = 0, ag_length = ag_character(PCB_POINTER, 0, &ag_code);
  ${when(destroysInput(plan), "ag_destroy_lookahead(PCB_POINTER, ag_code);")}
  ag_consume(PCB_POINTER, ag_length);
  return ag_length;
}`,

    ag_drop_unit: () =>
      `/* Discards a unit that has been read, though it may be only a part of a character. */
static void ag_drop_unit(PCB_DECL) {
  ag_destroy_lookahead(PCB_POINTER, ${unitAt(plan, "0")});
  ag_consume(PCB_POINTER, 1);
}`,

    ag_note_context: () =>
      `/* The context is that of the next unit, which need not be the one read last. */
static void ag_note_context(PCB_DECL) {
  ${plan.draft.declare(settings.contextType, "ag_latest")} = (PCB).input_context;
  int ag_is_held = (PCB).fx > 1;
  if (ag_is_held) (PCB).input_context = (PCB).ag_held_contexts[0];
  GET_CONTEXT;
  if (ag_is_held) (PCB).input_context = ag_latest;
}`,
  };
}

/** The C condition that the look which gave `ag_terminal` found no input. Empty if there always is some. */
export function lacksInput({ input }: CPlan): string {
  return input === "event" ? "ag_terminal < 0" : input === "stream" ? "(PCB).exit_flag != AG_RUNNING_CODE" : "";
}

/** Whether the scanner hands over values that the parser must destroy if it discards them. */
export function destroysInput({ settings, types, input }: CPlan): boolean {
  return settings.inputValues && input !== "pointer" && types.ofTerminals.some((type) => type.destructor);
}

function storeLookahead(plan: CPlan, type: ValueType): string[] {
  const element = "*(PCB).pointer";
  const value = terminalValue(plan, type, "(PCB).ag_lookahead_code", element);
  // The limit has no element, and a token of `indentation` may have no unit.
  const mayBeEmpty = (plan.limited && value === element) || (plan.grammar.indentation && plan.settings.inputValues);
  if (!mayBeEmpty) return store(type, value);
  return [`if (!(PCB).ag_lookahead_length) { ${storeNothing(plan, type).join(" ")} break; }`, ...store(type, value)];
}

/** Decodes UTF-8. A unit that is not a byte, such as -1, is its own character. A bad byte is a character in no set. */
function decoding(plan: CPlan, reach: string): string {
  return `ag_first = *ag_code;
  if (ag_first < 0x80 || ag_first > 0xFF) return 1;
  *ag_code = ${NOT_A_CHARACTER};
  if (ag_first < 0xC2 || ag_first > 0xF4) return 1;
  ag_width = ag_first < 0xE0 ? 2 : ag_first < 0xF0 ? 3 : 4;
  ag_point = ag_first & (0x7F >> ag_width);
  for (ag_index = 1; ag_index < ag_width; ag_index++) {
    int ag_unit;
${plan.limited ? reach.replace("return 0", "return 1") : reach}
    ag_unit = ${unitAt(plan, "ag_at + ag_index")};
    if (ag_unit < 0x80 || ag_unit > 0xBF) return 1;
    ag_point = ag_point << 6 | (ag_unit & 0x3F);
  }
  if (ag_point < (ag_width == 4 ? 0x10000 : ag_width == 3 ? 0x800 : 0x80)) return 1;
  if (ag_point > 0x10FFFF || (ag_point >= 0xD800 && ag_point <= 0xDFFF)) return 1;
  *ag_code = ag_point;
  return ag_width;`;
}

function tracking(plan: CPlan): string {
  const unit = unitAt(plan, "ag_at");
  return `int ag_column = (PCB).column;
  for (ag_at = 0; ag_at < ag_count; ag_at++) {
    switch (${unit}) {
    case AG_NEWLINE: (PCB).line++; ag_column = 1; break;
    case AG_RETURN: case AG_FORMFEED: break;
    case AG_TABCHAR: ag_column += (TAB_SPACING) - (ag_column - 1) % (TAB_SPACING); break;
    default: ${plan.settings.unicode ? `ag_column += ${unit} < 0x80 || ${unit} > 0xBF` : "ag_column++"};
    }
  }
  (PCB).column = ag_column;`;
}
