/**
 * What could have stood at the place of an error, as in `lib/runtime/expected.ts`. Each terminal is tried on a copy of the
 * stack. If some state would shift it, those of the tokens that this state waits for count which can start with it.
 */
import { terminalOfCode } from "../../../grammar/grammar.ts";
import { DESCRIBED, EXTENDS, INSIDE } from "../../../runtime/expected.ts";
import { firstTerminals } from "../../../tables/expectations.ts";
import type { PlainTables } from "../../../tables/plain.ts";
import { DEEPEST_TRIAL } from "../../../tables/recovery.ts";
import { REDUCE_COPY } from "../fits.ts";
import { c, type Fragment, when } from "../fragment.ts";
import type { Library } from "../link.ts";
import type { CPlan } from "../plan.ts";

/** The bits that mark an expected token: listed at all, among those named first, and wanted only within a lexeme. */
export const [LISTED, FOREMOST, WITHIN] = [1, 2, 4];

const OUTCOME_TYPE = c`/* The stack from which a terminal would be shifted. */
struct $_outcome {
  int ag_height;
  int ag_pair, ag_opener; /* The kind of its innermost open pair, or -1, and the entry of the opening token. */
};`;

/** The types that messages need. */
export function messageTypes({ grammar: { tokens, terminals, word }, settings }: CPlan): Fragment {
  if (!settings.plainMessages) return when(word !== undefined && settings.diagnoseErrors, OUTCOME_TYPE);
  return c`${OUTCOME_TYPE}

/* What could have stood at the place of an error. */
struct $_expectation {
  struct $_outcome ag_first; /* For the first terminal that could. */
  char ag_tokens[${tokens.length}], ag_terminals[${terminals.length}];
  int ag_marks; /* Those of all tokens together. */
  int ag_is_inside; /* Only a lexeme or a comment could go on. */
  int ag_described_at[${terminals.length}]; /* By terminal: the lowest depth, from 1, of a described token that starts with it. */
};`;
}

/** No keyword can start right after a word, so what may come after a blank is listed too. */
function blankOf({ grammar, settings }: CPlan): number {
  const { skip, word, characterMap } = grammar;
  const blank = terminalOfCode(characterMap, 0x20);
  const isSkipped = word !== undefined && skip !== undefined && firstTerminals(grammar, skip).includes(blank);
  return settings.plainMessages && isSkipped ? blank : 0;
}

export function expectedLibrary(plan: CPlan, { firstFork, forks }: PlainTables, hasPairs: boolean): Library {
  const { grammar, recovery, stackSize, settings: { plainMessages } } = plan;
  const ways = Math.max(1, ...forks.map(({ actions }) => actions.length));
  const blank = blankOf(plan);
  const attempts = blank ? 2 * ways : ways;
  const pickWay = c`if (ag_action >= ${firstFork}) {
      int ag_first = ag_fork_starts[ag_action - ${firstFork}];
      ag_action = ag_fork_actions[ag_first + ag_attempt % ${ways} % (ag_fork_starts[ag_action - ${
    firstFork - 1
  }] - ag_first)];
    }`;
  const passBlank = c`if (ag_action > 0 && ag_is_spaced) {
      int ag_list = ag_awaited_lists[ag_state], ag_index;
      for (ag_index = ag_awaited_starts[ag_list]; ag_index < ag_awaited_starts[ag_list + 1]; ag_index++) {
        if (ag_awaited[ag_index] & ${INSIDE}) return -1;
      }
      ag_is_spaced = 0;
      ag_waiting = -1;
      ag_state = ag_action;
      continue;
    }`;
  const noteWaiting = c`if (ag_awaits_whole(ag_state, ag_terminal)) ag_waiting = ag_state;
    if (ag_action > 0 && ag_waiting >= 0) return ag_waiting;
    if (ag_rule > 0 && ag_rule_sizes[ag_rule] > 0) ag_waiting = -1;`;

  return {
    ag_find_open_pair: () =>
      c`/* Looks down a copy of the stack, whose own states start at ag_base. */
static void ag_find_open_pair(PCB_DECL, const int *ag_pushed, int ag_base, struct $_outcome *ag_found) {
  int ag_depth = ag_found->ag_height - 1, ag_hops;
  ag_found->ag_pair = -1;
  for (ag_hops = 0; ag_depth > 0 && ag_hops < ${DEEPEST_TRIAL}; ag_hops++) {
    int ag_state = ag_depth < ag_base ? (PCB).ss[ag_depth] : ag_pushed[ag_depth - ag_base];
    if (ag_pair_distances[ag_state] > 0) {
      ag_found->ag_opener = ag_depth - ag_pair_distances[ag_state];
      if (ag_found->ag_opener >= 0 && ag_found->ag_opener < (PCB).ssx) ag_found->ag_pair = ag_pair_kinds[ag_state];
      return;
    }
    ag_depth += ag_pair_distances[ag_state];
  }
}`,

    ag_awaits_whole: () =>
      c`/* Whether a state waits for a token that can start with a terminal, and is no part of a lexeme. */
static int ag_awaits_whole(int ag_state, int ag_terminal) {
  int ag_list = ag_awaited_lists[ag_state], ag_index, ag_at;
  for (ag_index = ag_awaited_starts[ag_list]; ag_index < ag_awaited_starts[ag_list + 1]; ag_index++) {
    int ag_token = ag_awaited[ag_index] >> 3;
    if (ag_awaited[ag_index] & ${INSIDE}) continue;
    for (ag_at = ag_starter_starts[ag_token]; ag_at < ag_starter_starts[ag_token + 1]; ag_at++) {
      if (ag_starters[ag_at] == ag_terminal) return 1;
    }
  }
  return 0;
}`,

    ag_find_shifter: () =>
      c`/*
 * The state that would shift a terminal, with its stack; -1 if there is none, and -2 for accepting.
 * Attempts differ in their choice at forks, and in whether a blank comes first.
 */
static int ag_find_shifter(PCB_DECL, int ag_terminal, int ag_attempt, struct $_outcome *ag_found) {
  int ag_pushed[${stackSize}], ag_count = 0, ag_depth = (PCB).ssx, ag_state = (PCB).sn;
  ${when(plainMessages, c`int ag_waiting = -1; /* The state before the null rules that lead into a lexeme. */`)}
  ${blank ? c`int ag_is_spaced = ag_attempt >= ${ways};` : when(!plan.forks, c`(void) ag_attempt;`)}
  while (ag_count < ${stackSize}${when(recovery !== "none", c` && (PCB).ssx - ag_depth <= ${DEEPEST_TRIAL}`)}) {
    int ag_action = ag_action_of(ag_state, ${when(blank, c`ag_is_spaced ? ${blank} : `)}ag_terminal), ag_rule;
    ${when(plan.forks, pickWay)}
    ag_rule = -1 - ag_action;
    ag_pushed[ag_count++] = ag_state;
    ${when(blank, passBlank)}
    ag_found->ag_height = ag_depth + ag_count;
    ${when(hasPairs, c`if (ag_action > 0) ag_find_open_pair(PCB_POINTER, ag_pushed, ag_depth, ag_found);`)}
    ${when(plainMessages, noteWaiting)}
    if (ag_rule <= 0) return ag_action > 0 ? ag_state : ag_action - 1;
    ${REDUCE_COPY}
  }
  return -1;
}`,

    ag_is_reserved_name: () =>
      c`/* Whether a token is a reserved word that stands where any other word could. */
static int ag_is_reserved_name(PCB_DECL, int ag_token) {
  size_t ag_index;
  if (!ag_reserved_tokens[ag_token]) return 0;
  for (ag_index = 0; ag_index < sizeof ag_word_firsts / sizeof *ag_word_firsts; ag_index++) {
    struct $_outcome ag_found;
    int ag_attempt = 0;
    while (ag_find_shifter(PCB_POINTER, ag_word_firsts[ag_index], ag_attempt, &ag_found) < 0) {
      if (++ag_attempt == ${ways}) return 0;
    }
  }
  return 1;
}`,

    ag_note_awaited: () =>
      c`/* The first round notes which terminals a described token stands for, and the second marks the tokens. */
static void ag_note_awaited(struct $_expectation *ag_wanted, int ag_round, int ag_entry, int ag_terminal, const struct $_outcome *ag_found) {
  int ag_token = ag_entry >> 3, ag_first = ag_starter_starts[ag_token], ag_last = ag_starter_starts[ag_token + 1];
  int ag_index = ag_first, ag_height = ag_found->ag_height, *ag_heights = ag_wanted->ag_described_at;
  while (ag_index < ag_last && ag_starters[ag_index] != ag_terminal) ag_index++;
  if (ag_index == ag_last) return;
  if (ag_round == 0) {
    for (ag_index = ag_first; (ag_entry & ${DESCRIBED}) && ag_index < ag_last; ag_index++) {
      int ag_starter = ag_starters[ag_index];
      if (!ag_heights[ag_starter] || ag_height < ag_heights[ag_starter]) ag_heights[ag_starter] = ag_height;
    }
  } else if (!ag_heights[ag_terminal] || ag_heights[ag_terminal] >= ag_height) {
    int ag_mark = ag_entry & ${INSIDE} ? ${WITHIN} : ag_entry & ${EXTENDS} ? ${LISTED} : ${LISTED | FOREMOST};
    if (!ag_wanted->ag_marks || (ag_wanted->ag_marks == ${WITHIN} && ag_mark != ${WITHIN})) ag_wanted->ag_first = *ag_found;
    ag_wanted->ag_marks |= ag_mark;
    ag_wanted->ag_tokens[ag_token] |= (char) ag_mark;
  }
}`,

    ag_find_expected: () =>
      c`static void ag_find_expected(PCB_DECL, struct $_expectation *ag_wanted) {
  int ag_attempts = ${blank ? c`ag_is_letter((PCB).ag_lookahead_code) ? ${ways} : ${attempts}` : attempts};
  int ag_round, ag_terminal, ag_attempt, ag_index;
  struct $_outcome ag_found = { 0, -1, 0 };
  memset(ag_wanted, 0, sizeof *ag_wanted);
  ag_wanted->ag_first = ag_found;
  for (ag_round = 0; ag_round < 2; ag_round++) {
    for (ag_terminal = 0; ag_terminal < ${grammar.terminals.length}; ag_terminal++) {
      for (ag_attempt = 0; ag_attempt < ag_attempts; ag_attempt++) {
        int ag_state = ag_find_shifter(PCB_POINTER, ag_terminal, ag_attempt, &ag_found), ag_list;
        if (ag_state == -2 && ag_terminal == 0) ag_wanted->ag_tokens[0] = ${LISTED | FOREMOST};
        if (ag_state < 0) continue;
        ag_wanted->ag_terminals[ag_terminal] = 1;
        ag_list = ag_awaited_lists[ag_state];
        for (ag_index = ag_awaited_starts[ag_list]; ag_index < ag_awaited_starts[ag_list + 1]; ag_index++) {
          ag_note_awaited(ag_wanted, ag_round, ag_awaited[ag_index], ag_terminal, &ag_found);
        }
      }
    }
  }
  /* What would go on with a lexeme is named only if the lexeme cannot end here. */
  ag_wanted->ag_is_inside = ag_wanted->ag_marks == ${WITHIN};
  for (ag_index = 1; ag_wanted->ag_is_inside && ag_index < ${grammar.tokens.length}; ag_index++) {
    if (ag_wanted->ag_tokens[ag_index]) ag_wanted->ag_tokens[ag_index] = ${LISTED | FOREMOST};
  }
}`,
  };
}
