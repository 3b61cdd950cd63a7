/**
 * What a state sees next: the longest of its keywords, or else the terminal of a character. Looking never consumes and
 * may be repeated, so an event driven parser returns where a unit is lacking and takes the same step when it has come.
 */
import { c, type Fragment, when } from "./fragment.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";

export function lookLibrary(plan: CPlan): Library {
  const { input, bufferSize, readsAhead } = plan;
  const ifEarly = when(input === "event", c`; -1 if it is too early to say`);
  const lookAtCursor = c`int ag_terminal = ag_look_at(PCB_POINTER, ag_state, &(PCB).ag_cursor);
  ${when(input !== "pointer", c`if (ag_terminal < 0) return -1;`)}`;
  return {
    ag_is_in_word: () =>
      c`static int ag_is_in_word(int ag_set, int ag_code) {
  int ag_first = ag_word_starts[ag_set - 1];
  return ag_rank(ag_word_bounds + ag_first, ag_word_starts[ag_set] - ag_first, ag_code) & 1;
}`,

    ag_find_keyword: () =>
      c`/* The terminal of the longest keyword of a trie that starts ag_start units ahead, or 0${ifEarly}. */
${keywordSearch(plan, false)}`,

    ag_find_shorter_keyword: () =>
      c`/* The same among the keywords that are shorter than the length given. */\n${keywordSearch(plan, true)}`,

    ag_terminal_at: () =>
      c`/* The terminal of the characters that start ag_start units ahead, as a state sees it${ifEarly}. */
static int ag_terminal_at(PCB_DECL, int ag_state, ptrdiff_t ag_start) {
  ${findTerminal(plan, c`ag_start`)}
  return ag_terminal;
}`,

    ag_look: () =>
      c`/* The terminal that comes next, as a state sees it${ifEarly}. */
static int ag_look(PCB_DECL, int ag_state) {
  ${readsAhead ? lookAtCursor : findTerminal(plan, c`0`)}
  ${when(input === "stream" && bufferSize, c`(PCB).input_code = (PCB).lab[0];`)}
  (PCB).token_number = ($_token_type) ag_terminal_tokens[ag_terminal];
  return ag_terminal;
}`,
  };
}

/** Statements that set `ag_terminal`, and note the code and length of the lookahead. */
function findTerminal({ grammar, input, limited, hasKeywords, stackSize }: CPlan, at: Fragment): Fragment {
  const eofCode = grammar.characterMap.find(({ terminal }) => terminal === grammar.eof)?.low ?? 0;
  const findKeyword = hasKeywords
    ? c`if (ag_keyword_roots[ag_state]) ag_terminal = ag_find_keyword(PCB_POINTER, ag_keyword_roots[ag_state], ${at}, &ag_length);`
    : c`(void) ag_state;`;
  return c`int ag_code = ${
    limited ? eofCode : 0
  }, ag_length = ag_character(PCB_POINTER, ${at}, &ag_code), ag_terminal = 0;
  ${when(input === "event", c`if (!ag_length) return -1;`)}
  ${findKeyword}
  ${when(input === "event" && hasKeywords, c`if (ag_terminal < 0) return -1;`)}
  ${when(hasKeywords, c`if (!ag_terminal) `)}ag_terminal = ag_terminal_of(ag_code);
  ${when(limited, c`/* At the limit the lookahead is eof. The count stops a grammar that would shift it for ever. */`)}
  ${when(limited, c`if (!ag_length) ag_terminal = (PCB).ag_ends < ${stackSize} ? ${grammar.eof ?? 0} : 0;`)}
  (PCB).ag_lookahead_code = ag_code;
  (PCB).ag_lookahead_length = ag_length;`;
}

function keywordSearch({ grammar, input }: CPlan, isBounded: boolean): Fragment {
  const hasWordSets = grammar.wordSets.length > 0;
  const name = isBounded ? c`ag_find_shorter_keyword` : c`ag_find_keyword`;
  return c`static int ${name}(PCB_DECL, int ag_node, ptrdiff_t ag_start, int *ag_length) {
  int ag_found = 0, ag_at = 0${when(isBounded, c`, ag_bound = *ag_length`)};
  for (;;) {
    int ag_edge = ag_first_edges[ag_node], ag_last = ag_first_edges[ag_node + 1], ag_code = 0, ag_width = 0;
    ${when(hasWordSets, c`int ag_set = ag_keyword_sets[ag_node];`)}
    ${when(isBounded, c`if (ag_at >= ag_bound) return ag_found;`)}
    if (ag_edge < ag_last${when(hasWordSets, c` || ag_set`)}) {
      ag_width = ag_character(PCB_POINTER, ag_start + ag_at, &ag_code);
      ${when(input === "event", c`if (!ag_width) return -1;`)}
    }
    if (ag_keyword_ends[ag_node]${when(hasWordSets, c` && !(ag_set && ag_width && ag_is_in_word(ag_set, ag_code))`)}) {
      ag_found = ag_keyword_ends[ag_node];
      *ag_length = ag_at;
    }
    if (!ag_width) return ag_found;
    ag_code = CONVERT_CASE(ag_code);
    while (ag_edge < ag_last && ag_edge_codes[ag_edge] < ag_code) ag_edge++;
    if (ag_edge == ag_last || ag_edge_codes[ag_edge] != ag_code) return ag_found;
    ag_node = ag_edge_nodes[ag_edge];
    ag_at += ag_width;
  }
}`;
}
