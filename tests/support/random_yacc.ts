/**
 * Seeded yacc files with `error` rules whose actions print all that they can see, and the program that runs many of
 * them. The seed decides which of yacc's features each file uses.
 */
import { createRandom } from "../../lib/random.ts";
import { isTerminal, randomGrammar, sampleInputs, TERMINALS } from "./random_grammar.ts";

/** Conflicts can leave a parser reducing without end, and then Bison's hangs or overflows. */
export function canRunAway({ rules }) {
  const nullable = new Set();
  for (const _ of rules) {
    for (const { left, right } of rules) if (right.every((s) => nullable.has(s))) nullable.add(left);
  }
  const steps = rules.flatMap(({ left, right }) =>
    right.filter((_, at) => {
      const isAlone = right.slice(at + 1).every((symbol) => nullable.has(symbol));
      return right.slice(0, at).every((symbol) => nullable.has(symbol)) && (at > 0 || isAlone);
    }).map((symbol) => [left, symbol])
  );
  const corners = rules.map(({ left, right }) => [left, right[0]]).concat(steps);
  return steps.some(([left, symbol]) => {
    const reached = new Set([symbol]);
    for (const each of reached) for (const [from, to] of corners) if (from === each) reached.add(to);
    return reached.has(left);
  });
}

/** A list of sentences of a random grammar, with some rules repeated with `error` in place of a part. */
function withErrorRules(seed, random, count, isOuter) {
  const { rules, levels } = randomGrammar(seed, { precedence: seed % 2 === 1 });
  const all = [{ left: "L", right: ["S"] }, { left: "L", right: ["L", ";", "S"] }, ...rules];
  for (; count > 0; count--) {
    const { left, right } = random.pick(all.filter(({ left }) => !isOuter || "LS".includes(left)));
    const start = random.below(right.length + 1);
    const damaged = right.toSpliced(start, random.below(right.length - start + 1), "error");
    if (!all.some((rule) => rule.left === left && `${rule.right}` === `${damaged}`)) all.push({ left, right: damaged });
  }
  return { rules: all, levels };
}

const STEERING = ["YYERROR;", "YYERROR;", "yyerrok;", "yyerrok;", "yyclearin;", "YYABORT;", "YYACCEPT;"];

const isToken = (symbol) => symbol === ";" || (symbol !== "error" && isTerminal(symbol));
const spell = (symbol) => isToken(symbol) ? `'${symbol}'` : symbol;

/** Nothing if its parser could run away. With `plain` there is one `error` rule, near the start symbol, and no action steers the parser. */
export function randomYacc(seed, name, { plain = false } = {}) {
  const random = createRandom(seed);
  const grammar = withErrorRules(seed, random, plain ? 1 : random.pick([0, 1, 1, 2, 2, 3, 3]), plain);
  if (canRunAway(grammar)) return undefined;
  const chance = (times) => random.below(times) === 0;
  const [pure, located, destroys, watches] = [2, 2, 2, 3].map(chance);
  const range = (place) => located ? `note(" @%d-%d", ${place}.first_column, ${place}.last_column);` : "";

  // Each action uses up fuel, since yyerrok and YYERROR can keep a parser going round for ever.
  const action = (label, before, isLast, isRecovery) => {
    const valued = [...before.keys()].filter((at) => before[at] !== "error");
    const steers = !plain && chance(isRecovery ? 2 : 6);
    return `{ note(" ${label}(%d)", ${plain ? 0 : "!!YYRECOVERING()"}); ${
      [
        "if (!has_fuel()) YYABORT;",
        ...valued.map((at) => `note(" $%d", ${before[at] === "{}" ? "$<n>" : "$"}${at + 1});`),
        ...["@$", `@${random.below(before.length + 1)}`].map(range),
        watches ? 'note(" ?%d", yychar);' : "",
        !isLast && valued.length > 0 && before[valued[0]] !== "{}" && chance(2) ? `$${valued[0] + 1} += 1000;` : "",
        `${isLast ? "$$" : "$<n>$"} = next_value();`,
        steers ? `${chance(2) ? "if (next_value() % 2) " : ""}${random.pick(STEERING)}` : "",
      ].join(" ")
    } }`;
  };
  const rules = grammar.rules.map(({ left, right, precedence }, index) => {
    const inner = right.length > 1 && chance(5) ? 1 + random.below(right.length - 1) : undefined;
    const symbols = inner === undefined ? right : right.toSpliced(inner, 0, "{}");
    const isRecovery = right.includes("error");
    const parts = symbols.map((symbol, at) =>
      symbol === "{}" ? action(`m${index}`, symbols.slice(0, at), false) : spell(symbol)
    );
    const last = right.length > 0 && !isRecovery && chance(4)
      ? ""
      : action(`${isRecovery ? "e" : "r"}${index}`, symbols, true, isRecovery);
    return `${left}: ${parts.join(" ")} ${precedence ? `%prec ${spell(precedence)}` : ""} ${last};`;
  });
  const destructor = (label, targets) => `%destructor { note(" ~${label}%d", $<n>$); ${range("@$")} } ${targets}`;
  const place = located && pure ? `, YYLTYPE *place` : "";
  const [value, location] = pure ? ["(*value)", "(*place)"] : ["yylval", "yylloc"];
  const source = `%{
void note(const char *format, ...);
int next_token(void), next_value(void), has_fuel(void), column(void);
%}
%define api.prefix {${name}_}
%define parse.error ${random.pick(["simple", "verbose", "detailed"])}
${pure ? "%define api.pure full" : ""}
${located ? "%locations" : ""}
%union { int n; }
%code {
static int yylex(${pure ? `YYSTYPE *value${place}` : "void"}) {
  int code = next_token();
  ${value}.n = next_value();
  ${located ? `${location}.first_column = 10 * column(); ${location}.last_column = 10 * column() + 5;` : ""}
  return code == '!' ? ${name.toUpperCase()}_error : code;
}
static void yyerror(${located && pure ? "YYLTYPE *place, " : ""}const char *message) { note(" [%s]", message); ${
    range(location)
  } }
}
${grammar.levels.map(({ associativity, tokens }) => `%${associativity} ${tokens.map(spell).join(" ")}`).join("\n")}
%token <n> ${
    [..."abcde;"].map((symbol) => [random.below(99), symbol]).sort().map(([, symbol]) =>
      `${spell(symbol)}${chance(4) ? ` "alias ${symbol}${chance(2) ? "," : ""}"` : ""}`
    ).join(" ")
  }
%type <n> ${[...new Set(grammar.rules.map(({ left }) => left))].join(" ")}
${
    destroys
      ? [["t", "<n>"], ["s", "'a' S"], ["u", "<>"]].filter(() => !chance(4)).map((each) => destructor(...each)).join(
        "\n",
      )
      : ""
  }
%start L
%%
${rules.join("\n")}
`;
  return { name, source, inputs: damagedInputs(grammar, seed, random, plain ? "?" : "?!") };
}

function damagedInputs({ rules }, seed, random, strays) {
  const sentences = sampleInputs({ rules: rules.filter(({ right }) => !right.includes("error")) }, seed, 1);
  return Array.from({ length: 60 }, () => {
    let text = Array.from({ length: 1 + random.below(3) }, () => random.pick(sentences)).join(";").slice(0, 60);
    for (let count = random.below(3); count > 0; count--) {
      const at = random.below(text.length + 1);
      text = text.slice(0, at) + random.pick(["", ...TERMINALS, ";", ...strays]) + text.slice(at + random.below(2));
    }
    return text;
  });
}

/** Reads lines `PARSER :TOKENS`, and for each prints the tokens read, all that was noted, and the result. */
export const mainProgram = (names) => `
#include <stdarg.h>
#include <stdio.h>
static const char *input;
static int values, fuel, tokens;
void note(const char *format, ...) { va_list list; va_start(list, format); vprintf(format, list); va_end(list); }
int next_token(void) { note(" <%.1s>", input); tokens++; return *input ? *input++ : 0; }
int next_value(void) { return ++values; }
int has_fuel(void) { return --fuel > 0; }
int column(void) { return tokens; }
${names.map((name) => `int ${name}_parse(void);`).join("\n")}
static int (*const parsers[])(void) = { ${names.map((name) => `${name}_parse`)} };
int main(void) {
  char line[999];
  for (int index; scanf("%d %998s", &index, line) == 2;) {
    input = line + 1;
    values = tokens = 0;
    fuel = 150;
    printf("%d %s", index, line);
    printf(" = %d\\n", parsers[index]());
  }
  return 0;
}
`;
