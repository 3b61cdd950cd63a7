/** The C types of a grammar's values: their members in the value union, and which of them must be destroyed. */
import type { Grammar } from "../../grammar/grammar.ts";
import type { Destructor } from "../../syntax/statement.ts";

export interface ValueType {
  /** From 1. It names the member, and in `PCB.ag_owners` it marks a slot that holds a live value of this type. */
  readonly number: number;
  readonly text: string;
  readonly member: string;
  readonly arithmetic: boolean;
  readonly wrapped: boolean;
  readonly destructor?: Destructor;
  /** It has a wrapper or a destructor. */
  readonly owned: boolean;
}

const ARITHMETIC = /^((un)?signed|char|short|int|long|float|double|bool|size_t|u?int\d+_t| )+$/;

export class ValueTypes {
  readonly all: readonly ValueType[];
  readonly owned: readonly ValueType[];
  /** The types of the terminals whose values are stored. */
  readonly ofTerminals: readonly ValueType[];
  /** The type of `PCB.input_value`; absent if terminals differ, so that it is a union. */
  readonly input?: string;
  readonly #grammar: Grammar;
  readonly #byToken: readonly (ValueType | undefined)[];

  constructor(grammar: Grammar) {
    const { tokens, terminals, code, settings } = grammar;
    const known = new Map<string, ValueType>();
    const typeOf = (written: string): ValueType => {
      const text = normalize(written);
      if (!known.has(text)) {
        const number = known.size + 1;
        const wrapped = code.wrappers.some((wrapper) => normalize(wrapper) === text);
        const destructor = code.destructors.findLast(({ type }) => normalize(type.text) === text);
        const owned = wrapped || destructor !== undefined;
        known.set(text, {
          number,
          text,
          member: `ag_v${number}`,
          arithmetic: ARITHMETIC.test(text),
          wrapped,
          destructor,
          owned,
        });
      }
      return known.get(text)!;
    };
    const byText = new Map(
      [...new Set(tokens.map(({ type }) => type))].map((type) => [type, type ? typeOf(type) : undefined]),
    );
    this.#grammar = grammar;
    this.#byToken = tokens.map(({ type }) => byText.get(type));
    this.all = [...known.values()];
    this.owned = this.all.filter((type) => type.owned);
    this.ofTerminals = [...new Set(terminals.flatMap((token) => this.stored(token) ?? []))];
    const input = settings.defaultInputType === "void" ? "int" : normalize(settings.defaultInputType);
    if (!settings.inputValues || this.ofTerminals.every(({ text }) => text === input)) this.input = input;
  }

  of(token: number): ValueType | undefined {
    return this.#byToken[token];
  }

  /** The type of a token whose value must be put on the stack. */
  stored(token: number): ValueType | undefined {
    const type = this.#byToken[token];
    return this.#grammar.tokens[token]!.valued || type?.owned ? type : undefined;
  }

  /** A token without a type hands on whatever its first element left in the slot, if anything reads that. */
  mayOwn(token: number): boolean {
    return this.#byToken[token]?.owned ?? (this.owned.length > 0 && this.#grammar.tokens[token]!.valued);
  }
}

/** One spelling for each type, without the words that a member of a union cannot have or be assigned with. */
function normalize(type: string): string {
  const text = type.replace(/\b(static|register)\b/g, "").replace(/\s*\*\s*/g, " *").replace(/(?<=[*(]) (?=\*)/g, "")
    .replace(/\s+/g, " ").trim().replace(/ ?\bconst$/, "");
  return /\*[^>]*$/.test(text) ? text : text.replace(/^const /, "");
}
