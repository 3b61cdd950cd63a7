/** The C types of a grammar's values: their members in the value union, and which of them must be destroyed. */
import type { Grammar, Token } from "../../grammar/grammar.ts";
import type { Destructor } from "../../syntax/statement.ts";

/** A C type with one destructor or none. Those that differ only in that share a member. */
export interface ValueType {
  /** From 1. In `PCB.ag_owners` it marks a slot that holds a live value of this type. */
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
  /** One for each member. */
  readonly all: readonly ValueType[];
  readonly owned: readonly ValueType[];
  /** The types of the terminals whose values are stored. */
  readonly ofTerminals: readonly ValueType[];
  /** The type of `PCB.input_value`; absent if terminals differ, so that it is a union. */
  readonly input?: string;
  /** `AG_VALUE` may read any entry, so every value is put on the stack. */
  readonly keepsAll: boolean;
  readonly #grammar: Grammar;
  readonly #declared: readonly (ValueType | undefined)[];
  readonly #byToken: readonly (ValueType | undefined)[];

  constructor(grammar: Grammar, keepsAll: boolean) {
    const { tokens, terminals, code, settings } = grammar;
    const known = new Map<string, ValueType[]>();
    let count = 0;
    const typeOf = (written: string, own?: Destructor): ValueType => {
      const text = normalize(written);
      const destructor = own ?? code.destructors.findLast(({ type }) => type && normalize(type.text) === text);
      const variants = known.get(text) ?? known.set(text, []).get(text)!;
      const found = variants.find((variant) => variant.destructor === destructor);
      if (found) return found;
      const wrapped = code.wrappers.some((wrapper) => normalize(wrapper) === text);
      const number = ++count;
      const member = variants[0]?.member ?? `ag_v${number}`;
      const owned = wrapped || destructor !== undefined;
      variants.push({ number, text, member, arithmetic: ARITHMETIC.test(text), wrapped, destructor, owned });
      return variants.at(-1)!;
    };
    const destructors = destructorsByToken(grammar);
    const byText = new Map<string, ValueType>();
    const declaredType = ({ type }: Token, token: number): ValueType | undefined => {
      if (!type) return undefined;
      if (destructors[token]) return typeOf(type, destructors[token]);
      return byText.get(type) ?? byText.set(type, typeOf(type)).get(type);
    };
    this.#grammar = grammar;
    this.keepsAll = keepsAll;
    this.#declared = tokens.map(declaredType);
    this.#byToken = widenVirtuals(grammar, [...this.#declared], typeOf);
    this.all = [...known.values()].map((variants) => variants[0]!);
    this.owned = [...known.values()].flat().filter((type) => type.owned);
    this.ofTerminals = [...new Set(terminals.flatMap((token) => this.stored(token) ?? []))];
    const input = settings.defaultInputType === "void" ? "int" : normalize(settings.defaultInputType);
    if (!settings.inputValues || this.ofTerminals.every(({ text }) => text === input)) this.input = input;
  }

  of(token: number): ValueType | undefined {
    return this.#byToken[token];
  }

  /** The type in which a procedure receives the token's value. */
  ofParameter(token: number): ValueType | undefined {
    return this.#declared[token] ?? this.#byToken[token];
  }

  /** The type of a token whose value must be put on the stack. */
  stored(token: number): ValueType | undefined {
    const type = this.#byToken[token];
    return this.keepsAll || this.#grammar.tokens[token]!.valued || type?.owned ? type : undefined;
  }

  /** A token without a type hands on whatever its first element left in the slot, if anything reads that. */
  mayOwn(token: number): boolean {
    return this.#byToken[token]?.owned ?? (this.owned.length > 0 && this.#grammar.tokens[token]!.valued);
  }
}

/** A destructor that names a token also serves the padded token made from it, and the pieces of a set. */
function destructorsByToken({ tokens, rules }: Grammar): (Destructor | undefined)[] {
  const destructors = tokens.map(({ destructor }) => destructor);
  for (const { origin, left, right } of rules) if (origin === "set") destructors[right[0]!] ??= destructors[left[0]!];
  return destructors.map((destructor, token) => destructor ?? destructors[tokens[token]!.inner ?? token]);
}

/** Arithmetic types that hold the values of all those after them, and of the shorter integers. */
const WIDE_TYPES = [/long double/, /double/, /long long|64/, /long|size_t/];

/**
 * A virtual production has no declared type, so one that only hands a number on gets a type that holds the number of
 * each alternative.
 */
function widenVirtuals(
  { tokens, rules }: Grammar,
  types: (ValueType | undefined)[],
  typeOf: (text: string) => ValueType,
): (ValueType | undefined)[] {
  const settled = new Set<number>();
  const settle = (token: number): ValueType | undefined => {
    if (tokens[token]!.kind !== "virtual" || !tokens[token]!.valued || settled.has(token)) return types[token];
    settled.add(token);
    const given = tokens[token]!.rules.flatMap((rule) => {
      const { procedure, right: [first] } = rules[rule]!;
      return procedure ? [types[token]] : first === undefined || first === token ? [] : [settle(first)];
    });
    if (given.length === 0 || given.some((type) => !type?.arithmetic || type.owned)) return types[token];
    const texts = [...new Set(given.map((type) => type!.text))];
    const candidates = texts.map((text) => text === "float" ? "double" : text);
    const widest = WIDE_TYPES.flatMap((pattern) => candidates.filter((text) => pattern.test(text)))[0] ?? "long";
    return types[token] = typeOf(texts.length === 1 ? texts[0]! : widest);
  };
  return tokens.map((_, token) => settle(token));
}

/** One spelling for each type, without the words that a member of a union cannot have or be assigned with. */
function normalize(type: string): string {
  const text = type.replace(/\b(static|register)\b/g, "").replace(/\s*\*\s*/g, " *").replace(/(?<=[*(]) (?=\*)/g, "")
    .replace(/\s+/g, " ").trim().replace(/ ?\bconst$/, "");
  return /\*[^>]*$/.test(text) ? text : text.replace(/^const /, "");
}
