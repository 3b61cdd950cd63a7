/** The TypeScript type of each token's value: as declared, or inferred from its rules. */
import { groupBy, isSubset } from "../../collections.ts";
import type { Grammar, Procedure } from "../../grammar/grammar.ts";
import { isInferred } from "../../grammar/values.ts";
import { procedureRules } from "../output.ts";
import { quote } from "./literals.ts";
import { type Field, type Member, Members, type Union } from "./members.ts";
import { arrayOf, generic, named, objectOf, operand, type Spelling, unionOf } from "./spelling.ts";
import { TypeNames } from "./type_names.ts";

/** The nodes of one kind. */
export interface NodeType {
  readonly name: string;
  readonly procedures: readonly Procedure[];
}

/** A token that has an exported type. */
interface Alias {
  readonly name: string;
  readonly union: Union;
}

const WIDTH = 120;

export class Types {
  readonly members: Members;
  /** By kind. */
  readonly nodes: ReadonlyMap<string, NodeType>;
  readonly #grammar: Grammar;
  /** Those with most members first. Of equal ones the first is the token that is used most, and the rest refer to it. */
  readonly #aliases: readonly Alias[];
  /** The members that are being spelled, and the names of those that turned out to contain themselves. */
  readonly #open = new Set<Member>();
  readonly #recursive = new Map<Member, string>();
  #joinsOpaque = false;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.members = new Members(grammar);
    const names = new TypeNames(grammar);
    const procedures = procedureRules(grammar).map(({ procedure }) => procedure!);
    const byKind = groupBy(procedures, ({ recipe }) => recipe?.gives === "node" ? recipe.kind : undefined);
    this.nodes = new Map(
      [...byKind].flatMap(([kind, own]) =>
        kind === undefined ? [] : [[kind, { name: names.ofKind(kind), procedures: own }]]
      ),
    );
    this.#aliases = grammar.settings.syntaxTree ? this.#findAliases(names) : [];
  }

  /** As a user's procedure gets it. */
  of(index: number): string {
    const { tokens } = this.#grammar;
    const token = tokens[tokens[index]!.inner ?? index]!;
    return isInferred(token, "typescript") ? this.spell(this.members.of(index)) : token.type ?? "undefined";
  }

  spell(union: Union): string {
    return this.#spellUnion(union).text;
  }

  /** The exported types of a syntax tree. */
  treeTypes(): string {
    const interfaces = [...this.nodes].map(([kind, node]) => this.#interfaceOf(kind, node));
    const aliases = this.#aliases.map(({ name, union }, index) => {
      const usable = this.#aliases.filter((other, at) => other.union.size < union.size || at < index);
      return exportedUnion(name, this.#parts(union, usable));
    });
    const all = exportedUnion("Node", [...this.nodes.values()].map(({ name }) => named(name)));
    return `${interfaces.join("")}\n${all}${aliases.sort().join("")}`;
  }

  /** Declares the types of ag's own that those so far refer to. */
  helpers(): string {
    let text = "";
    for (const [member, name] of this.#recursive) text += `type ${name} = ${this.#spellInside(member).text};\n`;
    if (this.#joinsOpaque) {
      text += "type AgItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Exclude<Value, undefined>;\n";
    }
    return text && `\n${text}`;
  }

  #findAliases(names: TypeNames): Alias[] {
    const { tokens, rules, namedTokens } = this.#grammar;
    const original = (token: number): number => {
      const { inner = token } = tokens[token]!;
      return tokens[inner]!.original ?? inner;
    };
    const uses = groupBy(rules.flatMap(({ right }) => right), original);
    const valued = new Map(
      [...tokens.keys()].filter((token) => tokens[token]!.valued).map((token) => [original(token), token]),
    );
    return [...namedTokens].filter(([, token]) => valued.has(token) && isInferred(tokens[token]!, "typescript"))
      .map(([name, token]) => ({
        name,
        union: this.members.of(valued.get(token)!),
        uses: uses.get(token)?.length ?? 0,
      }))
      .filter(({ union }) => union.size > 1 || [...union].some(({ form }) => form !== "node"))
      .map((alias) => ({ ...alias, name: names.ofToken(alias.name) }))
      .sort((left, right) => right.union.size - left.union.size || right.uses - left.uses);
  }

  #spellUnion(union: Union): Spelling {
    return unionOf(this.#parts(union, this.#aliases));
  }

  /** The members, with an alias in the place of several wherever one fits. */
  #parts(union: Union, aliases: readonly Alias[]): Spelling[] {
    const left = new Set(union);
    const parts: Spelling[] = [];
    for (const alias of union.size > 1 ? aliases : []) {
      if (alias.union.size > union.size || !isSubset(alias.union, union)) continue;
      if ([...alias.union].filter((member) => left.has(member)).length < 2) continue;
      alias.union.forEach((member) => left.delete(member));
      parts.push(named(alias.name));
    }
    parts.push(...[...left].map((member) => this.#spellMember(member)));
    const byText = new Map(parts.map((part) => [part.text, part]));
    return [...byText.values()].filter(({ isString }) => !isString || !byText.has("string"));
  }

  #spellMember(member: Member): Spelling {
    if (this.#open.has(member) && !this.#recursive.has(member)) {
      this.#recursive.set(member, `AgValue${this.#recursive.size + 1}`);
    }
    if (this.#recursive.has(member)) return named(this.#recursive.get(member)!);
    this.#open.add(member);
    const type = this.#spellInside(member);
    this.#open.delete(member);
    return this.#recursive.has(member) ? named(this.#recursive.get(member)!) : type;
  }

  #spellInside(member: Member): Spelling {
    switch (member.form) {
      case "text":
        return member.type;
      case "item":
        this.#joinsOpaque = true;
        return generic("AgItemOf", member.of);
      case "node":
        return named(this.nodes.get(member.kind)!.name);
      case "fields":
        return objectOf(
          this.members.fieldsOf(member.procedure).map((field) => [keyOf(field), this.#spellUnion(field.union)]),
        );
      default:
        return arrayOf(this.#spellUnion(this.members.itemsOf(member)));
    }
  }

  /** A field that some rule of the kind lacks is optional. */
  #interfaceOf(kind: string, { name, procedures }: NodeType): string {
    const byName = groupBy(procedures.flatMap((procedure) => this.members.fieldsOf(procedure)), ({ name }) => name);
    const fields = [...byName].map(([name, own]) => ({
      name,
      optional: own.length < procedures.length || own.some(({ optional }) => optional),
      union: new Set(own.flatMap(({ union }) => [...union])),
    }));
    const lexemes = procedures.filter(({ recipe }) => recipe?.gives === "node" && recipe.hasText).length;
    const text = fields.find(({ name }) => name === "text");
    if (lexemes > 0) {
      text?.union.add(this.members.text(named("string")));
      const optional = lexemes < procedures.length;
      if (!text) fields.unshift({ name: "text", optional, union: new Set([this.members.text(named("string"))]) });
      if (!byName.has("missing")) {
        fields.push({ name: "missing", optional: true, union: new Set([this.members.text(named("true"))]) });
      }
    }
    const lines = [
      `kind: ${quote(kind)}`,
      "start: number",
      "end: number",
      ...fields.map((field) => `${keyOf(field)}: ${this.spell(field.union)}`),
    ];
    return `\nexport interface ${name} {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
  }
}

function keyOf({ name, optional }: Pick<Field, "name" | "optional">): string {
  return optional ? `${name}?` : name;
}

function exportedUnion(name: string, parts: readonly Spelling[]): string {
  const line = `export type ${name} = ${unionOf(parts).text};\n`;
  if (line.length <= WIDTH || parts.length < 2) return line;
  return `export type ${name} =${parts.map((part) => `\n  | ${operand(part)}`).join("")};\n`;
}
