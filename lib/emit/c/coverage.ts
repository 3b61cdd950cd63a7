/**
 * Rule coverage: the counts, and the text file in which they add up over runs.
 *
 * The file has a line with its format's version, a line with the grammar's fingerprint, and then a line for each rule
 * that starts with its count. A file of another version or grammar counts as empty.
 *
 * How ag writes a grammar out may change from one release to the next, and the fingerprint with it. So a line is known
 * by the rule that it spells, and a file is of this grammar if it spells just the rules that the user wrote.
 */
import { firstCopy } from "../../grammar/copies.ts";
import { spellRule } from "../../grammar/notation.ts";
import { expandFileName } from "../output.ts";
import { c, type Fragment } from "./fragment.ts";
import type { CPlan } from "./plan.ts";
import { fingerprint, quote } from "./text.ts";

const FORMAT = "ag rule coverage 1";

export function coverageFunctions({ grammar, settings }: CPlan): Fragment {
  const { rules, tokens } = grammar;
  const spellings = rules.map((_, rule) => spellRule(grammar, rule));
  const labels = spellings.map((spelling, rule) => {
    const { file, line } = rules[rule]!.span;
    const path = grammar.includes.get(file);
    return `line ${line}${path === undefined ? "" : ` of ${path}`}\t${spelling}`;
  });
  // The copies for overlapping sets keep lines of their own, or stored counts would not fit.
  const lines = rules.map(({ isShortened, left }, rule) =>
    isShortened || tokens[left[0]!]!.original !== undefined ? firstCopy(grammar, rule) : rule
  );
  const listed = spellings.filter((_, rule) => lines[rule] === rule);
  const firsts = new Map(
    spellings.map((spelling, rule) => [spelling, rule] as const).filter(([, rule]) => rule > 0 && lines[rule] === rule)
      .reverse(),
  );
  const entries = rules.map(({ origin }, rule) => {
    const isWritten = origin === "user" && firsts.get(spellings[rule]!) === rule;
    return `  {${quote(labels[rule]!)}, ${lines[rule]}, ${Number(isWritten)}}`;
  });
  const longest = labels.reduce((most, label) => Math.max(most, label.length), 0);
  const file = quote(expandFileName(settings.coverageFileName, grammar));
  return c`static const char ag_coverage_format[] = "${FORMAT}\\n";

/* By rule: its text, the rule under which it is counted, and whether the user wrote it. */
static const struct ag_rule_label { const char *ag_text; int ag_counter, ag_is_written; } ag_rule_labels[] = {
${entries.join(",\n")}
};

unsigned long $_nrc[${rules.length}];

/* The first rule without a count that a line spells, else the first that it spells. For a line that spells none it is
   -1 if the user wrote rules for that token, else 0. */
static int ag_rule_of_line(const char *ag_line, const char *ag_has_count) {
  const char *ag_spelling = strrchr(ag_line, '\\t');
  const char *ag_arrow = ag_spelling ? strstr(ag_spelling, " ->") : NULL;
  int ag_rule, ag_found = 0;
  if (!ag_arrow) return -1;
  for (ag_rule = 1; ag_rule < ${rules.length}; ag_rule++) {
    const char *ag_own = strrchr(ag_rule_labels[ag_rule].ag_text, '\\t');
    if (ag_rule_labels[ag_rule].ag_counter != ag_rule) continue;
    if (strcmp(ag_own, ag_spelling) == 0) {
      if (!ag_has_count[ag_rule]) return ag_rule;
      if (ag_found <= 0) ag_found = ag_rule;
    } else if (ag_found == 0 && ag_rule_labels[ag_rule].ag_is_written) {
      if (strncmp(ag_own, ag_spelling, (size_t) (ag_arrow - ag_spelling) + 3) == 0) ag_found = -1;
    }
  }
  return ag_found;
}

/* Only the first call reads, since from then on the counts in memory include the file's. */
void $_read_counts(void) {
  static int ag_has_read;
  static unsigned long ag_counts[${rules.length}];
  static char ag_has_count[${rules.length}], ag_line[${4 * longest + 1000}];
  int ag_rule, ag_fits;
  FILE *ag_file = ag_has_read ? NULL : fopen(${file}, "r");
  ag_has_read = 1;
  if (!ag_file) return;
  ag_fits = fgets(ag_line, sizeof ag_line, ag_file) && strcmp(ag_line, ag_coverage_format) == 0 &&
    fgets(ag_line, sizeof ag_line, ag_file);
  while (ag_fits && fgets(ag_line, sizeof ag_line, ag_file)) {
    unsigned long ag_count;
    ag_line[strcspn(ag_line, "\\r\\n")] = 0;
    ag_rule = ag_rule_of_line(ag_line, ag_has_count);
    ag_fits = ag_rule >= 0 && sscanf(ag_line, "%lu", &ag_count) == 1;
    if (!ag_fits) break;
    ag_counts[ag_rule] += ag_count;
    ag_has_count[ag_rule] = 1;
  }
  fclose(ag_file);
  for (ag_rule = 1; ag_rule < ${rules.length}; ag_rule++) {
    if (ag_rule_labels[ag_rule].ag_is_written && !ag_has_count[ag_rule]) ag_fits = 0;
  }
  for (ag_rule = 1; ag_fits && ag_rule < ${rules.length}; ag_rule++) $_nrc[ag_rule] += ag_counts[ag_rule];
}

void $_write_counts(void) {
  FILE *ag_file = fopen(${file}, "w");
  int ag_rule;
  if (!ag_file) return;
  fprintf(ag_file, "%sgrammar ${fingerprint(listed.join("\n"))}\\n", ag_coverage_format);
  for (ag_rule = 1; ag_rule < ${rules.length}; ag_rule++) {
    unsigned long ag_count = $_nrc[ag_rule];
    $_nrc[ag_rule] = 0;
    $_nrc[ag_rule_labels[ag_rule].ag_counter] += ag_count;
  }
  for (ag_rule = 1; ag_rule < ${rules.length}; ag_rule++) {
    if (ag_rule_labels[ag_rule].ag_counter != ag_rule) continue;
    fprintf(ag_file, "%lu\\t%s\\n", $_nrc[ag_rule], ag_rule_labels[ag_rule].ag_text);
  }
  fclose(ag_file);
}`;
}
