/**
 * Rule coverage: the counts, and the text file in which they add up over runs.
 *
 * The file has a line with its format's version, a line with the grammar's fingerprint, and then a line for each rule
 * that starts with its count. A file of another version or grammar counts as empty.
 */
import { spellRule } from "../../grammar/notation.ts";
import { expandFileName } from "../output.ts";
import type { CPlan } from "./plan.ts";
import { fingerprint, quote } from "./text.ts";

const FORMAT = "ag rule coverage 1";

export function coverageFunctions({ grammar, settings, draft }: CPlan): string {
  const { rules } = grammar;
  const spellings = rules.map((_, rule) => spellRule(grammar, rule));
  const labels = spellings.map((spelling, rule) => {
    const { file, line } = rules[rule]!.span;
    const path = grammar.includes.get(file);
    return `  ${quote(`line ${line}${path === undefined ? "" : ` of ${path}`}\t${spelling}`)}`;
  });
  const file = draft.keep(quote(expandFileName(settings.coverageFileName, grammar)));
  return `static const char ag_coverage_title[] = "${FORMAT}\\ngrammar ${fingerprint(spellings.join("\n"))}\\n";

static const char *const ag_rule_labels[] = {
${draft.keep(labels.join(",\n"))}
};

unsigned long $_nrc[${rules.length}];

/* Only the first call reads, since from then on the counts in memory include the file's. */
void $_read_counts(void) {
  static int ag_has_read;
  char ag_title[sizeof ag_coverage_title - 1];
  unsigned long ag_count;
  int ag_rule;
  FILE *ag_file = ag_has_read ? NULL : fopen(${file}, "r");
  ag_has_read = 1;
  if (!ag_file) return;
  if (fread(ag_title, sizeof ag_title, 1, ag_file) == 1 && memcmp(ag_title, ag_coverage_title, sizeof ag_title) == 0) {
    for (ag_rule = 1; ag_rule < ${rules.length} && fscanf(ag_file, "%lu%*[^\\n]", &ag_count) == 1; ag_rule++) {
      $_nrc[ag_rule] += ag_count;
    }
  }
  fclose(ag_file);
}

void $_write_counts(void) {
  FILE *ag_file = fopen(${file}, "w");
  int ag_rule;
  if (!ag_file) return;
  fputs(ag_coverage_title, ag_file);
  for (ag_rule = 1; ag_rule < ${rules.length}; ag_rule++) fprintf(ag_file, "%lu\\t%s\\n", $_nrc[ag_rule], ag_rule_labels[ag_rule]);
  fclose(ag_file);
}`;
}
