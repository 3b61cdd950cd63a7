/**
 * Makes up a query language with the size and shape of PostgreSQL's: hundreds of keywords, most of which may also be
 * names, so that each state that expects a name has hundreds of transitions; expressions settled by precedence; and
 * many kinds of statement. A larger one has more statements over the same keywords.
 *
 * It has no conflict by construction. Each kind of statement opens with its own pair of keywords, uses no keyword
 * twice, and puts a keyword after every operand and before every optional one.
 */
import { createRandom, type Random } from "../../lib/random.ts";

/** The alternatives of each nonterminal, as words of yacc. The first never leads back to its own nonterminal. */
export type Rules = Map<string, string[][]>;

export interface Language {
  readonly tokens: readonly string[];
  readonly precedence: readonly string[];
  /** The first is the start symbol. */
  readonly rules: Rules;
}

function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}_${index}`);
}

const UNRESERVED = numbered("WORD", 340);
const BUILT_IN = numbered("BUILT_IN", 60);
const FUNCTIONS = numbered("FUNCTION", 24);
const VERBS = numbered("VERB", 40);
const OPERATORS = numbered("OPERATOR", 12);
const RESERVED =
  ("ALL AND AS ASC BETWEEN BY CASE CAST DESC DISTINCT ELSE END_CASE EXCEPT EXISTS FROM GROUP HAVING IN " +
    "INTERSECT IS JOIN LIKE LIMIT NOT NULL_VALUE ON OR ORDER OVER SELECT THEN UNION WHEN WHERE").split(" ");
const LITERALS = ["IDENTIFIER", "STRING", "INTEGER", "REAL", "PARAMETER", "TYPECAST"];
const ARITHMETIC = ["'<'", "'>'", "'='", ...OPERATORS, "'+'", "'-'", "'*'", "'/'", "'%'", "'^'"];

const PRECEDENCE = [
  "%left UNION EXCEPT",
  "%left INTERSECT",
  "%left OR",
  "%left AND",
  "%right NOT",
  "%left IS",
  "%left '<' '>' '='",
  "%left BETWEEN IN LIKE",
  `%left ${OPERATORS.join(" ")}`,
  "%left '+' '-'",
  "%left '*' '/' '%'",
  "%left '^'",
  "%left TYPECAST",
];

/** What a statement's keywords introduce; the commoner ones are repeated. */
const OPERANDS = [
  ...Array<string>(5).fill("name"),
  ...Array<string>(4).fill("qualified_name"),
  ...Array<string>(4).fill("STRING"),
  ...Array<string>(4).fill("INTEGER"),
  ...Array<string>(16).fill(""),
  "names",
  "type",
  "expression",
  "'(' expressions ')'",
  "'(' names ')'",
  "subquery",
];

const STATEMENTS = 119;

export function queryLanguage(scale: number): Language {
  const rules: Rules = new Map();
  const define = (name: string, ...alternatives: string[]): string => {
    rules.set(name, alternatives.map((alternative) => alternative.split(" ").filter(Boolean)));
    return name;
  };
  const random = createRandom(1);
  const kinds = numbered("statement", STATEMENTS * scale);
  define("script", "statement", "script ';' statement");
  define("statement", ...kinds, "query");
  kinds.forEach((kind, index) => defineStatement(kind, index, define, random));
  defineQueries(define);
  defineExpressions(define, random);
  defineNames(define);
  const tokens = [...LITERALS, ...OPERATORS, ...RESERVED, ...VERBS, ...FUNCTIONS, ...BUILT_IN, ...UNRESERVED];
  return { tokens, precedence: PRECEDENCE, rules };
}

type Define = (name: string, ...alternatives: string[]) => string;

function defineStatement(kind: string, index: number, define: Define, random: Random): void {
  const unused = [...UNRESERVED];
  const keyword = (): string => unused.splice(random.below(unused.length), 1)[0]!;
  const several = (most: number, make: (index: number) => string): string[] =>
    Array.from({ length: 1 + random.below(most) }, (_, index) => make(index));
  const clause = (): string => `${keyword()} ${random.below(4) === 0 ? keyword() : ""} ${random.pick(OPERANDS)}`;

  const option = define(`${kind}_option`, ...several(14, clause));
  const options = define(`${kind}_options`, "", `${kind}_options ${option}`);
  const optional = several(3, (part) => define(`${kind}_part_${part}`, "", clause()));
  const opening = `${VERBS[index % VERBS.length]} ${UNRESERVED[Math.floor(index / VERBS.length)]}`;
  const subject = random.pick(["name", "qualified_name"]);
  define(
    kind,
    `${opening} ${subject} ${optional.join(" ")} ${options}`,
    ...several(6, () => `${opening} ${subject} ${several(3, clause).join(" ")}`),
  );
}

function defineQueries(define: Define): void {
  define("query", "selection order limit");
  define("subquery", "'(' query ')'");
  const combinations = ["UNION", "INTERSECT", "EXCEPT"].map((word) => `selection ${word} quantifier selection`);
  define("selection", "SELECT quantifier targets from where group having", ...combinations);
  define("quantifier", "", "ALL", "DISTINCT");
  define("targets", "target", "targets ',' target");
  define("target", "'*'", "expression", "expression AS label", "expression bare_label");
  define("from", "", "FROM sources");
  define("sources", "source", "sources ',' source");
  define("source", "relation", "source JOIN relation ON expression");
  define("relation", "qualified_name alias", "subquery alias");
  define("alias", "", "name", "AS name", "AS name '(' names ')'");
  define("where", "", "WHERE expression");
  define("group", "", "GROUP BY expressions");
  define("having", "", "HAVING expression");
  define("order", "", "ORDER BY keys");
  define("keys", "key", "keys ',' key");
  define("key", "expression", "expression ASC", "expression DESC");
  define("limit", "", "LIMIT expression", "LIMIT ALL");
}

function defineExpressions(define: Define, random: Random): void {
  const arithmetic = (self: string): string[] => [
    "primary",
    `${self} TYPECAST type`,
    `'-' ${self}`,
    ...ARITHMETIC.map((operator) => `${self} ${operator} ${self}`),
  ];
  define(
    "expression",
    ...arithmetic("expression"),
    ...["AND", "OR", "LIKE", "NOT LIKE"].map((operator) => `expression ${operator} expression`),
    "NOT expression",
    "expression IS NULL_VALUE",
    "expression IS NOT NULL_VALUE",
    "expression BETWEEN bound AND expression",
    "expression IN subquery",
    "expression IN '(' expressions ')'",
  );
  define("bound", ...arithmetic("bound"));
  define("expressions", "expression", "expressions ',' expression");
  define(
    "primary",
    ...["INTEGER", "REAL", "STRING", "PARAMETER", "NULL_VALUE", "name", "name selectors", "subquery", "built_in_call"],
    "'(' expression ')'",
    "EXISTS subquery",
    "function_name '(' ')' window",
    "function_name '(' quantifier expressions order ')' window",
    "CAST '(' expression AS type ')'",
    "CASE branches END_CASE",
    "CASE branches ELSE expression END_CASE",
  );
  define("selectors", "selector", "selectors selector");
  define("selector", "'.' label", "'[' expression ']'", "'[' expression ':' expression ']'");
  define("window", "", "OVER name", "OVER '(' order ')'");
  define("branches", "WHEN expression THEN expression", "branches WHEN expression THEN expression");
  const rest = (): string => random.pick(["", "", "',' expression", "FROM expression", "AS type"]);
  define("built_in_call", ...BUILT_IN.map((word) => `${word} '(' expression ${rest()} ')'`));
  define("type", "function_name", "function_name '(' expressions ')'", "function_name '[' ']'");
}

function defineNames(define: Define): void {
  define("names", "name", "names ',' name");
  define("qualified_name", "name", "qualified_name '.' label");
  define("name", "IDENTIFIER", "unreserved", "built_in");
  define("function_name", "IDENTIFIER", "unreserved", "function_word");
  define("label", "IDENTIFIER", "unreserved", "built_in", "function_word", "reserved");
  define("bare_label", "IDENTIFIER", "bare_word");
  define("unreserved", ...UNRESERVED);
  define("built_in", ...BUILT_IN);
  define("function_word", ...FUNCTIONS);
  define("reserved", ...RESERVED, ...VERBS);
  define("bare_word", ...UNRESERVED, ...BUILT_IN, ...FUNCTIONS, ...VERBS);
}
