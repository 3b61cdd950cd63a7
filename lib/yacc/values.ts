/**
 * The C type of each symbol's value. A token carries the whole `YYSTYPE`, as the scanner made it. A nonterminal gets
 * the type of its member of the union, unless that type cannot be spelt or actions use other members too.
 */
import { groupBy } from "../collections.ts";
import { type CodePiece, nesting, piecesOf, significant } from "./c_code.ts";
import type { YaccGrammar } from "./model.ts";
import type { YaccDestructor } from "./options.ts";
import { tagOf, type YaccAction } from "./references.ts";
import { claim, type YaccSymbol } from "./symbols.ts";

export class Values {
  /** The type that the scanner's values have. */
  readonly whole: string;
  /** Where tags are types: the members that `YYSTYPE` needs, as name and type. */
  readonly members = new Map<string, string>();
  /** Some action in the middle of a rule has a value. All such actions must then share one type. */
  readonly actionsAreValued: boolean;
  /** Some action reads a value below its rule. */
  readonly reachesBelow: boolean = false;
  readonly #memberOfType = new Map<string, string>();
  readonly #typeOfTag: Map<string, string | undefined>;
  readonly #used = new Set<YaccSymbol>();
  readonly #mixed = new Set<YaccSymbol>();

  constructor(grammar: YaccGrammar, actions: readonly YaccAction[]) {
    const { options, symbols } = grammar;
    const isPlain = options.valueType !== undefined && isPlainType(significant(piecesOf(options.valueType)));
    this.whole = isPlain ? options.valueType! : `${options.typePrefix ?? "YY"}STYPE`;
    this.#typeOfTag = memberTypes(options.unions.flatMap(({ word }) => word.pieces));
    const tags = new Set<string | undefined>();
    for (const { rule, result, references } of actions) {
      tags.add(result.tag);
      for (const { location, target, tag } of references.values()) {
        if (location) continue;
        const symbol = target === "result" ? result : rule.elements[target]?.symbol;
        tags.add(tag);
        if (symbol === undefined) this.reachesBelow = true;
        else this.#noteUse(symbol, tag);
      }
    }
    for (const symbol of symbols) {
      if (symbol.tag !== undefined || symbol.destructor !== undefined) this.#used.add(symbol);
      for (const piece of symbol.destructor?.code.pieces ?? []) {
        if (piece.kind !== "reference") continue;
        tags.add(tagOf(piece));
        this.#noteUse(symbol, tagOf(piece));
      }
    }
    // Before an action runs, `$$` is `$1`.
    const passing = groupBy(actions.filter((action) => !action.replacesResult), (action) => action.result);
    for (const symbol of this.#used) {
      if (symbol.kind !== "nonterminal") continue;
      for (const { rule: { elements: [first] } } of passing.get(symbol) ?? []) {
        if (first?.symbol.kind === "nonterminal") this.#used.add(first.symbol);
      }
    }
    this.actionsAreValued = [...this.#used].some((symbol) => symbol.kind === "action");
    if (options.tagsAreTypes) this.#inventMembers(grammar, [...tags, ...symbols.map((symbol) => symbol.tag)]);
  }

  /** An action in the middle of a rule has one only if something uses its value. */
  destructorOf(symbol: YaccSymbol): YaccDestructor | undefined {
    return symbol.kind === "action" && !this.#used.has(symbol) ? undefined : symbol.destructor;
  }

  /** The C type of a member of the union, if it can be spelt. */
  typeOfTag(tag: string | undefined): string | undefined {
    return this.#typeOfTag.get(tag ?? "");
  }

  /** What `$<tag>n` means for the stack entry at an offset from the rule's first, whose symbol may be unknown. */
  inPlace(offset: number, symbol: YaccSymbol | undefined, tag: string | undefined = symbol?.tag): string {
    if (symbol !== undefined) return this.access(`AG_VALUE(${this.typeOf(symbol)}, ${offset})`, symbol, tag);
    const type = this.typeOfTag(tag);
    return `AG_VALUE(${type ?? this.whole}, ${offset})${type === undefined && tag !== undefined ? `.${tag}` : ""}`;
  }

  /** Undefined for `void`. */
  typeOf(symbol: YaccSymbol): string | undefined {
    if (this.isMember(symbol)) return this.#typeOfTag.get(symbol.tag!);
    const valued = symbol.kind === "action" ? this.actionsAreValued : symbol.kind === "token" || this.#used.has(symbol);
    return valued ? this.whole : undefined;
  }

  /** Whether the symbol's value is one member rather than the whole union. */
  isMember(symbol: YaccSymbol): boolean {
    return symbol.kind === "nonterminal" && !this.#mixed.has(symbol) &&
      this.#typeOfTag.get(symbol.tag ?? "") !== undefined;
  }

  /** What `$n` or `$<tag>n` means, given the variable that holds the symbol's value. */
  access(variable: string, symbol: YaccSymbol, tag: string | undefined = symbol.tag): string {
    return this.isMember(symbol) || tag === undefined ? variable : `${variable}.${this.memberOf(tag, symbol)}`;
  }

  memberOf(tag: string, symbol: YaccSymbol): string {
    return this.members.get(symbol.name) === tag ? symbol.name : this.#memberOfType.get(tag) ?? tag;
  }

  #noteUse(symbol: YaccSymbol, tag: string | undefined): void {
    this.#used.add(symbol);
    if (tag !== undefined && tag !== symbol.tag) this.#mixed.add(symbol);
  }

  /** Scanners write `yylval.NUM`, so each typed token has a member of its name. */
  #inventMembers({ tokens }: YaccGrammar, tags: readonly (string | undefined)[]): void {
    const add = (name: string, type: string): void => {
      this.members.set(name, type);
      if (!this.#memberOfType.has(type)) this.#memberOfType.set(type, name);
      this.#typeOfTag.set(type, type);
    };
    for (const { name, tag, word } of tokens) if (tag !== undefined && word.kind !== "character") add(name, tag);
    const names = new Set(this.members.keys());
    for (const tag of tags) if (tag !== undefined && !this.#memberOfType.has(tag)) add(claim("value", names), tag);
  }
}

/** The members of a union that have a plain type: not arrays, functions or structures declared in place. */
function memberTypes(pieces: readonly CodePiece[]): Map<string, string | undefined> {
  const types = new Map<string, string | undefined>();
  let declarators: CodePiece[][] = [[]];
  let depth = 0;
  for (const piece of significant(pieces)) {
    if (piece.directive !== undefined) continue;
    depth += nesting(piece);
    if (piece.text !== ";" || depth > 0) {
      if (piece.text === ",") declarators.push([]);
      else declarators.at(-1)!.push(piece);
      continue;
    }
    const [first = [], ...others] = declarators.every(isPlainType) ? declarators : [];
    // Without a star this is -1, which leaves out the name.
    const base = first.slice(0, first.findIndex(({ text }) => text === "*"));
    for (const member of [first, ...others.map((declarator) => [...base, ...declarator])]) {
      if (member.length < 2) continue;
      const name = member.at(-1)!.text;
      // The preprocessor chooses between two members of one name.
      types.set(name, types.has(name) ? undefined : spellType(member.slice(0, -1)));
    }
    declarators = [[]];
  }
  return types;
}

function isPlainType(pieces: readonly CodePiece[]): boolean {
  return pieces.length > 0 && pieces.every(({ kind, text }) => kind === "word" || text === "*" || text === "::");
}

function spellType(pieces: readonly CodePiece[]): string {
  return pieces.map(({ text }, index) => {
    const previous = pieces[index - 1]?.text;
    const isJoined = previous === undefined || previous === "::" || text === "::" || (previous === "*" && text === "*");
    return isJoined ? text : ` ${text}`;
  }).join("");
}

/** A declaration as C programmers space it. */
export function declare(type: string, name: string): string {
  return type.endsWith(" *") || type.endsWith(" **") ? type + name : `${type} ${name}`;
}
