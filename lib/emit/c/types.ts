/** The C types of a grammar's values: their members in the value union, and which of them must be destroyed. */
import type { Grammar, Token } from "../../grammar/grammar.ts";
import type { Destructor } from "../../syntax/statement.ts";
import { spellTokens, type TypeToken } from "../../syntax/type_tokens.ts";
import { type CType, cTypeOf, normalize, typeFrom } from "./declaration.ts";

/** A C type with one destructor or none. Those that differ only in that share a member. */
export interface ValueType extends CType {
  /** From 1. In `PCB.ag_owners` it marks a slot that holds a live value of this type. */
  readonly number: number;
  readonly member: string;
  readonly arithmetic: boolean;
  readonly wrapped: boolean;
  readonly destructor?: Destructor;
  /** It has a wrapper or a destructor. */
  readonly owned: boolean;
}

/** The types such as `uint8_t`, with their numbers of bits. */
const EXACT_WIDTHS: ReadonlyMap<string, number> = new Map(
  [8, 16, 24, 32, 64, 128].flatMap((bits) => [[`int${bits}_t`, bits], [`uint${bits}_t`, bits]]),
);
const ARITHMETIC_WORDS: ReadonlySet<string> = new Set([
  ..."signed unsigned char short int long float double bool size_t".split(" "),
  ...EXACT_WIDTHS.keys(),
]);

export class ValueTypes {
  /** One for each member. */
  readonly all: readonly ValueType[];
  readonly owned: readonly ValueType[];
  /** The types of the terminals whose values are stored. */
  readonly ofTerminals: readonly ValueType[];
  /** The type of `PCB.input_value`; absent if terminals differ, so that it is a union. */
  readonly input?: CType;
  /** The types that settings give. */
  readonly context: CType;
  readonly pointer: CType;
  readonly alignment: CType;
  /** `AG_VALUE` may read any entry, so every value is put on the stack. */
  readonly keepsAll: boolean;
  readonly #grammar: Grammar;
  readonly #declared: readonly (ValueType | undefined)[];
  readonly #byToken: readonly (ValueType | undefined)[];

  constructor(grammar: Grammar, keepsAll: boolean) {
    const { tokens, terminals, code, settings } = grammar;
    const known = new Map<string, ValueType[]>();
    let count = 0;
    const wrappers = new Set(code.wrappers.map((wrapper) => spellTokens(normalize(wrapper))));
    const destructorsByType = new Map(
      code.destructors.flatMap((each) => each.type ? [[spellTokens(normalize(each.type.text)), each]] : []),
    );
    const typeOf = (written: string, own?: Destructor): ValueType => {
      const normal = normalize(written);
      const type = typeFrom(normal);
      const { text } = type;
      const destructor = own ?? destructorsByType.get(text);
      const variants = known.get(text) ?? known.set(text, []).get(text)!;
      const found = variants.find((variant) => variant.destructor === destructor);
      if (found) return found;
      const wrapped = wrappers.has(text);
      const number = ++count;
      const member = variants[0]?.member ?? `ag_v${number}`;
      const owned = wrapped || destructor !== undefined;
      variants.push({ ...type, number, member, arithmetic: isArithmetic(normal), wrapped, destructor, owned });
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
    const input = typeFrom(normalize(settings.defaultInputType === "void" ? "int" : settings.defaultInputType));
    if (!settings.inputValues || this.ofTerminals.every(({ text }) => text === input.text)) this.input = input;
    this.context = cTypeOf(settings.contextType);
    this.pointer = cTypeOf(settings.pointerType);
    this.alignment = cTypeOf(settings.parserStackAlignment);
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

function isArithmetic(tokens: readonly TypeToken[]): boolean {
  return tokens.length > 0 && tokens.every(({ text }) => ARITHMETIC_WORDS.has(text));
}

/** An arithmetic type holds the values of those of a lower rank. `long` holds those of rank 0. */
function rankOf(type: string): number {
  const words = normalize(type).map(({ text }) => text);
  const longs = words.filter((word) => word === "long").length;
  const bits = Math.max(...words.map((word) => EXACT_WIDTHS.get(word) ?? 0));
  if (words.includes("double")) return longs > 0 ? 5 : 4;
  if (bits > 64) return 3;
  if (bits === 64 || longs > 1) return 2;
  return longs > 0 || words.includes("size_t") ? 1 : 0;
}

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
    if (texts.length === 1) return types[token] = typeOf(texts[0]!);
    const candidates = [...texts.map((text) => text === "float" ? "double" : text), "long"];
    return types[token] = typeOf(candidates.reduce((widest, text) => rankOf(text) > rankOf(widest) ? text : widest));
  };
  return tokens.map((_, token) => settle(token));
}
