/**
 * Small seeded grammars with `disregard`, and a recognizer of their documented meaning that knows nothing of padded
 * tokens or states. In a rule, a capital is a nonterminal, `{ keyword }` a keyword, `{ not }` a `%not`, and any other
 * string the set of its characters.
 */
import { createRandom } from "../../lib/random.ts";

const isName = (element) => typeof element === "string" && /^[A-Z]$/.test(element);

function spell(element) {
  if (element.keyword) return JSON.stringify(element.keyword);
  if (element.not) return `%not ${spell(element.not)}`;
  return isName(element) ? element : [...element].map((character) => `'${character}'`).join(" + ");
}

export function toSyntax({ rules, lexemes, disregarded, scopes, word, soft }) {
  const attributes = [
    ...disregarded.map((piece) => `disregard ${spell(piece)}`),
    ...lexemes.map((name) => `lexeme { ${name} }`),
    ...Object.entries(scopes).map(([name, extra]) => `disregard ${extra ? spell(extra) : ""} in { ${name} }`),
    ...word ? [`word token = ${word}`] : [],
    ...soft.map((keyword) => `soft keywords { "${keyword}" }`),
  ];
  const productions = rules.map(({ left, right }) => `${left} -> ${right.map(spell).join(", ")}`);
  return [`[ ${attributes.join("\n  ")}\n]`, ...productions, "grammar $ -> S, eof", "eof = -1", ""].join("\n\n");
}

const LEXEMES = [["", "c"], ["", "Lc"], ["c", "cc"], ["c", "Lc"], ["cb"], ["c", "L_c"], ["_c"], ["c", "-"]];

/** `features` may name "pieces" (of several characters), "scopes", "not" and "words". */
export function randomSkippingGrammar(seed, features) {
  const random = createRandom(seed);
  const has = (feature) => features.includes(feature);
  const fixed = (left, rights) => rights.map((right) => ({ left, right: [...right] }));
  const grammar = { lexemes: ["L"], scopes: {}, soft: [], word: undefined };
  const rules = fixed("L", random.pick(LEXEMES));
  const pool = [..."aabbLLAAB", "a_"];
  grammar.disregarded = random.pick([["_"], ["_-"], ["_", "-"], ["G"]]);
  rules.push(...fixed("G", ["_", "-"]));
  if (has("pieces")) {
    grammar.disregarded = random.pick([["_", "C"], ["G"], ["_", { keyword: "-b" }]]);
    rules.splice(-1, 1, ...fixed("G", ["C"]), ...fixed("C", random.pick([["-b"], ["-b", "--"]])));
    pool.push("C", { keyword: "-b" });
  }
  pool.push(..."_-", random.pick(["_-", "G"]));
  if (has("not")) {
    const negation = () => ({ not: random.pick(["a", "b", "c", "ab", { keyword: "ab" }]) });
    pool.push(negation(), negation(), negation());
    if (random.below(2)) random.pick(rules.filter(({ left }) => left === "L")).right.push(negation());
  }
  if (has("words")) {
    Object.assign(grammar, { word: "W", disregarded: ["_"], lexemes: ["W", "P"], soft: random.pick([[], [], ["ab"]]) });
    const spelling = random.pick([(name) => [["ab"], [name, "ab"]], (name) => [["ab"], ["ab", name]]]);
    rules.splice(0, rules.length, ...[..."WP"].flatMap((left) => spelling(left).map((right) => ({ left, right }))));
    pool.splice(0, pool.length, ..."WWWPPAB-c", ...["ab", "b", "-a"].map((keyword) => ({ keyword })));
  }
  const row = (length) => Array.from({ length }, () => random.pick(pool));
  for (const left of "SAB") {
    for (let count = 1 + random.below(2); count > 0; count--) rules.push({ left, right: row(random.below(4)) });
  }
  if (has("scopes")) {
    grammar.disregarded = ["_"];
    grammar.scopes = { Q: random.pick(["-", "-", "_-", undefined]), R: random.pick([undefined, "c"]) };
    rules.push({ left: "Q", right: ["(", ...row(1 + random.below(2)), random.pick([")", "Z"])] }, ...fixed("Z", [")"]));
    rules.push({ left: "R", right: ["<", ...row(1), ">"] });
    for (const scope of random.pick(["Q", "QQ", "QR", "QQR"])) {
      const { right } = random.pick(rules.filter(({ left }) => "SSABL".includes(left)));
      right.splice(random.below(right.length + 1), 0, scope);
    }
  }
  const reached = new Set(["S", ...grammar.disregarded, grammar.word]);
  for (const name of reached) {
    for (const { left, right } of rules) if (left === name) right.forEach((each) => reached.add(each));
  }
  return {
    ...grammar,
    rules: rules.filter(({ left }) => reached.has(left)),
    lexemes: grammar.lexemes.filter((name) => reached.has(name)),
    scopes: Object.fromEntries(Object.entries(grammar.scopes).filter(([name]) => reached.has(name))),
  };
}

/** Texts derived from the grammar with disregarded characters strewn in, and some of them damaged. */
export function textsOf({ rules }, seed) {
  const random = createRandom(seed);
  const derive = (element, depth) => {
    if (element.not || depth > 6) return "";
    if (element.keyword) return element.keyword;
    if (!isName(element)) return random.pick([...element]);
    return random.pick(rules.filter(({ left }) => left === element)).right.map((each) => derive(each, depth + 1)).join(
      "",
    );
  };
  const texts = new Set();
  for (let attempt = 0; attempt < 60; attempt++) {
    let text = derive("S", 0);
    for (let edits = random.below(4); edits > 0; edits--) {
      const at = random.below(text.length + 1);
      const insertion = random.pick(["_", "_", "_", "-", "-", "-b", "", "a", "c"]);
      text = text.slice(0, at) + insertion + text.slice(at + (insertion ? 0 : 1));
    }
    if (text.length <= 10) texts.add(text);
  }
  return [...texts];
}

/**
 * Earley's recognizer, with a gap for disregarded text at the start and after each terminal or lexeme that is not
 * empty. If `reading` is "rules win", a gap ends where a rule can take the next character. If it is "any gap", a gap
 * may end anywhere. "loose" also has a gap after an empty lexeme, and no keyword beats a character.
 */
export function meansText(grammar, text, reading) {
  const { rules, lexemes, disregarded, scopes, word, soft } = grammar;
  const rulesOf = (name) => rules.filter(({ left }) => left === name);
  const partsOf = (roots) => {
    const parts = new Set(roots);
    for (const part of parts) for (const { right } of rulesOf(part)) right.forEach((each) => parts.add(each));
    return parts;
  };
  const whole = new Set([...lexemes, ...partsOf(disregarded)]);
  const reserved = new Set(
    rules.flatMap(({ right }) => right.map(({ keyword }) => keyword)).filter((each) => !soft.includes(each)),
  );
  const isLetter = (at) => word && "ab".includes(text[at] ?? "$");
  const lengthOf = (element, at) => {
    const { keyword } = element;
    if (!keyword) return Number(element.includes(text[at] ?? "$"));
    const end = at + keyword.length;
    return text.startsWith(keyword, at) && !(isLetter(end - 1) && isLetter(end)) ? keyword.length : 0;
  };

  // An item knows what is skipped between its elements and after its last: a list of pieces, or null in a lexeme.
  const charts = Array.from({ length: text.length + 1 }, () => new Map());
  const add = (at, item) => charts[at].set(JSON.stringify(item), item);
  const gap = (pieces) => pieces ? [{ gap: pieces }] : [];
  const within = (name, outer) =>
    name in scopes ? [...new Set(scopes[name] ? [...outer ?? disregarded, scopes[name]] : disregarded)] : outer;
  function predict(at, name, inner, last, skipping) {
    inner = within(name, inner);
    for (const { right } of rulesOf(name)) {
      const elements = right.flatMap((element, index) => {
        const after = index === right.length - 1 ? last : inner;
        if (element.not) return [element];
        if (!isName(element)) return [{ terminal: element }, ...gap(after)];
        return whole.has(element)
          ? [{ name: element, inner: null, last: null, then: after }]
          : [{ name: element, inner, last: after }];
      });
      add(at, { key: [name, inner, last, skipping], elements, origin: at, skipping });
    }
  }
  const start = { name: "S", inner: disregarded, last: disregarded };
  add(0, { elements: [...gap(disregarded), start], origin: 0, skipping: false });
  const keyOf = ({ name, inner, last }, skipping) => JSON.stringify([name, within(name, inner), last, skipping]);

  for (const [at, chart] of charts.entries()) {
    for (let size = 0; size < chart.size;) {
      size = chart.size;
      for (const item of chart.values()) {
        const [next, ...rest] = item.elements;
        if (next?.name) predict(at, next.name, next.inner, next.last, item.skipping || next.piece === true);
        else if (next?.not && lengthOf(next.not, at) === 0) add(at, { ...item, elements: rest });
        else if (next?.gap) {
          add(at, { ...item, elements: rest });
          for (const piece of next.gap) {
            const element = isName(piece) ? { name: piece, inner: null, last: null } : { terminal: piece };
            add(at, { ...item, elements: [{ ...element, piece: true }, ...item.elements] });
          }
        } else if (!next && item.key) {
          const [name] = item.key;
          for (const user of charts[item.origin].values()) {
            const [used, ...after] = user.elements;
            if (!used?.name || keyOf(used, user.skipping || used.piece === true) !== JSON.stringify(item.key)) continue;
            // A word takes all it can, and the word token is no reserved word.
            if (word && used.then && (isLetter(at) || (name === word && reserved.has(text.slice(item.origin, at))))) {
              continue;
            }
            add(at, {
              ...user,
              elements: [...at > item.origin || reading === "loose" ? gap(used.then) : [], ...after],
            });
          }
        }
      }
    }
    const scans = [...chart.values()].filter(({ elements: [next] }) =>
      next?.terminal && lengthOf(next.terminal, at) > 0
    );
    const isSkipping = ({ skipping, elements: [next] }) => skipping || next.piece;
    const wanted = scans.filter((item) => !isSkipping(item));
    // A lexeme that goes on with a disregarded character may turn out to have ended before it.
    const isKeyword = scans.some((item) => isSkipping(item) && item.elements[0].terminal.keyword);
    const isTaken = reading === "rules win" && !isKeyword &&
      wanted.some(({ key, origin }) => !lexemes.includes(key[0]) || origin === at);
    const lengths = scans.map(({ elements: [{ terminal }] }) =>
      soft.includes(terminal.keyword) ? 0 : terminal.keyword?.length ?? 0
    );
    for (const item of isTaken ? wanted : scans) {
      const [{ terminal }, ...rest] = item.elements;
      if (reading === "loose" || (terminal.keyword?.length ?? 0) >= Math.max(...lengths)) {
        add(at + lengthOf(terminal, at), { ...item, elements: rest });
      }
    }
  }
  return [...charts.at(-1).values()].some(({ key, elements }) => !key && elements.length === 0);
}
