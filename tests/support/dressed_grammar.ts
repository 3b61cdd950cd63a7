/** Random grammars dressed with values, procedures, keywords, lexemes and recovery, for comparing engines. */
import { createRandom } from "../../lib/random.ts";
import { isTerminal, randomGrammar, sampleInputs } from "./random_grammar.ts";

/** Other spellings of the terminals, with a text that each matches. They overlap each other on purpose. */
const SPELLINGS = {
  a: [["'a'", "a"], ["'a' + 'b'", "a"], ['"ab"', "ab"]],
  b: [["'b'", "b"], ["'b'...", "b".repeat(40)], ['"abc"', "abc"]],
  c: [["'c'", "c"], ["'c' + '😀'", "😀"], ["'c'?", "c"]],
  d: [["'d'", "d"], ['"dé"', "dé"], ["{'d' | 'd', 'a'}", "da"]],
  e: [["'e'", "e"], ["'\\n'", "\n"], ["'e'?...", "ee"]],
};
const SETTINGS = ["disregard ' '", "lexeme { A }", "lexeme { C }", "distinguish lexemes", "~backtrack"];

/**
 * Few procedures leave much to optimize. `call(number, values)` writes one; its values are parameters and some of
 * `extras`. `settings` go in every grammar.
 */
export function dressedGrammar(seed, { settings: own, extras, call }) {
  const random = createRandom(seed);
  const bare = randomGrammar(seed);
  const sometimes = (odds) => random.below(odds) === 0;
  const spellings = Object.fromEntries(
    Object.entries(SPELLINGS).map((
      [terminal, choices],
    ) => [terminal, sometimes(2) ? choices[0] : random.pick(choices)]),
  );
  const recovery = random.pick(["", "", "error", "auto resynch"]);
  const rarity = random.pick([2, 4, 10]);
  const productions = bare.rules.map(({ left, right }, index) => {
    const elements = right.map((symbol) => isTerminal(symbol) ? spellings[symbol][0] : symbol);
    if (!sometimes(rarity)) return `${left} -> ${elements.join(", ")}`;
    const given = extras.filter(() => sometimes(5));
    const bound = elements.map((element, at) => sometimes(2) ? (given.push(`p${at}`), `${element}:p${at}`) : element);
    return `${left} -> ${bound.join(", ")} = ${call(index, given)};`;
  });
  if (recovery === "error") {
    const rule = random.pick(["error", "error, 'a'", "'b', error, 'c'", "S, error"]);
    const procedure = `= ${call(-1, extras.slice(0, 1))};`;
    productions.push(`${random.pick(bare.rules).left} -> ${rule} ${sometimes(2) ? procedure : ""}`);
  }
  const defined = (setting) => bare.rules.some(({ left }) => !setting.includes("{") || setting.includes(left));
  const settings = [...SETTINGS.filter((setting) => sometimes(2) && defined(setting)), recovery.replace("error", "")];
  const text = [`[ ${[...own, ...settings].join("\n")}\n]`, "grammar $ -> S, eof", ...productions];
  const blank = () => settings.includes(SETTINGS[0]) && sometimes(3) ? " ".repeat(random.pick([1, 2, 40])) : "";
  const inputs = sampleInputs(bare, seed, 2)
    .map((input) => [...input].map((terminal) => spellings[terminal][1] + blank()).join(""));
  return { text: `${text.join("\n\n")}\n\neof = -1\n`, inputs };
}
