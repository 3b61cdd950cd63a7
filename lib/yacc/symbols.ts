/** The symbols of a yacc file: what each is, its code, and its name in the syntax file. */
import { PRECEDENCE_DIRECTIVES, SYMBOL_DIRECTIVES, type YaccDestructor } from "./options.ts";
import { type Directive, isSymbol } from "./parse.ts";
import type { Reporter } from "./reporter.ts";
import { commentsOf, type Word } from "./scanner.ts";

export interface YaccSymbol {
  /** Its first mention. */
  readonly word: Word;
  /** Unknown until it is declared or has a rule. An action in the middle of a rule is a symbol too. */
  kind: "token" | "nonterminal" | "action" | "unknown";
  /** How the syntax file spells it; set by `finish`. */
  name: string;
  /** For a token: what the scanner returns. */
  code?: number;
  alias?: string;
  tag?: string;
  hasPrecedence: boolean;
  /** The `%destructor` that names it, or else its tag, or else `<*>` or `<>`. */
  destructor?: YaccDestructor;
  /** The comments above its declarations, and those beside them. */
  readonly above: string[];
  readonly beside: string[];
}

export interface PrecedenceLevel {
  readonly associativity: string;
  readonly tokens: YaccSymbol[];
  readonly above: readonly string[];
  readonly beside: readonly string[];
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** For naming a token that has only a string. */
const MARK_NAMES = new Map(
  ("!BANG #HASH $DOLLAR %PERCENT &AMPERSAND (OPEN )CLOSE *STAR +PLUS ,COMMA -MINUS .DOT /SLASH :COLON ;SEMICOLON " +
    "<LESS =EQUAL >GREATER ?QUESTION @AT [OPEN_BRACKET ]CLOSE_BRACKET ^CARET {OPEN_BRACE |BAR }CLOSE_BRACE ~TILDE")
    .split(" ").map((entry) => [entry[0]!, entry.slice(1)]),
);

export function createSymbol(word: Word, kind: YaccSymbol["kind"]): YaccSymbol {
  return { word, kind, name: "", hasPrecedence: false, above: [], beside: [] };
}

/** `wanted`, or else the first such name with a number that is not taken; it is taken from then on. */
export function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}

export class SymbolTable {
  readonly levels: PrecedenceLevel[] = [];
  readonly #reporter: Reporter;
  readonly #symbols = new Map<string, YaccSymbol>();
  readonly #aliases = new Map<string, Word>();
  readonly #tokens = new Set<YaccSymbol>();
  /** Offsets in the file, which decide the order of the tokens and so their codes. */
  readonly #firstMention = new Map<YaccSymbol, number>();
  readonly #firstAlias = new Map<YaccSymbol, number>();
  readonly #declaration = new Map<YaccSymbol, number>();

  constructor(directives: readonly Directive[], reporter: Reporter) {
    this.#reporter = reporter;
    // A string may be used before the declaration that makes it an alias.
    for (const { name, operands } of directives) {
      if (name !== "token" && name !== "term") continue;
      const symbols = operands.filter(isSymbol);
      symbols.forEach((word, index) => {
        const owner = symbols[index - 1];
        if (word.kind === "string" && owner && owner.kind !== "string") this.#aliases.set(word.text, owner);
      });
    }
    for (const directive of directives) {
      if (SYMBOL_DIRECTIVES.includes(directive.name)) this.#declare(directive);
      else if (["destructor", "printer"].includes(directive.name)) {
        directive.operands.filter(isSymbol).forEach((word) => this.find(word));
      }
    }
  }

  get symbols(): YaccSymbol[] {
    return [...this.#symbols.values()];
  }

  /** The symbol that a name, character or string stands for. */
  find(written: Word): YaccSymbol {
    const word = this.#aliases.get(written.text) ?? written;
    const code = word.kind === "character" ? this.#characterCode(word) : undefined;
    const key = code !== undefined ? `'${code}` : word.text === "YYerror" ? "error" : word.text;
    let symbol = this.#symbols.get(key);
    if (symbol === undefined) {
      symbol = createSymbol(word, "unknown");
      this.#symbols.set(key, symbol);
      if (code !== undefined || key === "YYEOF") symbol.code = code ?? 0;
      if (key === "error") symbol.name = key;
      if (word.kind !== "name" || ["error", "YYEOF", "YYUNDEF"].includes(key)) this.classify(symbol, "token", word);
    }
    if (word !== written) symbol.alias = written.text;
    noteFirst(word === written ? this.#firstMention : this.#firstAlias, symbol, written);
    return symbol;
  }

  classify(symbol: YaccSymbol, kind: "token" | "nonterminal", word: Word): void {
    if (symbol.kind === "unknown") symbol.kind = kind;
    if (symbol.kind === "token") this.#tokens.add(symbol);
    if (symbol.kind === kind) return;
    this.#reporter.error("yacc-symbol", `${word.text} is used both as a token and as a nonterminal`, word);
  }

  /** Numbers the tokens as Bison does and names every symbol. Returns the tokens, and the names in use. */
  finish(tokenPrefix: string): { tokens: YaccSymbol[]; names: Set<string>; errorCode: number; invalidCode: number } {
    const placeOf = (token: YaccSymbol): number =>
      Math.min(
        this.#declaration.get(token) ?? this.#firstMention.get(token) ?? Infinity,
        this.#firstAlias.get(token) ?? Infinity,
      );
    const tokens = [...this.#tokens].filter((token) => token.name !== "error")
      .sort((first, second) => placeOf(first) - placeOf(second));
    const owners = new Map<number, YaccSymbol>();
    let highest = 256;
    for (const token of tokens) {
      if (token.code === undefined) continue;
      const owner = owners.get(token.code) ?? token;
      if (owner !== token) {
        const message = `${token.word.text} has the code ${token.code}, which ${owner.word.text} has too`;
        this.#reporter.error("yacc-symbol", message, token.word);
      }
      owners.set(token.code, owner);
      highest = Math.max(highest, token.code);
    }
    const errorCode = owners.has(256) ? ++highest : 256;
    const invalidCode = ++highest;
    for (const token of tokens) token.code ??= token.word.text === "YYUNDEF" ? invalidCode : ++highest;

    // The names that need no change have the first claim.
    const names = new Set(["error"]);
    const isPlain = (symbol: YaccSymbol): boolean => /^\w+$/.test(symbol.word.text);
    for (const symbol of [...this.symbols.filter(isPlain), ...this.symbols.filter((symbol) => !isPlain(symbol))]) {
      const { kind, text } = symbol.word;
      if (kind === "character") symbol.name = spellCharacter(symbol.code!);
      const wanted = kind === "string" ? nameForString(text) : text.replace(/[.-]/g, "_");
      symbol.name ||= claim((symbol.kind === "token" ? tokenPrefix : "") + wanted, names);
      if (kind !== "string") continue;
      const message = `the token ${text} has no name, so it is now ${symbol.name}, with the code ${symbol.code}`;
      this.#reporter.warn("yacc-unnamed-token", message, symbol.word, `have the scanner return ${symbol.name}`);
    }
    return { tokens, names, errorCode, invalidCode };
  }

  #declare({ name, head, operands }: Directive): void {
    const level = PRECEDENCE_DIRECTIVES.includes(name) ? this.#addLevel(name, head, operands) : undefined;
    let tag: string | undefined;
    let symbol: YaccSymbol | undefined;
    let waiting = commentsOf([head]);
    if (!operands.some(isSymbol)) throw this.#reporter.unreadable(`${head.text} needs at least one symbol`, head);
    for (const word of operands) {
      if (word.kind === "tag") tag = word.text;
      else if (word.kind === "number" && symbol !== undefined) symbol.code = this.#number(word);
      else if (isSymbol(word)) {
        symbol = this.find(word);
        if (name !== "type") this.classify(symbol, name === "nterm" ? "nonterminal" : "token", word);
        if ((name === "token" || name === "term") && word.kind !== "string") noteFirst(this.#declaration, symbol, word);
        if (tag !== undefined) this.#setTag(symbol, tag, word);
        if (level !== undefined) {
          if (symbol.hasPrecedence) this.#reporter.error("yacc-symbol", `${word.text} already has a precedence`, word);
          symbol.hasPrecedence = true;
          level.tokens.push(symbol);
        }
      } else if (word.text !== "," && word.text !== ";") {
        throw this.#reporter.unreadable(`unexpected ${word.text} in ${head.text}`, word);
      }
      if (level !== undefined) continue;
      waiting = waiting.concat(word.before, symbol === undefined ? word.after : []);
      if (symbol === undefined) continue;
      for (const comment of waiting.splice(0)) symbol.above.push(comment);
      for (const comment of word.after) symbol.beside.push(comment);
    }
  }

  #addLevel(name: string, head: Word, operands: readonly Word[]): PrecedenceLevel {
    const associativity = name === "binary" ? "nonassoc" : name;
    const beside = [...head.after, ...commentsOf(operands)];
    this.levels.push({ associativity, tokens: [], above: head.before, beside });
    return this.levels.at(-1)!;
  }

  #setTag(symbol: YaccSymbol, tag: string, word: Word): void {
    if ((symbol.tag ??= tag) === tag) return;
    this.#reporter.error("yacc-symbol", `${word.text} already has the type <${symbol.tag}>`, word);
  }

  #number(word: Word): number {
    const code = Number(word.text);
    if (code >= 2 ** 31) throw this.#reporter.unreadable(`the token code ${word.text} is too large`, word);
    return code;
  }

  #characterCode(word: Word): number {
    const [, plain, letter, octal, hexadecimal] =
      /^'(?:([^\\])|\\([abtnvfr\\'"?])|\\([0-7]{1,3})|\\[xuU]([\da-fA-F]+))'$/.exec(word.text) ?? [];
    const code = plain?.charCodeAt(0) ?? ESCAPES[letter ?? ""] ?? letter?.charCodeAt(0) ??
      parseInt(octal ?? hexadecimal ?? "", octal ? 8 : 16);
    if (code >= 1 && code <= 255) return code;
    throw this.#reporter.unreadable(`${word.text} is not one character with a code from 1 to 255`, word);
  }
}

function noteFirst(offsets: Map<YaccSymbol, number>, symbol: YaccSymbol, { start }: Word): void {
  offsets.set(symbol, Math.min(start, offsets.get(symbol) ?? start));
}

function spellCharacter(code: number): string {
  const character = String.fromCharCode(code);
  const letter = `'\\`.includes(character) ? character : Object.keys(ESCAPES).find((key) => ESCAPES[key] === code);
  if (letter !== undefined) return `'\\${letter}'`;
  return code >= 32 && code < 127 ? `'${character}'` : `'\\x${code.toString(16)}'`;
}

function nameForString(literal: string): string {
  const parts = literal.slice(1, -1).match(/\w+|\S/g) ?? [];
  const name = parts.map((part) => MARK_NAMES.get(part) ?? part.toUpperCase()).filter((part) => /^\w/.test(part));
  return ["TOKEN", ...name].join("_");
}
