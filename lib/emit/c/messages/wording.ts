/** `plain messages`: puts a syntax error into words as `lib/runtime/wording.ts` does, in `error_message` and `error_hint`. */
import { c, join, when } from "../fragment.ts";
import type { Library } from "../link.ts";
import { type CPlan, LONGEST_QUOTE, quotesInput } from "../plan.ts";
import { FOREMOST, LISTED } from "./expected.ts";
import { A_CHARACTER, AN_OPERATOR, type MessageTables } from "./tables.ts";

const MOST_CHOICES = 12;

export function wordingLibrary(plan: CPlan, { phraseCount, hasPairs }: MessageTables): Library {
  const { grammar, settings, forks, hasKeywords } = plan;
  const tokenCount = grammar.tokens.length;
  const readsText = quotesInput(plan);
  const sayLayout = c`if (!ag_is_aligned(&(PCB).ag_cursor)) {
    ag_say_token(PCB_POINTER, (int) (PCB).token_number);
    return;
  }`;
  const sayReserved = c`if (ag_is_reserved_name(PCB_POINTER, ag_token)) ag_say(PCB_POINTER, "the reserved word ");`;
  const sayText = c`char ag_text[${LONGEST_QUOTE + 24}] = "";
  int ag_code = (PCB).ag_lookahead_code, ag_token = ag_terminal_tokens[(PCB).ag_found_keyword];
  ${when(grammar.indentation, sayLayout)}
  if (ag_is_inside) (PCB).ag_word_length = 0;
  if (ag_is_at_end(PCB_POINTER)) {
    strcpy(ag_text, "end of input");
  } else if (ag_code == 10 || ag_code == 13) {
    strcpy(ag_text, "end of line");
  } else if (ag_token && (PCB).ag_word_length <= (PCB).ag_keyword_length) {
    ${when(grammar.word !== undefined, sayReserved)}
    ag_say_token(PCB_POINTER, ag_token);
  } else if ((PCB).ag_word_length > 1) {
    ag_quote_input(PCB_POINTER, ag_text, (PCB).ag_word_length);
  } else {
    ag_spell_character(PCB_POINTER, ag_text);
  }
  ag_say(PCB_POINTER, ag_text);`;
  const sayToken = c`(void) ag_is_inside;
  if ((PCB).token_number) ag_say_token(PCB_POINTER, (int) (PCB).token_number);
  else ag_say(PCB_POINTER, ag_is_at_end(PCB_POINTER) ? "end of input" : "unknown input");`;
  const badDedent = c`if (!(PCB).token_number && !ag_is_aligned(&(PCB).ag_cursor)) {
    ag_say(PCB_POINTER, "The indentation matches no outer line");
    return;
  }`;
  const otherReadings = c`/* Another reading may have wanted something else. */
  if ((PCB).ag_trial && (PCB).ag_trial->ag_has_failed && (PCB).ag_trial->ag_horizon == AG_POSITION) ag_count = 0;`;
  const suggest = c`if (!ag_wanted.ag_is_inside && ag_nearest_keyword(PCB_POINTER, &ag_wanted)) {
    sprintf((PCB).error_hint, "did you mean \\"%.60s\\"?", ag_nearest_keyword(PCB_POINTER, &ag_wanted));
  }`;
  const hintAtPair = settings.linesAndColumns
    ? c`sprintf((PCB).error_hint, "unclosed %.60s at line %d, column %d", ag_pair_names[ag_kind], (PCB).ag_lines[ag_wanted->ag_first.ag_opener], (PCB).ag_columns[ag_wanted->ag_first.ag_opener]);`
    : c`sprintf((PCB).error_hint, "unclosed %.60s", ag_pair_names[ag_kind]);`;
  const isCloser = join(["10", "13", "')'", "']'", "'}'"].map((code) => c`ag_code == ${code}`), " || ");

  return {
    ag_say: () =>
      c`/* Adds to the message as much as fits. */
static void ag_say(PCB_DECL, const char *ag_text) {
  size_t ag_length = strlen((PCB).ag_msg);
  while (*ag_text && ag_length < sizeof (PCB).ag_msg - 1) (PCB).ag_msg[ag_length++] = *ag_text++;
  (PCB).ag_msg[ag_length] = 0;
}`,

    ag_say_token: () =>
      c`static void ag_say_token(PCB_DECL, int ag_token) {
  int ag_first = ag_phrase_starts[ag_token];
  ag_say(PCB_POINTER, ag_phrases[ag_first < ag_phrase_starts[ag_token + 1] ? ag_token_phrases[ag_first] : ${A_CHARACTER}]);
}`,

    ag_add_phrases: () =>
      c`/* Adds the phrases of the tokens with a mark, except for sets that an expected one holds. Returns the new count. */
static int ag_add_phrases(const struct $_expectation *ag_wanted, int ag_mark, int *ag_list, int ag_count) {
  int ag_number, ag_index, ag_at;
  for (ag_number = 1; ag_number <= ${tokenCount}; ag_number++) {
    int ag_token = ag_number % ${tokenCount}, ag_is_named = ag_wanted->ag_tokens[ag_token] & ag_mark;
    for (ag_index = ag_wider_starts[ag_token]; ag_index < ag_wider_starts[ag_token + 1]; ag_index++) {
      if (ag_wanted->ag_tokens[ag_wider_sets[ag_index]] & ${LISTED}) ag_is_named = 0;
    }
    for (ag_index = ag_phrase_starts[ag_token]; ag_is_named && ag_index < ag_phrase_starts[ag_token + 1]; ag_index++) {
      ag_list[ag_count] = ag_token_phrases[ag_index];
      for (ag_at = 0; ag_list[ag_at] != ag_list[ag_count];) ag_at++;
      if (ag_at == ag_count) ag_count++;
    }
  }
  return ag_count;
}`,

    ag_list_phrases: () =>
      c`/* What would close or continue the construct comes first. Operators, if they are many, go under one name. */
static int ag_list_phrases(const struct $_expectation *ag_wanted, int *ag_list) {
  int ag_foremost = ag_add_phrases(ag_wanted, ${FOREMOST}, ag_list, 0);
  int ag_count = ag_add_phrases(ag_wanted, ${LISTED}, ag_list, ag_foremost), ag_marks = 0, ag_kept = 0, ag_index;
  int ag_rest[${phraseCount + 1}];
  for (ag_index = ag_foremost; ag_index < ag_count; ag_index++) ag_marks += ag_phrase_kinds[ag_list[ag_index]] != 0;
  for (ag_index = 0; ag_index < ag_count; ag_index++) {
    int ag_kind = ag_phrase_kinds[ag_list[ag_index]];
    int ag_is_operator = ag_index < ag_foremost ? ag_kind == 2 : ag_kind || 2 * ag_marks > ag_count - ag_foremost;
    if (!ag_is_operator) ag_rest[ag_kept++] = ag_list[ag_index];
  }
  if (ag_count == 0 && ag_wanted->ag_is_inside) ag_list[ag_count++] = ${A_CHARACTER};
  if (ag_count - ag_kept <= 5 || !ag_kept || !ag_marks || ag_wanted->ag_is_inside) return ag_count;
  for (ag_index = 0; ag_index < ag_kept; ag_index++) ag_list[ag_index] = ag_rest[ag_index];
  ag_list[ag_kept] = ${AN_OPERATOR};
  return ag_kept + 1;
}`,

    ag_say_choices: () =>
      c`static void ag_say_choices(PCB_DECL, const int *ag_list, int ag_count) {
  int ag_named = ag_count > ${MOST_CHOICES} ? ${MOST_CHOICES - 2} : ag_count, ag_index;
  char ag_more[40];
  for (ag_index = 0; ag_index < ag_named; ag_index++) {
    ag_say(PCB_POINTER, ag_index == 0 ? "" : ag_index < ag_count - 1 ? ", " : " or ");
    ag_say(PCB_POINTER, ag_phrases[ag_list[ag_index]]);
  }
  sprintf(ag_more, " or one of %d more", ag_count - ag_named);
  if (ag_named < ag_count) ag_say(PCB_POINTER, ag_more);
}`,

    ag_say_found: () =>
      c`static void ag_say_found(PCB_DECL, int ag_is_inside) {\n  ${readsText ? sayText : sayToken}\n}`,

    ag_blame_open_pair: () =>
      c`/* Hints at the open pair if that is the likely fault. In a string or comment only its closer is then expected. */
static void ag_blame_open_pair(PCB_DECL, struct $_expectation *ag_wanted) {
  int ag_kind = ag_wanted->ag_first.ag_pair, ag_code = (PCB).ag_lookahead_code, ag_may_close;
  if (ag_kind < 0) return;
  ag_may_close = ag_wanted->ag_tokens[ag_pair_closers[ag_kind]] & ${LISTED};
  if (!ag_is_at_end(PCB_POINTER) && !(ag_may_close && (${isCloser}))) return;
  ${hintAtPair}
  if (!ag_may_close || !ag_wanted->ag_is_inside) return;
  memset(ag_wanted->ag_tokens, 0, sizeof ag_wanted->ag_tokens);
  ag_wanted->ag_tokens[ag_pair_closers[ag_kind]] = ${LISTED};
}`,

    ag_explain: () =>
      c`static void ag_explain(PCB_DECL) {
  struct $_expectation ag_wanted;
  int ag_list[${phraseCount + 1}], ag_count;
  (PCB).error_message = (PCB).ag_msg;
  (PCB).ag_msg[0] = (PCB).error_hint[0] = 0;
  ${when(grammar.indentation, badDedent)}
  ag_find_expected(PCB_POINTER, &ag_wanted);
  ${when(hasPairs, c`ag_blame_open_pair(PCB_POINTER, &ag_wanted);`)}
  ${when(hasKeywords && readsText, suggest)}
  ag_count = ag_list_phrases(&ag_wanted, ag_list);
  ${when(forks, otherReadings)}
  ag_say(PCB_POINTER, ag_count ? "Expected " : "Unexpected ");
  ag_say_choices(PCB_POINTER, ag_list, ag_count);
  if (ag_count) ag_say(PCB_POINTER, " but found ");
  ag_say_found(PCB_POINTER, ag_wanted.ag_is_inside);
}`,
  };
}
