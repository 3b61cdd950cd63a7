/** Gathers what ag must know of a piece of TypeScript from its tokens, one at a time. It builds no tree. */
import { standsAsVariable, TYPESCRIPT_KEYWORDS } from "./reserved_words.ts";
import type { CodeFacts } from "./statement.ts";

type ScriptTokenKind = "word" | "member" | "operator" | "literal";

/** After these words comes the one name that they declare. */
const DECLARING_WORDS: ReadonlySet<string> = new Set(["function", "class", "enum", "namespace", "interface", "type"]);
/** After these words come names and patterns, with commas between them. */
const BINDING_WORDS: ReadonlySet<string> = new Set(["const", "let", "var", "import"]);
/** What a label may stand before. */
const LABELLED: ReadonlySet<string> = new Set(["for", "while", "do", "switch", "if", "try", "{"]);

export class TypeScriptFacts implements CodeFacts {
  firstWord: string | undefined;
  hasStatement = false;
  readonly #used = new Set<string>();
  readonly #members = new Set<string>();
  readonly #declared = new Set<string>();
  /** The first three tokens. */
  readonly #opening: string[] = [];
  /** The last two tokens; a literal is empty, and a member is a dot. */
  #before = "";
  #last = "";
  #lastIsWord = false;
  #depth = 0;
  /** Between `case` and its colon, where `a, b:` is not a key. */
  #inCase = false;
  /** In a statement that binds names: where those stand, or in a type or an initial value. */
  #binding: "names" | "rest" | undefined;

  uses(name: string): boolean {
    return this.#used.has(name);
  }

  hasMember(name: string): boolean {
    return this.#members.has(name);
  }

  declares(name: string): boolean {
    return this.#declared.has(name);
  }

  get isLikeObject(): boolean {
    const [first, second, third = ""] = this.#opening;
    return first === "..." || (second === ":" && !LABELLED.has(third));
  }

  add(kind: ScriptTokenKind, text: string): void {
    const token = kind === "member" ? "." : text;
    // What a word is shows only at the next token. The lexer is moved past the `}` or `;` that ends the code.
    if (this.#lastIsWord) this.#noteWord(this.#last, this.#before, token);
    if (kind === "member") this.#members.add(text);
    if (this.#opening.length === 0 && kind === "word") this.firstWord = text;
    if (this.#opening.length < 3) this.#opening.push(token);
    this.hasStatement ||= token === ";" || token === "return";
    if (kind === "operator") this.#noteOperator(text);
    // The star of a generator does not part `function` from its name.
    if (this.#last !== "*" || this.#before !== "function") this.#before = this.#last;
    this.#last = token;
    this.#lastIsWord = kind === "word";
  }

  #noteWord(word: string, before: string, after: string): void {
    const isKey = after === ":" && (before === "{" || before === ",") && !this.#inCase;
    if (word === "case") this.#inCase = after !== ":";
    if (!isKey && (!TYPESCRIPT_KEYWORDS.has(word) || standsAsVariable(word, before, after))) this.#used.add(word);

    if (this.#depth === 0 && DECLARING_WORDS.has(before)) this.#declared.add(word);
    else if (this.#depth === 0 && BINDING_WORDS.has(word)) {
      const isExpression = before === "as" || after === "(" || after === ".";
      if (!isExpression) this.#binding = "names";
    } else if (this.#binding === "names") {
      const endsNames = this.#depth === 0 && (after === "" || (word === "from" && before !== "import"));
      if (endsNames) this.#binding = undefined;
      else if (!["as", ".", "(", "["].includes(after) && before !== "=" && !(isKey && this.#depth > 0)) {
        this.#declared.add(word);
      }
    } else if (this.#depth === 0 && word === "export") this.#binding = undefined;
    // `export { a as b }` takes the name as well.
    if (this.#binding === undefined && this.#depth === 0 && word === "export" && after === "{") this.#binding = "names";
  }

  #noteOperator(operator: string): void {
    if ("([{".includes(operator)) this.#depth++;
    else if (")]}".includes(operator)) this.#depth--;
    else if (operator === ":") this.#inCase = false;
    if (this.#depth > 0 || this.#binding === undefined) return;
    // After a name, a parenthesis shows that a statement without a semicolon has ended.
    if (operator === ";" || (operator === ")" && this.#binding === "names")) this.#binding = undefined;
    else if (operator === "=" || operator === ":") this.#binding = "rest";
    else if (operator === ",") this.#binding = "names";
  }
}
