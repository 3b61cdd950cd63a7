/**
 * What a value can be: the members of its type, before any is given a name. A member that holds other values refers to
 * their tokens or rules, so a set of members is finite even for a type that contains itself.
 */
import { groupBy } from "../../collections.ts";
import type { Grammar, Parameter, Procedure } from "../../grammar/grammar.ts";
import { isInferred, passedElement } from "../../grammar/values.ts";
import { TARGETS } from "../../targets.ts";
import { circularProcedures } from "./circular_types.ts";
import { procedureName, quote } from "./literals.ts";
import { declared, generic, named, type Spelling, stringType } from "./spelling.ts";

export type Member =
  /** A type as it is written. An `opaque` one comes from the user, and may be an array. */
  | { readonly form: "text"; readonly type: Spelling; readonly opaque: boolean }
  /** An item of an opaque type if that is an array, else the type itself. */
  | { readonly form: "item"; readonly of: Spelling }
  | { readonly form: "node"; readonly kind: string }
  | { readonly form: "list"; readonly token: number }
  | { readonly form: "fields"; readonly procedure: Procedure }
  | { readonly form: "joined"; readonly parameters: readonly Parameter[] };

/** Equal members are one object. */
export type Union = ReadonlySet<Member>;

export interface Field {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Without `undefined`. */
  readonly union: Union;
  readonly optional: boolean;
}

/** A larger set is typed as `string`. */
const MOST_LITERALS = 8;
const SCALARS: readonly string[] = ["number", "string", "undefined"];

export class Members {
  /** The numbers of the procedures that take the type of their token, instead of adding to it. */
  readonly circular: ReadonlySet<number>;
  readonly #grammar: Grammar;
  readonly #known = new Map<string, Member>();
  readonly #unions = new Map<number, Union>();
  readonly #undefined = this.text(named("undefined"));

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.circular = circularProcedures(grammar);
  }

  text(type: Spelling, opaque: boolean = false): Member {
    return this.#intern(type.text, { form: "text", type, opaque });
  }

  /** As the token gives it to a node, a list or a token whose type is inferred. */
  of(root: number): Union {
    if (!this.#unions.has(root)) this.#unions.set(root, this.#gather(root));
    return this.#unions.get(root)!;
  }

  /** What the items of a list, or of a joined field, can be. */
  itemsOf(member: Member & { form: "list" | "joined" }): Union {
    if (member.form === "list") return new Set(this.#itemTokens(member.token).flatMap((item) => [...this.of(item)]));
    return new Set(
      member.parameters.flatMap(({ token }) => [...this.of(token)]).flatMap((part) => {
        if (part.form === "list") return [...this.itemsOf(part)];
        if (part.form === "text" && part.opaque) {
          return [this.#intern(`#item ${part.type.text}`, { form: "item", of: part.type })];
        }
        return part === this.#undefined ? [] : [part];
      }),
    );
  }

  fieldsOf({ parameters, number }: Procedure): Field[] {
    return [...groupBy(parameters, ({ name }) => name)].map(([name, parameters]) => {
      const joined = (): Member => this.#intern(`#${number} ${name}`, { form: "joined", parameters });
      const union = new Set(parameters.length > 1 ? [joined()] : this.of(parameters[0]!.token));
      return { name, parameters, optional: union.delete(this.#undefined), union };
    });
  }

  #gather(root: number): Union {
    const { tokens, rules } = this.#grammar;
    const members = new Set<Member>();
    const sources = new Set([root]);
    for (const source of sources) {
      const token = tokens[source]!;
      if (token.inner !== undefined) sources.add(token.inner);
      else if (!isInferred(token, "typescript")) this.#declared(source).forEach((member) => members.add(member));
      else {
        for (const rule of token.rules.map((rule) => rules[rule]!)) {
          const { procedure, value, right, written = right } = rule;
          if (procedure?.recipe?.gives === "element") sources.add(procedure.parameters[0]!.token);
          else if (procedure) { if (!this.circular.has(procedure.number)) members.add(this.resultOf(procedure)); }
          else if (value === "first") sources.add(written[passedElement(this.#grammar, rule)]!);
          else if (value === "zero") members.add(this.#undefined);
          else if (value !== "empty list" || token.rules.length === 1) members.add(this.#listOf(source));
        }
      }
    }
    return members;
  }

  #declared(index: number): Member[] {
    const { type = "undefined", buildsTree, characters, keyword } = this.#grammar.tokens[index]!;
    if (!buildsTree || !characters) {
      return [this.#known.get(type) ?? this.text(declared(type), !keyword && !SCALARS.includes(type))];
    }
    const size = characters.reduce((sum, [low, high]) => sum + high - low + 1, 0);
    if (size > MOST_LITERALS) return [this.text(named("string"))];
    const codes = characters.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, step) => low + step));
    return codes.map((code) => this.text(stringType(quote(code < 0 ? "" : String.fromCodePoint(code)))));
  }

  resultOf(procedure: Procedure): Member {
    const { recipe, number } = procedure;
    // Declarations cannot refer to a function that is written in JavaScript.
    if (!recipe && !TARGETS[this.#grammar.target].writesTypes) return this.text(named("unknown"));
    if (!recipe) return this.text(generic("ReturnType", named(`typeof ${procedureName(procedure)}`)), true);
    if (recipe.gives === "node") return this.#intern(`#node ${recipe.kind}`, { form: "node", kind: recipe.kind });
    return recipe.gives === "fields"
      ? this.#intern(`#${number}`, { form: "fields", procedure })
      : this.text(named("string"));
  }

  #listOf(token: number): Member {
    return this.#intern(`#list ${this.#itemTokens(token)}`, { form: "list", token });
  }

  /** The lists of an alternating sequence extend each other, so they have the same items. */
  #itemTokens(list: number): number[] {
    const { tokens, rules } = this.#grammar;
    const lists = new Set([list]);
    const items = new Set<number>();
    for (const token of lists) {
      for (const { right, written = right, value } of tokens[token]!.rules.map((rule) => rules[rule]!)) {
        if (value === "append") lists.add(right[0]!);
        if (right.length > 0) items.add(written.at(-1)!);
      }
    }
    return [...items].sort((left, right) => left - right);
  }

  #intern(key: string, member: Member): Member {
    if (!this.#known.has(key)) this.#known.set(key, member);
    return this.#known.get(key)!;
  }
}
