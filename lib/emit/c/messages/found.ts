/**
 * What stands at the place of an error: a keyword, a word, a number, a quoted text or a character. It is measured before
 * the error is handled, while the parser can still read on or wait for an event.
 */
import { isEndOfInput } from "../errors.ts";
import { c, concatenate, NOTHING, when } from "../fragment.ts";
import { unitAt } from "../input.ts";
import type { Library } from "../link.ts";
import { type CPlan, LONGEST_QUOTE } from "../plan.ts";
import type { CTables } from "../tables.ts";

export function foundLibrary(plan: CPlan, { tries }: CTables): Library {
  const { grammar, settings: { unicode }, input, hasKeywords } = plan;
  const lacking = input === "event" ? c`!ag_width` : c`(PCB).exit_flag != AG_RUNNING_CODE`;
  const findKeyword = c`(PCB).ag_found_keyword = ag_find_keyword(PCB_POINTER, ${
    hasKeywords ? tries().rootOfAll : 0
  }, 0, &(PCB).ag_keyword_length);
  ${when(input !== "pointer", c`if ((PCB).ag_found_keyword < 0 || (PCB).exit_flag != AG_RUNNING_CODE) return 0;`)}`;
  const isEof = concatenate(grammar.eofTerminals.map((terminal) => c` || ag_terminal_of(ag_code) == ${terminal}`));
  const isForeign = c` || (ag_code >= 0xC0 && ag_code < 0x1F000 && (ag_code < 0x2000 || ag_code >= 0x3040))`;
  const wideCharacter = unicode
    ? c`if (ag_code > 0x10FFFF) strcpy(ag_text, "malformed UTF-8");
  else if (ag_code >= 0xA1) ag_quote_input(PCB_POINTER, ag_text, ag_character(PCB_POINTER, 0, &ag_code));
  else `
    : NOTHING;

  return {
    ag_is_letter: () =>
      c`static int ag_is_letter(int ag_code) {
  return ag_code == '_' || (ag_code > 0 && ag_code < 0x80 && isalnum(ag_code))${when(unicode, isForeign)};
}`,

    ag_is_quote: () =>
      c`static int ag_is_quote(int ag_code) {\n  return ag_code == '"' || ag_code == '\\'' || ag_code == '\`';\n}`,

    ag_is_at_end: () =>
      c`static int ag_is_at_end(PCB_DECL) {
  int ag_terminal = ag_terminal_of((PCB).ag_lookahead_code);
  return ${isEndOfInput(plan)};
}`,

    ag_measure_found: () =>
      c`/* Notes the keyword, and the length of the word or quoted text, that come next. Returns 0 if input is lacking. */
static int ag_measure_found(PCB_DECL) {
  int ag_first = (PCB).ag_lookahead_code, ag_at = 0, ag_code = 0, ag_width, ag_is_number = 1;
  (PCB).ag_found_keyword = (PCB).ag_keyword_length = (PCB).ag_word_length = 0;
  if (!(PCB).ag_lookahead_length || ag_is_at_end(PCB_POINTER)) return 1;
  ${when(hasKeywords, findKeyword)}
  for (; ag_at < ${LONGEST_QUOTE}; ag_at += ag_width) {
    ag_width = ag_character(PCB_POINTER, ag_at, &ag_code);
    ${when(input !== "pointer", c`if (${lacking}) return 0;`)}
    if (!ag_width || ag_code < ' ' || ag_code > ${unicode ? "0x10FFFF" : "0xFF"}${isEof}) break;
    if (ag_is_quote(ag_first)) {
      if (ag_at == 0 || ag_code != ag_first) continue;
      (PCB).ag_word_length = ag_at + 1;
      break;
    }
    if (ag_is_letter(ag_code)) (PCB).ag_word_length = ag_at + ag_width;
    else if (ag_code != '.' || !ag_is_number || ag_at == 0) break;
    ag_is_number &= ag_code >= '0' && ag_code <= '9';
  }
  return 1;
}`,

    ag_copy_input: () =>
      c`static void ag_copy_input(PCB_DECL, char *ag_text, int ag_length) {
  ag_text[ag_length] = 0;
  while (ag_length-- > 0) ag_text[ag_length] = (char) ${unitAt(plan, c`ag_length`)};
}`,

    ag_quote_input: () =>
      c`static void ag_quote_input(PCB_DECL, char *ag_text, int ag_length) {
  int ag_is_quoted = ag_is_quote((PCB).ag_lookahead_code);
  strcpy(ag_text, ag_is_quoted ? "the quoted text " : "'");
  ag_copy_input(PCB_POINTER, ag_text + strlen(ag_text), ag_length);
  if (!ag_is_quoted) strcat(ag_text, "'");
}`,

    ag_spell_character: () =>
      c`static void ag_spell_character(PCB_DECL, char *ag_text) {
  int ag_code = (PCB).ag_lookahead_code;
  ${wideCharacter}if (ag_code == '\\'' || ag_code == '\\\\') sprintf(ag_text, "'\\\\%c'", ag_code);
  else if (ag_code >= 7 && ag_code <= 12) sprintf(ag_text, "'\\\\%c'", "abtnvf"[ag_code - 7]);
  else if (ag_code >= ' ' && ag_code < 0x7F) sprintf(ag_text, "'%c'", ag_code);
  else sprintf(ag_text, ag_code >= 0 && ag_code <= 0xFF ? "'\\\\%03o'" : "%d", ag_code);
}`,

    ag_edit_distance: () =>
      c`/* Insertions, deletions, changes and swaps of neighbours each count one. Case does not count. */
static int ag_edit_distance(const char *ag_from, const char *ag_to) {
  int ag_rows[3][${LONGEST_QUOTE + 5}], ag_width = (int) strlen(ag_from), ag_row, ag_at;
  for (ag_at = 0; ag_at <= ag_width; ag_at++) ag_rows[0][ag_at] = ag_at;
  for (ag_row = 1; ag_to[ag_row - 1]; ag_row++) {
    int *ag_new = ag_rows[ag_row % 3], *ag_old = ag_rows[(ag_row + 2) % 3], *ag_older = ag_rows[(ag_row + 1) % 3];
    int ag_letter = ag_to[ag_row - 1] | 32;
    ag_new[0] = ag_row;
    for (ag_at = 1; ag_at <= ag_width; ag_at++) {
      int ag_own = ag_from[ag_at - 1] | 32, ag_cost = ag_old[ag_at - 1] + (ag_own != ag_letter);
      int ag_is_swap = ag_row > 1 && ag_at > 1 && ag_own == (ag_to[ag_row - 2] | 32) && ag_letter == (ag_from[ag_at - 2] | 32);
      if (ag_is_swap && ag_older[ag_at - 2] < ag_cost) ag_cost = ag_older[ag_at - 2] + 1;
      if (ag_old[ag_at] < ag_cost) ag_cost = ag_old[ag_at] + 1;
      if (ag_new[ag_at - 1] < ag_cost) ag_cost = ag_new[ag_at - 1] + 1;
      ag_new[ag_at] = ag_cost;
    }
  }
  return ag_rows[(ag_row - 1) % 3][ag_width];
}`,

    ag_nearest_keyword: () =>
      c`/* The expected keyword that the offending word was probably meant to be, or NULL. */
static const char *ag_nearest_keyword(PCB_DECL, const struct $_expectation *ag_wanted) {
  char ag_word[${LONGEST_QUOTE + 5}];
  const char *ag_best = NULL;
  int ag_length = (PCB).ag_word_length, ag_bound = ag_length < 3 ? 2 : ag_length / 3 + 1, ag_terminal;
  ag_copy_input(PCB_POINTER, ag_word, ag_length);
  if (ag_length < 2 || ag_length <= (PCB).ag_keyword_length || !isalpha((unsigned char) ag_word[0])) return NULL;
  for (ag_terminal = 0; ag_terminal < ${grammar.terminals.length}; ag_terminal++) {
    const char *ag_text = ag_keyword_texts[ag_terminal];
    if (!ag_wanted->ag_terminals[ag_terminal] || !*ag_text || (ag_length < 3 && strlen(ag_text) < 3)) continue;
    if (ag_edit_distance(ag_word, ag_text) >= ag_bound || !strcmp(ag_word, ag_text)) continue;
    ag_bound = ag_edit_distance(ag_word, ag_text);
    ag_best = ag_text;
  }
  return ag_best;
}`,
  };
}
