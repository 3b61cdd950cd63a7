/** Turns `%destructor` into `destructor` statements. */
import { groupBy } from "../collections.ts";
import { fill } from "./layout.ts";
import type { YaccGrammar } from "./model.ts";
import { rewriteBlock, type Surroundings } from "./procedures.ts";
import { freeWords } from "./c_code.ts";
import { tagOf } from "./references.ts";
import { claim, type YaccSymbol } from "./symbols.ts";

/** A statement names a C type where that says the same as naming its symbols. */
export function writeDestructors(grammar: YaccGrammar, surroundings: Surroundings): string[] {
  const { values, code: userCode, macros } = surroundings;
  const inUse = new Set(grammar.rules.filter((rule) => !grammar.useless.has(rule)).map(({ left }) => left));
  const inner = grammar.rules.filter((rule) => !grammar.useless.has(rule))
    .flatMap(({ elements }) => elements.map(({ symbol }) => symbol).filter(({ kind }) => kind === "action"));
  const symbols = [...grammar.tokens, ...inUse, ...inner];
  const byType = groupBy(symbols, (symbol) => values.typeOf(symbol));

  return grammar.options.destructors.flatMap((destructor) => {
    const { pieces } = destructor.code;
    const words = freeWords(pieces).map(({ text }) => text);
    const name = claim("value", new Set([...words, ...userCode.hiddenIn(words)]));
    const codeFor = (symbol: YaccSymbol): string =>
      rewriteBlock(
        pieces,
        (piece) => piece.text[0] === "@" ? macros.CONTEXT : values.access(name, symbol, tagOf(piece)),
        surroundings,
      );
    const own = symbols.filter((symbol) => values.destructorOf(symbol) === destructor);
    const alike = groupBy(own, (symbol) => `${values.typeOf(symbol)} ${codeFor(symbol)}`);
    const statements = [...alike.values()].map((group) => {
      const type = values.typeOf(group[0]!);
      const coversType = type !== values.whole && byType.get(type)!.length === group.length;
      const target = coversType ? `(${type})` : `{ ${fill(group.map((symbol) => symbol.name), "  ")} }`;
      return `destructor ${target}:${name} = ${codeFor(group[0]!)}`;
    });
    return [...destructor.comments, ...statements];
  });
}
