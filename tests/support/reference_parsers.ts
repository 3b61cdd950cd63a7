/** Textbook algorithms over the grammars of random_grammar.ts, as slow and plain as can be, to judge ag by. */
import { targetOf } from "../../lib/lalr/automaton.ts";
import { isTerminal } from "./random_grammar.ts";

/** Earley's sets. Each is worked over until it stops growing, which takes care of null rules. */
function earleySets({ rules }, input) {
  const sets = Array.from({ length: input.length + 1 }, () => new Map());
  const add = (at, rule, dot, origin) => sets[at]?.set(`${rule} ${dot} ${origin}`, { rule, dot, origin });
  const predict = (at, symbol) => rules.forEach(({ left }, rule) => left === symbol && add(at, rule, 0, at));
  predict(0, "S");
  sets.forEach((set, at) => {
    for (let size = 0; size < set.size;) {
      size = set.size;
      for (const { rule, dot, origin } of set.values()) {
        const next = rules[rule].right[dot];
        if (next === undefined) {
          for (const user of sets[origin].values()) {
            if (rules[user.rule].right[user.dot] === rules[rule].left) add(at, user.rule, user.dot + 1, user.origin);
          }
        } else if (next === input[at]) add(at + 1, rule, dot + 1, origin);
        else predict(at, next);
      }
    }
  });
  return sets;
}

export function earleyAccepts({ rules }, input) {
  return [...earleySets({ rules }, input).at(-1).values()]
    .some(({ rule, dot, origin }) => origin === 0 && rules[rule].left === "S" && dot === rules[rule].right.length);
}

/** The length of the longest start of the input with which some sentence begins. */
export function viablePrefix(grammar, input) {
  return earleySets(grammar, input).findLastIndex((set) => set.size > 0);
}

/** Up to two derivations of the input, each as its rules in the order of reduction. No token may derive just itself. */
export function derivations({ rules }, input) {
  const sets = earleySets({ rules }, input);
  const known = new Map();
  /** The ways in which the first `dot` elements of a rule derive a part of the input. */
  function ofItem(rule, dot, from, to) {
    const key = `${rule} ${dot} ${from}`;
    if (!sets[to].has(key)) return [];
    if (dot === 0) return [[]];
    if (!known.has(`${key} ${to}`)) {
      const symbol = rules[rule].right[dot - 1];
      const ways = [];
      for (let middle = from; middle <= to; middle++) {
        if (!sets[middle].has(`${rule} ${dot - 1} ${from}`)) continue;
        const isMatch = middle === to - 1 && input[middle] === symbol;
        for (const last of isTerminal(symbol) ? isMatch ? [[]] : [] : ofToken(symbol, middle, to)) {
          ways.push(...ofItem(rule, dot - 1, from, middle).map((first) => [...first, ...last]));
        }
      }
      known.set(`${key} ${to}`, ways.slice(0, 2));
    }
    return known.get(`${key} ${to}`);
  }
  const ofToken = (token, from, to) =>
    rules.flatMap(({ left, right }, rule) =>
      left === token ? ofItem(rule, right.length, from, to).map((way) => [...way, rule]) : []
    );
  return ofToken("S", 0, input.length).slice(0, 2);
}

/**
 * Knuth's LR(1) states for the grammar with the added last rule `G -> S $`. A state is `{ items, next }`: a list of
 * `{ rule, dot, lookahead }`, and a map from symbols to states. The first is the start.
 */
export function canonicalStates(grammar) {
  const rules = [...grammar.rules, { left: "G", right: ["S", "$"] }];
  const first = new Map(rules.map(({ left }) => [left, new Set()]));
  const firstOf = ([head, ...tail]) => {
    if (head === undefined) return [""];
    return isTerminal(head) ? [head] : [...first.get(head)].flatMap((start) => start === "" ? firstOf(tail) : [start]);
  };
  for (let pass = 0; pass < 6 * first.size; pass++) {
    for (const { left, right } of rules) for (const start of firstOf(right)) first.get(left).add(start);
  }

  const states = new Map();
  function stateOf(kernel) {
    const keyOf = ({ rule, dot, lookahead }) => `${rule} ${dot} ${lookahead}`;
    const items = new Map(kernel.map((item) => [keyOf(item), item]));
    const key = [...items.keys()].sort().join();
    if (states.has(key)) return states.get(key);
    for (const item of items.values()) {
      const [next, ...rest] = rules[item.rule].right.slice(item.dot);
      rules.forEach(({ left }, rule) => {
        for (const lookahead of left === next ? firstOf([...rest, item.lookahead]) : []) {
          items.set(keyOf({ rule, dot: 0, lookahead }), { rule, dot: 0, lookahead });
        }
      });
    }
    return states.set(key, { items: [...items.values()], next: new Map() }).get(key);
  }
  stateOf([{ rule: rules.length - 1, dot: 0, lookahead: "$" }]);
  for (const state of states.values()) {
    for (const [symbol, items] of Map.groupBy(state.items, ({ rule, dot }) => rules[rule].right[dot])) {
      if (symbol !== undefined) state.next.set(symbol, stateOf(items.map((item) => ({ ...item, dot: item.dot + 1 }))));
    }
  }
  return [...states.values()];
}

/** The rules, in order, that a state can reduce on a terminal. */
export function reductionsOf({ rules }, state, terminal) {
  return state.items.filter(({ rule, dot, lookahead }) => lookahead === terminal && dot === rules[rule]?.right.length)
    .map(({ rule }) => rule).sort((first, second) => first - second);
}

/** What yacc does: `{ action, open }`, where the action is "shift", a rule, "forbidden" by %nonassoc, or undefined. */
export function yaccDecision({ rules, levels }, canShift, reductions, terminal) {
  const levelOf = (token) => levels.findIndex(({ tokens }) => tokens.includes(token));
  let forbidden = false;
  const kept = reductions.filter((rule) => {
    const ofRule = levelOf(rules[rule].precedence ?? rules[rule].right.findLast(isTerminal));
    const ofToken = levelOf(terminal);
    if (!canShift || ofRule < 0 || ofToken < 0) return true;
    const grouping = ofRule === ofToken ? levels[ofRule].associativity : ofRule > ofToken ? "left" : "right";
    if (grouping === "left" || grouping === "nonassoc") canShift = false;
    forbidden ||= grouping === "nonassoc";
    return grouping === "left" || grouping === "precedence";
  });
  return { action: forbidden ? "forbidden" : canShift ? "shift" : kept[0], open: kept.length + canShift > 1 };
}

/** Each pair of a canonical state and a state of ag's automaton that the same symbols lead to. */
export function pairStates(canonical, { grammar, states }, definitions = {}) {
  const spell = (symbol) =>
    definitions[symbol] ?? (symbol === "$" ? "eof" : isTerminal(symbol) ? `'${symbol}'` : symbol);
  const tokenOf = (symbol) => grammar.tokens.findIndex(({ display }) => display === spell(symbol));
  const pairs = new Map([["0 0", { reference: canonical[0], state: states[0] }]]);
  for (const { reference, state } of pairs.values()) {
    for (const [symbol, next] of reference.next) {
      const target = targetOf(state, tokenOf(symbol));
      pairs.set(`${canonical.indexOf(next)} ${target}`, { reference: next, state: states[target] });
    }
  }
  return { pairs: [...pairs.values()], terminalOf: (symbol) => grammar.tokens[tokenOf(symbol)]?.terminal };
}
