/**
 * Writes a language as a yacc file that is a whole program. It parses a sample that is part of the file and prints a
 * hash of the tree, so the parsers of two generators can be compared by running them.
 */
import { createRandom } from "../../lib/random.ts";
import type { Language, Rules } from "./query_language.ts";

const SAMPLE_STATEMENTS = 400;
/** Below this depth a sample takes only first alternatives, and so comes to an end. */
const SAMPLE_DEPTH = 7;

export function yaccFile({ tokens, precedence, rules }: Language): string {
  let number = 0;
  const productions = [...rules].map(([name, alternatives]) => {
    const lines = alternatives.map((words) => `${words.join(" ") || "%empty"}${action(words, ++number, rules)}`);
    return `${name}\n  : ${lines.join("\n  | ")}\n  ;\n`;
  });
  return `%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
static unsigned last;
static unsigned node(unsigned rule) { return last = 31 * last + rule; }
static unsigned attach(unsigned parent, unsigned child) { return last = 33 * parent + child; }
%}
%expect 0
%union { unsigned tree; }
${tokens.map((token) => `%token ${token}`).join("\n")}
${[...rules.keys()].map((name) => `%type <tree> ${name}`).join("\n")}
${precedence.join("\n")}
%%
${productions.join("\n")}
%%
static const int sample[] = {
${Array.from(sample(rules), (statement) => `  ${statement.join(", ")}`).join(", ';',\n")}, 0
};
static const int *next = sample;
int yylex(void) { return *next++; }
void yyerror(const char *message) { fprintf(stderr, "%s at token %d\\n", message, (int) (next - sample)); }
int main(void) {
  int status = yyparse();
  printf("%u\\n", last);
  return status;
}
`;
}

/** As in a real grammar, a rule that only passes a value on has no action, and a list of keywords has short ones. */
function action(words: readonly string[], rule: number, rules: Rules): string {
  const children = words.flatMap((word, index) => rules.has(word) ? [`$${index + 1}`] : []);
  if (words.length === 1 && children.length === 1) return "";
  if (words.length <= 1) return ` { $$ = node(${rule}); }`;
  const statements = [
    `unsigned tree_under_construction = node(${rule});`,
    ...children.map((child) => `tree_under_construction = attach(tree_under_construction, ${child});`),
    "$$ = tree_under_construction;",
  ];
  return `\n    {\n${statements.map((statement) => `      ${statement}\n`).join("")}    }`;
}

function* sample(rules: Rules): Generator<string[]> {
  const random = createRandom(2);
  const derive = (word: string, depth: number): string[] => {
    const alternatives = rules.get(word);
    if (alternatives === undefined) return [word];
    return (depth < SAMPLE_DEPTH ? random.pick(alternatives) : alternatives[0]!).flatMap((w) => derive(w, depth + 1));
  };
  for (let count = 0; count < SAMPLE_STATEMENTS; count++) yield derive(count % 4 === 0 ? "query" : "statement", 0);
}
