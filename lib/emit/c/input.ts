/** Reading units and characters, and consuming them with the position, in each input mode. */
import { declare } from "./declaration.ts";
import { c, type Fragment, indent, type Insert, join, lines, OMITTED, when } from "./fragment.ts";
import { dropUnits, hasQueue, holdUnit } from "./held.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import { destructorsSeeContext } from "./stack.ts";
import type { ValueType } from "./types.ts";
import { store, storeNothing } from "./work.ts";

/** Past every code point, so no set has it. */
const NOT_A_CHARACTER = "0x7FFFFFFF";

/** The C expression for the code of the unit that many places after the last consumed one. */
export function unitAt({ input, bufferSize }: CPlan, at: Fragment): Fragment {
  return input === "pointer"
    ? c`AG_UNIT((PCB).pointer[${at}])`
    : bufferSize
    ? c`(PCB).lab[${at}]`
    : c`(PCB).input_code`;
}

/** The C condition that this unit is not there: not yet, or past the limit. Absent if it always is. */
function lacking({ input, limited, bufferSize }: CPlan, at: Fragment): Fragment | undefined {
  if (limited) return c`${at} >= (PCB).limit - (PCB).pointer`;
  return input !== "event" ? undefined : bufferSize ? c`${at} >= (PCB).fx` : c`(PCB).read_flag`;
}

/** The statement that gets a unit, and returns `result` if that is not there. */
function reach(plan: CPlan, at: Fragment, result: number): Fragment {
  const fetch = plan.bufferSize ? c`ag_fetch(PCB_POINTER, ${at})` : c`ag_fetch(PCB_POINTER)`;
  const isMissing = plan.input === "stream" ? c`!${fetch}` : lacking(plan, at);
  return isMissing ? c`if (${isMissing}) return ${result};` : OMITTED;
}

/** The value of a terminal, given its code and the array element that pointer input has for it. */
export function terminalValue(plan: CPlan, type: ValueType, code: Fragment, element: Fragment): Fragment {
  const { settings, types } = plan;
  if (settings.inputValues) {
    const whole = plan.bufferSize ? c`(PCB).ag_held_values[0]` : c`(PCB).input_value`;
    return types.input ? whole : c`${whole}.${type.member}`;
  }
  const value = plan.input === "pointer" && !settings.unicode && !type.arithmetic ? element : code;
  return type.arithmetic && type.text !== "int" ? c`(${type.text}) ${value}` : value;
}

export function inputLibrary(plan: CPlan): Library {
  const { grammar, settings, input, limited, bufferSize, types } = plan;
  const ifLacking = when(limited || input !== "pointer", c`: 0 if it is not there`);
  const storeCases = lines(
    types.ofTerminals.map((type) =>
      indent(c`case ${type.number}:\n  ${lines(storeLookahead(plan, type), 1)}\n  break;`)
    ),
    1,
  );

  return {
    ag_get_input: () =>
      c`/* The macro is expanded only here, since it may have static variables. */
static void ag_get_input(PCB_DECL) {
  ${when(settings.reentrantParser, c`(void) pcb_pointer;`)}
  GET_INPUT;
}`,

    ag_fetch: () =>
      bufferSize
        ? c`/* Reads up to a unit. Returns 0 if GET_INPUT has stopped the parse instead. */
static int ag_fetch(PCB_DECL, ptrdiff_t ag_at) {
  while ((PCB).fx <= ag_at) {
    ${when(hasQueue(plan), c`if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;`)}
    ${when(grammar.tokenInput, c`(PCB).token_number = ($_token_type) 0;`)}
    ag_get_input(PCB_POINTER);
    if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
    ag_take(PCB_POINTER);
  }
  return 1;
}`
        : c`/* Reads a unit unless one is waiting. Returns 0 if GET_INPUT has stopped the parse instead. */
static int ag_fetch(PCB_DECL) {
  if (!(PCB).read_flag) return 1;
  ${when(grammar.tokenInput, c`(PCB).token_number = ($_token_type) 0;`)}
  ag_get_input(PCB_POINTER);
  if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
  ag_take(PCB_POINTER);
  return 1;
}`,

    ag_take: () =>
      c`/* Takes the unit that has just been put into the control block. */
static void ag_take(PCB_DECL) {
  ${when(grammar.tokenInput, c`if ((PCB).token_number) (PCB).input_code = (int) (PCB).token_number;`)}
  ${when(bufferSize, holdUnit(plan))}
  (PCB).read_flag = 0;
}`,

    ag_character: () =>
      c`/* Finds the character that starts ag_at units ahead, and returns its length in units${ifLacking}. */
static int ag_character(PCB_DECL, ptrdiff_t ag_at, int *ag_code) {
  ${when(settings.unicode, c`int ag_first, ag_point, ag_width, ag_index;`)}
  ${when(input !== "pointer" && !bufferSize, c`(void) ag_at;`)}
  ${reach(plan, c`ag_at`, 0)}
  *ag_code = ${unitAt(plan, c`ag_at`)};
  ${settings.unicode ? decoding(plan) : c`return 1;`}
}`,

    ag_consume: () =>
      c`static void ag_consume(PCB_DECL, ptrdiff_t ag_count) {
  ${when(settings.linesAndColumns || bufferSize, c`ptrdiff_t ag_at;`)}
  ${when(settings.linesAndColumns, tracking(plan))}
  ${when(input === "pointer", c`(PCB).la_ptr = (PCB).pointer += ag_count;`)}
  ${when(input !== "pointer" && !bufferSize, c`(PCB).read_flag = ag_count > 0;`)}
  ${when(bufferSize, dropUnits(plan))}
}`,

    ag_store_lookahead: () =>
      c`static void ag_store_lookahead(PCB_DECL, int ag_terminal) {
  switch (ag_terminal_types[ag_terminal]) {
  ${storeCases}
  }
}`,

    ag_destroy_lookahead: () =>
      c`/* The value of the next unit goes through the free entry ssx. */
static void ag_destroy_lookahead(PCB_DECL, int ag_code) {
  ${when(destructorsSeeContext(plan), bufferSize ? c`ag_note_context(PCB_POINTER);` : c`GET_CONTEXT;`)}
  ag_store_lookahead(PCB_POINTER, ag_terminal_of(ag_code));
  ag_release(PCB_POINTER, (PCB).ssx);
}`,

    ag_skip: () =>
      c`/* Discards one character of the lookahead, and returns its length in units. */
static int ag_skip(PCB_DECL) {
  int ag_code = 0, ag_length = ag_character(PCB_POINTER, 0, &ag_code);
  ${when(destroysInput(plan), c`ag_destroy_lookahead(PCB_POINTER, ag_code);`)}
  ag_consume(PCB_POINTER, ag_length);
  return ag_length;
}`,

    ag_drop_unit: () =>
      c`/* Discards a unit that has been read, though it may be only a part of a character. */
static void ag_drop_unit(PCB_DECL) {
  ag_destroy_lookahead(PCB_POINTER, ${unitAt(plan, c`0`)});
  ag_consume(PCB_POINTER, 1);
}`,

    ag_note_context: () =>
      c`/* The context is that of the next unit, which need not be the one read last. */
static void ag_note_context(PCB_DECL) {
  ${declare(types.context, c`ag_latest`)} = (PCB).input_context;
  int ag_is_held = (PCB).fx > 1;
  if (ag_is_held) (PCB).input_context = (PCB).ag_held_contexts[0];
  GET_CONTEXT;
  if (ag_is_held) (PCB).input_context = ag_latest;
}`,
  };
}

/** The C condition that the look which gave `ag_terminal` found no input. Absent if there always is some. */
export function lacksInput({ input }: CPlan): Fragment | undefined {
  if (input === "pointer") return undefined;
  return input === "event" ? c`ag_terminal < 0` : c`(PCB).exit_flag != AG_RUNNING_CODE`;
}

/** The statement that returns `result` in that case. */
export function returnIfLacking(plan: CPlan, result: Insert): Fragment {
  const isLacking = lacksInput(plan);
  return isLacking ? c`if (${isLacking}) return ${result};` : OMITTED;
}

/** Whether the scanner hands over values that the parser must destroy if it discards them. */
export function destroysInput({ settings, types, input }: CPlan): boolean {
  return settings.inputValues && input !== "pointer" && types.ofTerminals.some((type) => type.destructor);
}

function storeLookahead(plan: CPlan, type: ValueType): Fragment[] {
  const element = c`*(PCB).pointer`;
  const value = terminalValue(plan, type, c`(PCB).ag_lookahead_code`, element);
  // The limit has no element, and a token of `indentation` may have no unit.
  const mayBeEmpty = (plan.limited && value === element) || (plan.grammar.indentation && plan.settings.inputValues);
  if (!mayBeEmpty) return store(type, value);
  return [c`if (!(PCB).ag_lookahead_length) { ${join(storeNothing(type), " ")} break; }`, ...store(type, value)];
}

/** Decodes UTF-8. A unit that is not a byte, such as -1, is its own character. A bad byte is a character in no set. */
function decoding(plan: CPlan): Fragment {
  return c`ag_first = *ag_code;
  if (ag_first < 0x80 || ag_first > 0xFF) return 1;
  *ag_code = ${NOT_A_CHARACTER};
  if (ag_first < 0xC2 || ag_first > 0xF4) return 1;
  ag_width = ag_first < 0xE0 ? 2 : ag_first < 0xF0 ? 3 : 4;
  ag_point = ag_first & (0x7F >> ag_width);
  for (ag_index = 1; ag_index < ag_width; ag_index++) {
    int ag_unit;
    ${reach(plan, c`ag_at + ag_index`, plan.limited ? 1 : 0)}
    ag_unit = ${unitAt(plan, c`ag_at + ag_index`)};
    if (ag_unit < 0x80 || ag_unit > 0xBF) return 1;
    ag_point = ag_point << 6 | (ag_unit & 0x3F);
  }
  if (ag_point < (ag_width == 4 ? 0x10000 : ag_width == 3 ? 0x800 : 0x80)) return 1;
  if (ag_point > 0x10FFFF || (ag_point >= 0xD800 && ag_point <= 0xDFFF)) return 1;
  *ag_code = ag_point;
  return ag_width;`;
}

function tracking(plan: CPlan): Fragment {
  const unit = unitAt(plan, c`ag_at`);
  return c`int ag_column = (PCB).column;
  for (ag_at = 0; ag_at < ag_count; ag_at++) {
    switch (${unit}) {
    case AG_NEWLINE: (PCB).line++; ag_column = 1; break;
    case AG_RETURN: case AG_FORMFEED: break;
    case AG_TABCHAR: ag_column += (TAB_SPACING) - (ag_column - 1) % (TAB_SPACING); break;
    default: ${plan.settings.unicode ? c`ag_column += ${unit} < 0x80 || ${unit} > 0xBF` : c`ag_column++`};
    }
  }
  (PCB).column = ag_column;`;
}
