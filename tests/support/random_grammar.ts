/**
 * Small seeded grammars, and their spelling for ag and for yacc. A grammar is `{ rules, levels }`: a rule is
 * `{ left, right, precedence? }`, a level is `{ associativity, tokens }`. Terminals are the letters `a` to `e`,
 * nonterminals are capitals, and `S` is the start. Every nonterminal is reachable and derives some text.
 */
import { createRandom } from "../../lib/random.ts";

export const TERMINALS = [..."abcde"];

export const isTerminal = (symbol) => symbol !== symbol.toUpperCase() || symbol === "$";

const SHAPES = [looseRules, operatorRules, crossedRules];

export function randomGrammar(seed, { precedence = false } = {}) {
  const random = createRandom(seed);
  let rules;
  do rules = usefulRules(SHAPES[seed % SHAPES.length](random)); while (rules.length < 3);
  if (!precedence) return { rules, levels: [] };
  const levels = Array.from({ length: 1 + random.below(4) }, () => ({
    associativity: random.pick(["left", "left", "right", "right", "nonassoc", "precedence"]),
    tokens: [],
  }));
  for (const terminal of TERMINALS) if (random.below(6) > 0) random.pick(levels).tokens.push(terminal);
  for (const rule of rules) if (random.below(4) === 0) rule.precedence = random.pick(TERMINALS);
  return { rules, levels: levels.filter((level) => level.tokens.length > 0) };
}

function symbols(random, nonterminals, length) {
  return Array.from({ length }, () => random.pick(random.below(5) < 3 ? TERMINALS : nonterminals));
}

function looseRules(random, lefts = "SABC", rights = lefts) {
  return [...lefts].flatMap((left) =>
    Array.from({ length: 1 + random.below(3) }, () => ({ left, right: symbols(random, rights, random.below(4)) }))
  );
}

/** Expressions in two contexts: what precedence is for. */
function operatorRules(random) {
  const forms = ["A?A", "A?A", "?A", "A?", "?A?", "A?A?A", "B", "?B", "A?B"];
  const fill = (form) => [...form].map((symbol) => symbol === "?" ? random.pick(TERMINALS) : symbol);
  return [
    { left: "S", right: fill(random.pick(["A", "?A?", "?B?"])) },
    { left: "S", right: fill(random.pick(["?A", "?B", "?A?"])) },
    { left: "A", right: fill("?") },
    ...Array.from({ length: 1 + random.below(3) }, () => ({ left: "A", right: fill(random.pick(forms)) })),
    ...looseRules(random, "B", "AB"),
  ];
}

/** Two nonterminals that match the same text, in several contexts: where merging states does harm. */
function crossedRules(random) {
  const common = symbols(random, "C", 1 + random.below(2));
  const followers = [random.pick(TERMINALS), random.pick(TERMINALS), ...symbols(random, "C", random.below(2))];
  const contexts = TERMINALS.slice(random.below(3)).map((first) => [first, ...symbols(random, "S", random.below(2))]);
  return [
    ...contexts.flatMap((context, index) =>
      [..."AB"].map((inner, turn) => ({
        left: "S",
        right: [...context, inner, followers[(index + turn) % followers.length]],
      }))
    ),
    { left: "A", right: common },
    { left: "B", right: [...common, ...symbols(random, "C", random.below(4) === 0 ? 1 : 0)] },
    ...random.below(3) === 0 ? looseRules(random, random.pick("AB"), "ABC").slice(0, 1) : [],
    ...looseRules(random, "C").slice(0, 2),
  ];
}

function usefulRules(all) {
  const productive = new Set();
  const finishes = (rule) => rule.right.every((symbol) => isTerminal(symbol) || productive.has(symbol));
  for (const _ of all) for (const rule of all) if (finishes(rule)) productive.add(rule.left);
  const distinct = [...new Map(all.filter(finishes).map((rule) => [rule.left + rule.right.join(""), rule])).values()];
  const reached = new Set("S");
  for (const left of reached) {
    for (const rule of distinct) if (rule.left === left) rule.right.forEach((s) => reached.add(s));
  }
  return distinct.filter((rule) => reached.has(rule.left));
}

const spell = (symbol) => isTerminal(symbol) ? `'${symbol}'` : symbol;

/** `action` gives the code of a rule from its index. */
export function toYacc({ rules, levels }, action = () => "") {
  return [
    ...levels.map(({ associativity, tokens }) => `%${associativity} ${tokens.map(spell).join(" ")}`),
    "%start S",
    "%%",
    ...rules.map(({ left, right, precedence }, index) =>
      `${left}: ${right.map(spell).join(" ")} ${precedence ? `%prec ${spell(precedence)}` : ""} ${action(index)};`
    ),
  ].join("\n") + "\n";
}

/**
 * The rules come first and in order, and each has yacc's choice of precedence. `definitions` may replace the text of
 * a terminal, say by a keyword.
 */
export function toSyntax({ rules, levels }, definitions = {}) {
  const write = (symbols) => symbols.map((symbol) => definitions[symbol] ?? spell(symbol)).join(", ");
  const productions = rules.map(({ left, right, precedence = right.findLast(isTerminal) }) =>
    `${left} -> ${write(right)} ${levels.length > 0 && precedence ? `%prec ${write([precedence])}` : ""}`
  );
  const declarations = levels.map(({ associativity, tokens }) => `[ ${associativity} { ${write(tokens)} } ]`);
  return [...declarations, ...productions, "grammar $ -> S, eof", "eof = -1", ""].join("\n\n");
}

/** Every short string, and longer ones derived from the grammar, some of them then damaged. */
export function sampleInputs({ rules }, seed, longest = 3) {
  const random = createRandom(seed);
  const inputs = new Set([""]);
  for (const input of inputs) if (input.length < longest) TERMINALS.forEach((next) => inputs.add(input + next));
  for (let attempt = 0; attempt < 60; attempt++) {
    let text = "S";
    for (let step = 0; step < 25; step++) {
      text = text.replace(/[A-Z]/, (left) => random.pick(rules.filter((rule) => rule.left === left)).right.join(""));
    }
    if (/[A-Z]/.test(text)) continue;
    const place = random.below(text.length + 1);
    inputs.add(text).add(text.slice(0, place) + random.pick(["", ...TERMINALS]) + text.slice(place + 1));
  }
  return [...inputs];
}
