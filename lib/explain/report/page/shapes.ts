/** What a token's railroad diagram shows: its rules, with virtual productions in place and plain lists as loops. */
import type { Grammar } from "../../../grammar/grammar.ts";
import { combined, type Shape } from "../shape.ts";
import { elementsOf, rulesOf } from "./model.ts";

export function shapeOf(grammar: Grammar, token: number): Shape {
  const { tokens, rules } = grammar;
  const rightsOf = (token: number): (readonly number[])[] =>
    rulesOf(grammar, token).map((rule) => elementsOf(grammar, rule));
  const element = (token: number): Shape => {
    const { kind, name, excluded, display, inner, original } = tokens[token]!;
    if ((inner ?? original) !== undefined) return element((inner ?? original)!);
    const isInPlace = kind === "virtual" && name === undefined && !excluded && !/^repeat<.*>$/.test(display);
    return isInPlace ? shapeOf(grammar, token) : { kind: "token", token };
  };
  const sequence = (right: readonly number[]): Shape =>
    combined("sequence", right.filter((token) => tokens[token]!.kind !== "action").map(element));
  const nothing = sequence([]);
  const rights = rightsOf(token);

  // `{a | b}/...` has a token for the sequences that end in each choice, and these refer to each other.
  const isEnding = ([ending]: readonly number[]): boolean =>
    tokens[ending!]?.kind === "virtual" &&
    tokens[ending!]!.rules.some((rule) => rules[rule]!.origin === "virtual" && rules[rule]!.right.length === 2) &&
    rightsOf(ending!).every(([first]) => first !== ending);
  if (tokens[token]!.rules.every((rule) => rules[rule]!.origin === "virtual") && rights.every(isEnding)) {
    const body = combined("choice", rights.map(([ending]) => sequence(rightsOf(ending!)[0]!)));
    return { kind: "loop", body, separator: nothing, alternates: true };
  }

  const [base, step] = rights[0]?.includes(token) ? rights.toReversed() : rights;
  if (rights.length === 2 && !base!.includes(token) && step!.length > 1 && step!.lastIndexOf(token) === 0) {
    const repeated = step!.slice(1);
    if (base!.length === 0) {
      return combined("choice", [nothing, { kind: "loop", body: sequence(repeated), separator: nothing }]);
    }
    const cut = repeated.length - base!.length;
    if (base!.every((token, index) => token === repeated[cut + index])) {
      // The way back runs from right to left.
      return { kind: "loop", body: sequence(base!), separator: sequence(repeated.slice(0, cut).reverse()) };
    }
  }
  return combined("choice", rights.map(sequence));
}
