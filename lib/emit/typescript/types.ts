/** The TypeScript type of each token's value: as declared, or inferred from its rules. */
import { groupBy, isSubset } from "../../collections.ts";
import type { Grammar, Procedure } from "../../grammar/grammar.ts";
import { isInferred } from "../../grammar/values.ts";
import { procedureRules } from "../output.ts";
import { quote } from "./literals.ts";
import { type Field, type Member, Members, type Union } from "./members.ts";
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
    return unionOf(this.#parts(union, this.#aliases));
  }

  /** The exported types of a syntax tree. */
  treeTypes(): string {
    const interfaces = [...this.nodes].map(([kind, node]) => this.#interfaceOf(kind, node));
    const aliases = this.#aliases.map(({ name, union }, index) => {
      const usable = this.#aliases.filter((other, at) => other.union.size < union.size || at < index);
      return exportedUnion(name, this.#parts(union, usable));
    });
    const all = exportedUnion("Node", [...this.nodes.values()].map(({ name }) => name));
    return `${interfaces.join("")}\n${all}${aliases.sort().join("")}`;
  }

  /** Declares the types of ag's own that those so far refer to. */
  helpers(): string {
    let text = "";
    for (const [member, name] of this.#recursive) text += `type ${name} = ${this.#spellInside(member)};\n`;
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

  /** The members, with an alias in the place of several wherever one fits. */
  #parts(union: Union, aliases: readonly Alias[]): string[] {
    const left = new Set(union);
    const parts: string[] = [];
    for (const alias of union.size > 1 ? aliases : []) {
      if (alias.union.size > union.size || !isSubset(alias.union, union)) continue;
      if ([...alias.union].filter((member) => left.has(member)).length < 2) continue;
      alias.union.forEach((member) => left.delete(member));
      parts.push(alias.name);
    }
    const spelled = new Set([...parts, ...[...left].map((member) => this.#spellMember(member))]);
    return [...spelled].filter((part) => !spelled.has("string") || !/^"([^"\\]|\\.)*"$/.test(part));
  }

  #spellMember(member: Member): string {
    if (this.#open.has(member) && !this.#recursive.has(member)) {
      this.#recursive.set(member, `AgValue${this.#recursive.size + 1}`);
    }
    if (this.#recursive.has(member)) return this.#recursive.get(member)!;
    this.#open.add(member);
    const text = this.#spellInside(member);
    this.#open.delete(member);
    return this.#recursive.get(member) ?? text;
  }

  #spellInside(member: Member): string {
    switch (member.form) {
      case "text":
        this.#joinsOpaque ||= member.text.startsWith("AgItemOf<");
        return member.text;
      case "node":
        return this.nodes.get(member.kind)!.name;
      case "fields":
        return `{ ${this.members.fieldsOf(member.procedure).map((field) => this.#spellField(field)).join("; ")} }`;
      default:
        return `${operand(this.spell(this.members.itemsOf(member)))}[]`;
    }
  }

  #spellField({ name, optional, union }: Omit<Field, "parameters">): string {
    return `${name}${optional ? "?" : ""}: ${this.spell(union)}`;
  }

  /** A field that some rule of the kind lacks is optional. */
  #interfaceOf(kind: string, { name, procedures }: NodeType): string {
    const named = groupBy(procedures.flatMap((procedure) => this.members.fieldsOf(procedure)), ({ name }) => name);
    const fields = [...named].map(([name, own]) => ({
      name,
      optional: own.length < procedures.length || own.some(({ optional }) => optional),
      union: new Set(own.flatMap(({ union }) => [...union])),
    }));
    const lexemes = procedures.filter(({ recipe }) => recipe?.gives === "node" && recipe.hasText).length;
    const text = fields.find(({ name }) => name === "text");
    if (lexemes > 0) {
      text?.union.add(this.members.text("string"));
      const optional = lexemes < procedures.length;
      if (!text) fields.unshift({ name: "text", optional, union: new Set([this.members.text("string")]) });
      if (!named.has("missing")) {
        fields.push({ name: "missing", optional: true, union: new Set([this.members.text("true")]) });
      }
    }
    const lines = [
      `kind: ${quote(kind)}`,
      "start: number",
      "end: number",
      ...fields.map((field) => this.#spellField(field)),
    ];
    return `\nexport interface ${name} {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
  }
}

function exportedUnion(name: string, parts: readonly string[]): string {
  const line = `export type ${name} = ${unionOf(parts)};\n`;
  if (line.length <= WIDTH || parts.length < 2) return line;
  return `export type ${name} =${parts.map((part) => `\n  | ${operand(part)}`).join("")};\n`;
}

function unionOf(parts: readonly string[]): string {
  if (parts.includes("unknown")) return "unknown";
  if (parts.length <= 1) return parts[0] ?? "never";
  const inOrder = parts.toSorted((left, right) => Number(left === "undefined") - Number(right === "undefined"));
  return inOrder.map(operand).join(" | ");
}

/** A type that binds tightly enough to stand before `[]` or beside `|`. */
function operand(type: string): string {
  return /^([\w.]+(<[\w., ]+>)?|"([^"\\]|\\.)*"|\([^()]*\)(?=\[)|\{[^{}]*\})(\[\])*$/.test(type) ? type : `(${type})`;
}

/** What a null rule gives. C's names for numbers count as well, for a grammar that declares them as aliases. */
export function zeroOf(type: string | undefined): string {
  if (type === undefined) return "undefined";
  if (/^(number|int|long|float|double)$/.test(type)) return "0";
  if (/^(readonly )?[\w.]+(<[\w., ]+>)?(\[\])+$/.test(type)) return "[]";
  return new Map([["boolean", "false"], ["string", '""'], ["bigint", "0n"]]).get(type) ?? "undefined";
}
