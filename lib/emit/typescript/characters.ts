/**
 * Gives a character the form that a type asks for: `(string) letter` is the character, and `(number) digit` its code.
 * On the stack a set's value always has the form of `default input type`; it changes where another token takes it.
 */
import type { Grammar, Rule } from "../../grammar/grammar.ts";
import { passedElement } from "../../grammar/values.ts";

export type Conversion = "asCharacter" | "asCode";

/** The conversion for the value of a token that a procedure or a list takes. */
export function conversionOf(grammar: Grammar, index: number, wanted?: string): Conversion | undefined {
  const { tokens, settings } = grammar;
  const { kind, type } = tokens[tokens[index]!.inner ?? index]!;
  if (kind !== "set" || type === undefined) return undefined;
  const isString = settings.defaultInputType === "string";
  const form = wanted ?? type;
  return form === "string" && !isString ? "asCharacter" : form === "number" && isString ? "asCode" : undefined;
}

/** The conversion for an element that goes into a node, a list or a token whose type is inferred. */
export function conversionOfPart(grammar: Grammar, index: number): Conversion | undefined {
  const { tokens } = grammar;
  return conversionOf(grammar, index, tokens[tokens[index]!.inner ?? index]!.buildsTree ? "string" : undefined);
}

/** A `(string)` token may pass on a plain set, unless a scanner may be what supplies the set's value. */
export function passesCharacter(grammar: Grammar, rule: Rule): boolean {
  const { left, right, written = right, origin } = rule;
  const { tokens, enumerated } = grammar;
  if (origin !== "user" || enumerated || right.length === 0) return false;
  const passed = written[passedElement(grammar, rule)]!;
  const { kind, type } = tokens[tokens[passed]!.inner ?? passed]!;
  return kind === "set" && type === "number" && tokens[left[0]!]!.type === "string";
}

/** The conversion for the first element of a rule that passes it on. */
export function conversionOfFirst(grammar: Grammar, rule: Rule): Conversion | undefined {
  const { origin, left, right, written = right } = rule;
  if (origin === "set" || origin === "disregard") return undefined;
  if (grammar.tokens[left[0]!]!.type === undefined) {
    return conversionOfPart(grammar, written[passedElement(grammar, rule)]!);
  }
  return conversionOf(
    grammar,
    written[passedElement(grammar, rule)]!,
    passesCharacter(grammar, rule) ? "string" : undefined,
  );
}
