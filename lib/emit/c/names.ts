/** What tokens are called in C: their constants, and their entries in `TOKEN_NAMES`. */
import { groupBy } from "../../collections.ts";
import type { Grammar, Token } from "../../grammar/grammar.ts";
import type { CPlan } from "./plan.ts";
import { escapeByte, identifier, word } from "./text.ts";

/** What one of the standard macros is called in the user's code. */
export function macroName({ grammar }: CPlan, name: string): string {
  return grammar.code.renamedMacros.get(name) ?? name;
}

/** The parts of a constant's pattern before and after the token's name. */
export function affixesOf({ name }: CPlan, pattern: string): [string, string] {
  const [prefix = "", ...rest] = pattern.replaceAll("$", name).split("%").map(word);
  return [prefix, rest.join("")];
}

/**
 * The enumerators for named numbers, in order of number. Of names that C cannot tell apart, one that is a C name already
 * keeps its spelling, and the others are numbered.
 */
export function constantsOf(plan: CPlan, pattern: string, named: ReadonlyMap<string, number>): [string, number][] {
  const [prefix, suffix] = affixesOf(plan, pattern);
  const taken = new Set<string>();
  const constantOf = (name: string): [string, number] => {
    const wanted = prefix + name + suffix;
    // `rename macro` frees a macro's name.
    let constant = macroName(plan, wanted) === wanted ? identifier(wanted, "token") : wanted;
    for (let count = 2; taken.has(constant); count++) {
      constant = identifier(`${prefix}${name}_${count}${suffix}`, "token");
    }
    taken.add(constant);
    return [constant, named.get(name)!];
  };
  const byForm = groupBy(named.keys(), (name) => /\W/.test(name));
  return [...byForm.get(false) ?? [], ...byForm.get(true) ?? []].map(constantOf).sort((left, right) =>
    left[1] - right[1]
  );
}

/** By token; empty for one that has no name in messages. */
export function tokenNames(grammar: Grammar): string[] {
  const escape = (code: number): string =>
    grammar.settings.unicode && code > 0x7f ? String.fromCodePoint(code) : escapeByte(code);
  const nameOf = ({ hidden, name, literal, keyword, inner }: Token): string => {
    if (hidden) return "";
    if (name !== undefined) return name;
    if (inner !== undefined) return nameOf(grammar.tokens[inner]!);
    if (keyword) return `"${keyword.codes.map(escape).join("")}"`;
    if (literal === undefined) return "";
    return literal < 0 || literal > (grammar.settings.unicode ? 0x10ffff : 0xff)
      ? String(literal)
      : `'${escape(literal)}'`;
  };
  return grammar.tokens.map((token, index) => nameOf(index === 0 ? grammar.tokens[grammar.start]! : token));
}
