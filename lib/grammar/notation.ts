/** Spells characters, sets, expressions and rules the way a syntax file does, for messages and listings. */
import type { Alternative, Expression, SetExpression } from "../syntax/statement.ts";
import type { CharacterSet } from "./character_set.ts";
import type { Grammar } from "./grammar.ts";

/** A longer spelling is cut: nesting would otherwise make the names of all tokens quadratic in size. */
const LONGEST_SPELLING = 200;

const ESCAPES = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, "\\": 92 }).map(([letter, code]) => [code, letter]),
);

function escape(code: number, quote: string): string {
  const character = String.fromCodePoint(code);
  const letter = character === quote ? quote : ESCAPES.get(code);
  if (letter) return `\\${letter}`;
  if (code < 0x80 ? code >= 0x20 && code < 0x7f : /[\p{L}\p{N}\p{P}\p{S}]/u.test(character)) return character;
  return code < 0x80 ? `\\${code.toString(8).padStart(3, "0")}` : `\\u{${code.toString(16).toUpperCase()}}`;
}

export function spellCharacter(code: number): string {
  return code <= 0 || code > 0x10ffff ? String(code) : `'${escape(code, "'")}'`;
}

function spellKeyword(codes: readonly number[]): string {
  return `"${codes.map((code) => escape(code, '"')).join("")}"`;
}

export function spellSet(set: CharacterSet): string {
  const ranges = set.slice(0, LONGEST_SPELLING).map(([low, high]) => {
    if (low === high) return spellCharacter(low);
    return low > 0x20 && high < 0x7f
      ? `'${escape(low, "'")}-${escape(high, "'")}'`
      : `${spellCharacter(low)}..${spellCharacter(high)}`;
  });
  return shorten(ranges.join(" + "));
}

export function spellExpression(expression: Expression): string {
  switch (expression.kind) {
    case "keyword":
      return spellKeyword(expression.codes);
    case "action":
      return "!{...}";
    case "not":
      return shorten(`%not ${spellExpression(expression.operand)}`);
    case "application":
      return shorten(`${expression.name.name}<${expression.arguments.map(spellExpression).join(", ")}>`);
    case "virtual": {
      const { enclosed, optional, repetition, alternatives } = expression;
      const choices = spellChoices(alternatives);
      const suffix = { once: "", repeated: "...", alternating: "/..." }[repetition];
      if (!enclosed) return choices + (optional ? "?" : "") + suffix;
      return (optional ? `[${choices}]` : `{${choices}}`) + suffix;
    }
    default:
      return shorten(spellSetExpression(expression));
  }
}

export function spellChoices(alternatives: readonly Alternative[]): string {
  const choices = alternatives.map(({ elements }) => elements.map(({ expression }) => spellExpression(expression)));
  return shorten(choices.map((elements) => elements.join(", ")).join(" | "));
}

/** In full, so that equal spellings mean equal sets. */
export function spellSetExpression(expression: SetExpression): string {
  const operand = (inner: SetExpression): string =>
    inner.kind === "chain" ? `(${spellSetExpression(inner)})` : spellSetExpression(inner);
  switch (expression.kind) {
    case "name":
      return expression.name;
    case "range":
      return expression.text;
    case "property":
      return `\\p{${expression.name}}`;
    case "complement":
      return `~${operand(expression.operand)}`;
    case "chain":
      return operand(expression.first) +
        expression.rest.map((step) => ` ${step.operator} ${operand(step.operand)}`).join("");
  }
}

/** `left -> right`, with a mark before the element at `position` if one is given. */
export function spellRule(grammar: Pick<Grammar, "tokens" | "rules">, rule: number, position?: number): string {
  const { left, written } = grammar.rules[rule]!;
  const right = written ?? grammar.rules[rule]!.right;
  let text = "";
  for (let index = 0; index < left.length; index++) {
    text += (index > 0 ? ", " : "") + grammar.tokens[left[index]!]!.display;
  }
  text += " ->";
  for (let index = 0; index < right.length; index++) {
    text += (index > 0 ? ", " : " ") + (index === position ? "• " : "") + grammar.tokens[right[index]!]!.display;
  }
  return position === right.length ? `${text} •` : text;
}

function shorten(text: string): string {
  return text.length > LONGEST_SPELLING ? `${text.slice(0, LONGEST_SPELLING).toWellFormed()}…` : text;
}
