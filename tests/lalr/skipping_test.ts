import { assert } from "@std/assert";
import { analyze } from "../../lib/analyze.ts";
import { findAnomalies } from "../../lib/lalr/anomalies.ts";
import { keywordOf } from "../../lib/lalr/step.ts";
import { recognizerOf } from "../support/all_choices.ts";
import { meansText, randomSkippingGrammar, textsOf, toSyntax } from "../support/skipping_grammar.ts";

const GRAMMARS = Number(Deno.env.get("GRAMMARS") ?? 25);

for (const features of [[], ["pieces"], ["scopes"], ["not"], ["words"]]) {
  for (const lookAhead of [false, true]) {
    const title = [...features, ...lookAhead ? ["look ahead"] : []].join(", ") || "characters";
    Deno.test(`a grammar with disregard that draws no warning accepts what the manual says: ${title}`, () => {
      const verdicts = { true: 0, false: 0 };
      for (let seed = 0, count = 0; count < GRAMMARS; seed++) {
        const grammar = randomSkippingGrammar(seed, features);
        const source = toSyntax(grammar);
        const { automaton, diagnostics } = analyze(source, { set: lookAhead ? ["look ahead"] : [] });
        if (diagnostics.length > 0) continue;
        if (!lookAhead && automaton.conflicts.length + findAnomalies(automaton).length > 0) continue;
        count++;
        const accepts = recognizerOf(automaton);
        const triesBoth = automaton.resolved.some((conflict) => conflict.triesBoth) ||
          automaton.forks.some(({ soft, terminal }) => soft && !keywordOf(automaton.grammar, terminal).soft);
        for (const text of textsOf(grammar, seed)) {
          // Where skipping and a rule are both tried, or an anomaly is, the language lies between two readings.
          const readings = [lookAhead ? "any gap" : "rules win", ...triesBoth ? ["loose"] : []];
          const accepted = accepts(text);
          const agrees = readings.some((reading) => meansText(grammar, text, reading) === accepted);
          assert(agrees, `"${text}" is ${accepted ? "accepted" : "refused"} by\n${source.replaceAll("\n\n", "\n")}`);
          verdicts[accepted]++;
        }
      }
      assert(verdicts.true > 3 * GRAMMARS && verdicts.false > 3 * GRAMMARS, JSON.stringify(verdicts));
    });
  }
}
