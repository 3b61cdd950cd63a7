/** Names for the types of a syntax tree: `IfStatementNode` for a kind, and `Expression` for a token. */
import type { Grammar } from "../../grammar/grammar.ts";

/** The module's other exports, and the global types that code in it is likely to mean. */
const TAKEN = `Node Options ParseError Parser Results
  Array ArrayLike Awaited BigInt Boolean Date Error Exclude Extract Function Generator Iterable Iterator Map NonNullable
  Number Object Omit Parameters Partial Pick Promise Readonly Record RegExp Required ReturnType Set Start String Symbol
  SyntaxError TextDecoder Int8Array Int16Array Int32Array Uint8Array Uint16Array Uint32Array ReadonlyArray ReadonlyMap
  ReadonlySet WeakMap WeakSet`.split(/\s+/);

export class TypeNames {
  readonly #grammar: Grammar;
  readonly #taken = new Set(TAKEN);

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  ofKind(kind: string): string {
    return this.#firstFree(`${inPascalCase(kind)}Node`, "");
  }

  ofToken(name: string): string {
    return this.#firstFree(inPascalCase(name), "Value");
  }

  /** A name that is taken gets the suffix, and then a number. */
  #firstFree(wanted: string, suffix: string): string {
    for (let number = 0;; number++) {
      const name = number === 0 ? wanted : `${wanted}${suffix}${number === 1 ? "" : number}`;
      if (this.#taken.has(name) || isDeclared(this.#grammar, name)) continue;
      this.#taken.add(name);
      return name;
    }
  }
}

/** Whether the grammar's own code has taken a name. */
export function isDeclared({ code: { prologue, embedded } }: Grammar, name: string): boolean {
  return [prologue, ...embedded].some((code) => code?.facts.declares(name));
}

function inPascalCase(name: string): string {
  const joined = name.split(/[\W_]+/).map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  // Names that start with `Ag` and a capital are the engine's.
  return /^(\d|Ag[A-Z]|AG|$)/.test(joined) ? `The${joined}` : joined;
}
