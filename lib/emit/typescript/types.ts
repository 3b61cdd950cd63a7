/** The TypeScript type of each token's value: as declared, or inferred from its rules. */
import type { Grammar, Procedure } from "../../grammar/grammar.ts";
import { isInferred, passedElement } from "../../grammar/values.ts";
import { circularProcedures } from "./circular_types.ts";

/** A stack trace thus shows the line in the syntax file even where no source map applies. */
export function procedureName({ number, code }: Procedure): string {
  return `agProcedure${number}AtLine${code.span.line}`;
}

export class Types {
  /** The procedures that take the type of their token, instead of adding to it. */
  readonly circular: ReadonlySet<Procedure>;
  readonly #grammar: Grammar;
  /** The instances and named virtual productions that were asked for. An alias lets such a type contain itself. */
  readonly #aliased = new Set<number>();

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.circular = circularProcedures(grammar);
  }

  of(index: number): string {
    const unpadded = this.#grammar.tokens[index]!.inner ?? index;
    const token = this.#grammar.tokens[unpadded]!;
    if (!isInferred(token, "typescript")) return token.type ?? "undefined";
    if (token.name === undefined) return this.#infer(unpadded);
    this.#aliased.add(unpadded);
    return `AgValue${unpadded}`;
  }

  /** Declares the aliases that the types so far refer to. */
  aliases(): string {
    let text = "";
    for (const token of this.#aliased) text += `type AgValue${token} = ${this.#infer(token)};\n`;
    return text;
  }

  #infer(root: number): string {
    const { tokens, rules } = this.#grammar;
    const members = new Set<string>();
    const lists = new Set<number>();
    const sources = new Set([root]);
    for (const source of sources) {
      const token = tokens[source]!;
      if (token.inner !== undefined) sources.add(token.inner);
      else if (!isInferred(token, "typescript")) members.add(this.of(source));
      else {
        for (const rule of token.rules.map((own) => rules[own]!)) {
          const { procedure, value, right, written = right } = rule;
          if (procedure && this.circular.has(procedure)) continue;
          if (procedure) members.add(`ReturnType<typeof ${procedureName(procedure)}>`);
          else if (value === "first") sources.add(written[passedElement(this.#grammar, rule)]!);
          else if (value === "zero") members.add("undefined");
          else if (value !== "empty list") lists.add(source);
        }
      }
    }
    for (const list of lists) members.add(`${operand(unionOf(this.#itemsOf(list)))}[]`);
    return unionOf(members);
  }

  /** The lists of an alternating sequence extend each other, so they have the same items. */
  #itemsOf(list: number): Set<string> {
    const { tokens, rules } = this.#grammar;
    const lists = new Set([list]);
    const items = new Set<number>();
    for (const token of lists) {
      for (const { right, written = right, value } of tokens[token]!.rules.map((rule) => rules[rule]!)) {
        if (value === "append") lists.add(right[0]!);
        if (right.length > 0) items.add(written.at(-1)!);
      }
    }
    return new Set([...items].sort((left, right) => left - right).map((item) => this.of(item)));
  }
}

function unionOf(members: ReadonlySet<string>): string {
  if (members.size <= 1) return [...members][0] ?? "never";
  const inOrder = [...members].sort((left, right) => Number(left === "undefined") - Number(right === "undefined"));
  return inOrder.map(operand).join(" | ");
}

/** A type that binds tightly enough to stand before `[]` or beside `|`. */
function operand(type: string): string {
  return /^([\w.]+(<[\w., ]+>)?|"[^"\\]*")(\[\])*$/.test(type) ? type : `(${type})`;
}

/** What a null rule gives. C's names for numbers count as well, for a grammar that declares them as aliases. */
export function zeroOf(type: string | undefined): string {
  if (type === undefined) return "undefined";
  if (/^(number|int|long|float|double)$/.test(type)) return "0";
  if (/^(readonly )?[\w.]+(<[\w., ]+>)?(\[\])+$/.test(type)) return "[]";
  return new Map([["boolean", "false"], ["string", '""'], ["bigint", "0n"]]).get(type) ?? "undefined";
}
