/**
 * Discarding a token during recovery: a whole lexeme, piece of disregarded text or keyword, else one character.
 * `ag_scanner_row` is the scanner's row while a token is being discarded, and 0 otherwise.
 */
import { isEndOfInput } from "./errors.ts";
import { c, when } from "./fragment.ts";
import { destroysInput, returnIfLacking } from "./input.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";
import type { CTables } from "./tables.ts";

export function discardLibrary(plan: CPlan, { scanner, tries }: CTables): Library {
  const giveUp = returnIfLacking(plan, 0);
  const discardLayout = c`if (!ag_is_aligned(&(PCB).ag_cursor)) {
    ag_discard_layout(PCB_POINTER);
    (PCB).ag_scanner_row = 0;
    return 1;
  }`;
  return {
    ag_pass: () =>
      c`/* Consumes units that are not shifted. */
static void ag_pass(PCB_DECL, int ag_count) {
  ${
        destroysInput(plan)
          ? c`while (ag_count > 0) ag_count -= ag_skip(PCB_POINTER);`
          : c`ag_consume(PCB_POINTER, ag_count);`
      }
}`,

    ag_start_discarding: () =>
      c`static void ag_start_discarding(PCB_DECL) {
  (PCB).ag_scanner_row = ${scanner!.start};
}`,

    ag_discard: () =>
      c`/* Takes one step through the token, and returns 0 if there is no input for it. The end of input fails the parse. */
static int ag_discard(PCB_DECL) {
  int ag_row = (PCB).ag_scanner_row, ag_terminal = ag_look(PCB_POINTER, ag_row), ag_next;
  ${giveUp}
  ${when(plan.grammar.indentation, discardLayout)}
  ag_next = ag_action_of(ag_row, ag_terminal);
  if (!ag_next && ag_row == ${scanner!.start}) {
    if (${isEndOfInput(plan)}) {
      (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
      return 1;
    }
    ${
        when(
          plan.hasKeywords,
          c`ag_terminal = ag_find_keyword(PCB_POINTER, ${tries().rootOfAll}, 0, &(PCB).ag_lookahead_length);`,
        )
      }
    ${when(plan.hasKeywords, giveUp)}
  }
  ${when(plan.recovery === "resynch", c`if (ag_next && ag_row != ${scanner!.start}) (PCB).ag_passed_lexeme = 1;`)}
  if (ag_next || ag_row == ${scanner!.start}) ag_pass(PCB_POINTER, (PCB).ag_lookahead_length);
  (PCB).ag_scanner_row = ag_next;
  return 1;
}`,
  };
}
