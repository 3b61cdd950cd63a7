/**
 * Writes virtual productions out as tokens and rules. Equal ones are the same token, unless they hold code.
 * Repetitions are left-recursive, so they need no stack however long they are.
 */
import type { Span } from "../diagnostic.ts";
import type { Name } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import type { Parameter, Procedure } from "./grammar.ts";

/** An alternative whose elements have been looked up. */
export interface ResolvedAlternative {
  readonly right: number[];
  readonly span: Span;
  readonly procedure?: Procedure;
  readonly parameters?: readonly Parameter[];
  readonly nodeKind?: Name;
  /** The token after `%prec`. */
  readonly precedenceToken?: number;
}

export class Virtuals {
  /** For each rule with `%prec`, its token: levels are only known when the whole file has been read. */
  readonly precedenceTokens = new Map<number, number>();
  readonly #draft: Draft;
  readonly #shared = new Map<string, number>();

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  /** Adds a rule as the user wrote it. */
  addChoice(left: number[], choice: ResolvedAlternative): void {
    const rule = this.#draft.addRule(left, choice.right, "user", choice.span, choice);
    if (choice.precedenceToken !== undefined) this.precedenceTokens.set(rule, choice.precedenceToken);
  }

  /** `{a | b}`, or `[a | b]` if it is optional. */
  oneOf(choices: readonly ResolvedAlternative[], optional: boolean, display: string, span: Span): number {
    const key = choices.some(isUnique)
      ? undefined
      : `${optional ? "?" : "|"}${choices.map((choice) => this.#keyOf(choice)).join("|")}`;
    return this.#share(key, display, span, (token) => {
      if (optional) this.#draft.addRule([token], [], "virtual", span);
      for (const choice of choices) this.addChoice([token], choice);
    });
  }

  /** A token for the choices: their only element if that will do. */
  unit(choices: readonly ResolvedAlternative[], display: string, span: Span): number {
    const [only] = choices;
    const plain = choices.length === 1 && only!.right.length === 1 && !isUnique(only!) &&
      this.#keyOf(only!) === String(only!.right);
    return plain ? only!.right[0]! : this.oneOf(choices, false, display, span);
  }

  /** `x...` */
  oneOrMore(element: number, display: string, span: Span): number {
    return this.#share(`+${element}`, display, span, (token) => {
      this.#draft.addRule([token], [element], "virtual", span, { value: "new list" });
      this.#draft.addRule([token], [token, element], "virtual", span, { value: "append" });
    });
  }

  /** `list<x, separator>` */
  separated(element: number, separator: number, display: string, span: Span): number {
    return this.#share(`+${element},${separator}`, display, span, (token) => {
      this.#draft.addRule([token], [element], "virtual", span, { value: "new list" });
      this.#draft.addRule([token], [token, separator, element], "virtual", span, { value: "append" });
    });
  }

  /** `repeat<x, count>` is one rule, so the parser need not know at the first `x` that it has begun. */
  exactly(element: number, count: number, display: string, span: Span): number {
    return this.#share(`${count}*${element}`, display, span, (token) => {
      const value = count === 0 ? "empty list" : "new list";
      this.#draft.addRule([token], new Array<number>(count).fill(element), "virtual", span, { value });
    });
  }

  /** `x?...`, given the token for `x...`. */
  orNone(list: number, display: string, span: Span): number {
    return this.#share(`*${list}`, display, span, (token) => {
      this.#draft.addRule([token], [], "virtual", span, { value: "empty list" });
      this.#draft.addRule([token], [list], "virtual", span);
    });
  }

  /** `{a | b}/...`: for each element a token for the sequences that end in it, which any other element may extend. */
  alternating(elements: readonly number[], display: string, span: Span): number {
    const draft = this.#draft;
    return this.#share(`/${elements}`, display, span, (token) => {
      const endings = elements.map(() => draft.addToken("virtual", display, span));
      elements.forEach((element, index) => {
        const ending = endings[index]!;
        draft.addRule([ending], [element], "virtual", span, { value: "new list" });
        for (const other of endings) {
          if (other !== ending) draft.addRule([ending], [other, element], "virtual", span, { value: "append" });
        }
      });
      for (const ending of endings) draft.addRule([token], [ending], "virtual", span);
    });
  }

  /** What a rule says of its node counts only where it may build one. */
  #keyOf({ right, parameters = [], nodeKind }: ResolvedAlternative): string {
    const fields = this.#draft.settings.syntaxTree ? parameters.map(({ name, offset }) => `:${offset}${name}`) : [];
    return `${right}${fields.join("")}${nodeKind ? `%${nodeKind.name}` : ""}`;
  }

  #share(key: string | undefined, display: string, span: Span, define: (token: number) => void): number {
    const known = key === undefined ? undefined : this.#shared.get(key);
    if (known !== undefined) return known;
    const token = this.#draft.addToken("virtual", display, span);
    if (key !== undefined) this.#shared.set(key, token);
    define(token);
    return token;
  }
}

function isUnique(choice: ResolvedAlternative): boolean {
  return choice.procedure !== undefined || choice.precedenceToken !== undefined;
}
