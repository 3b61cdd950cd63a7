/** `disregard ... in`: the tokens within which more is skipped, or the usual text again. */
import { error, type Span } from "../diagnostic.ts";
import type { ScopedDisregard } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import type { Names } from "./names.ts";
import { edgeTokens } from "./reach.ts";

export interface Scope {
  /** What is skipped within it, besides the usual text. */
  readonly extras: number[];
  /** It does not inherit what the scopes around it skip. */
  resets: boolean;
  readonly span: Span;
}

export class Scopes {
  /** By token. */
  readonly all = new Map<number, Scope>();
  /** The tokens that some scope skips, with where each was named. */
  readonly skipped = new Map<number, Span>();
  readonly #draft: Draft;
  readonly #names: Names;

  constructor(draft: Draft, names: Names) {
    this.#draft = draft;
    this.#names = names;
  }

  declare({ skipped, scopes }: ScopedDisregard): void {
    const extra = skipped && this.#names.tokenOf(skipped);
    if (skipped) this.skipped.set(extra!, skipped.span);
    for (const operand of scopes) {
      this.#names.forEachToken(operand, (token) => {
        if (!this.all.has(token)) this.all.set(token, { extras: [], resets: false, span: operand.span });
        if (extra === undefined) this.all.get(token)!.resets = true;
        else this.all.get(token)!.extras.push(extra);
      });
    }
  }

  /** Drops those that cannot be scopes, and reports them. */
  check(): void {
    for (const [index, { span }] of this.all) {
      const { display, rules, lexeme, kind } = this.#draft.token(index);
      if (rules.length > 0 && !lexeme) continue;
      this.all.delete(index);
      const what = lexeme ? "a lexeme" : kind === "external" ? "not defined" : "a terminal";
      const fix = lexeme ? "give the part that skips a name of its own, and list that" : "list a token that has rules";
      this.#draft.report(
        error("wrong-scope", `${display} is ${what}, so nothing can be skipped within it`, span, { fix }),
      );
    }
  }
}

/**
 * Whether a token may go on after a terminal at which it could also end, as a list or an expression does. The parser
 * cannot tell there whether it is still inside. `isEmpty` picks the elements that never match any text.
 */
export function isOpenEnded(
  draft: Pick<Draft, "tokens" | "rules">,
  token: number,
  isEmpty: (token: number) => boolean,
): boolean {
  const rights = draft.tokens[token]!.rules.map((rule) => draft.rules[rule]!.right.filter((each) => !isEmpty(each)));
  const isPrefix = (short: number[], long: number[]): boolean =>
    short.length < long.length && short.every((element, index) => element === long[index]);
  return edgeTokens(draft, rights.flatMap((right) => right.slice(0, 1)), "first").has(token) ||
    rights.some((right) => right.length === 0 || draft.tokens[right.at(-1)!]!.nullable) ||
    rights.some((short) => rights.some((long) => isPrefix(short, long)));
}
