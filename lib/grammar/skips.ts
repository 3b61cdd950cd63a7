/**
 * The tokens for runs of disregarded text: the usual one, and one for each further set of tokens that is skipped
 * within some scope. The first rule of each is its null rule.
 */
import type { Span } from "../diagnostic.ts";
import type { Draft } from "./draft.ts";
import { aliasesOf } from "./reach.ts";
import type { Virtuals } from "./virtual.ts";

/** In the place of a skip token, where nothing is skipped. */
export const NO_SKIP = -1;

export class Skips {
  readonly all: number[] = [];
  /** For what is skipped everywhere. It is shared with an equal token that the user wrote. */
  readonly usual: number = NO_SKIP;
  /** One or more pieces of that, and a single piece. */
  readonly list: number | undefined;
  readonly #piece: number | undefined;
  readonly #draft: Draft;
  /** By skip token: what it takes besides the usual pieces, sorted. */
  readonly #extras = new Map<number, readonly number[]>();
  readonly #known = new Map<string, number>();

  constructor(draft: Draft, virtuals: Virtuals, disregarded: ReadonlyMap<number, Span>) {
    this.#draft = draft;
    const [span] = disregarded.values();
    if (!span) return;
    const display = this.#spell([...disregarded.keys()]);
    const choices = [...disregarded].map(([token, place]) => ({ right: [token], span: place }));
    this.#piece = virtuals.unit(choices, display, span);
    this.list = virtuals.oneOrMore(this.#piece, `${display}...`, span);
    this.usual = virtuals.orNone(this.list, `${display}?...`, span);
    this.all.push(this.usual);
  }

  /** The token that skips the usual text, what `skip` does, and `extras`. */
  with(skip: number, extras: readonly number[]): number {
    const all = [...new Set([...this.#extras.get(skip) ?? [], ...extras])].sort((left, right) => left - right);
    const token = this.#run(all, all, this.list) ?? this.usual;
    if (token !== this.usual) this.#extras.set(token, all);
    return token;
  }

  /** The token that goes on where `inner` stopped, and skips the rest of what `outer` would. */
  beyond(inner: number, outer: number): number {
    const extras = this.#extras.get(outer) ?? [];
    const starts = extras.filter((extra) => !this.#extras.get(inner)?.includes(extra));
    return this.#run(starts, extras, undefined) ?? NO_SKIP;
  }

  /**
   * A run that starts with one of `starts`, or with the list of usual pieces if that is given. All runs then begin
   * alike, so the parser need not know which it is in until it meets a piece that only one takes.
   */
  #run(starts: readonly number[], extras: readonly number[], list: number | undefined): number | undefined {
    const draft = this.#draft;
    const first = this.#pieceOf(starts);
    if (first === undefined) return undefined;
    return this.#share(`run ${starts} ${extras} ${list}`, () => {
      const { span, display } = draft.token(first);
      const [run, skip] = ["...", "?..."].map((suffix) => draft.addToken("virtual", display + suffix, span));
      const pieces = [this.#pieceOf(extras)!, this.#piece ?? []].flat();
      this.#addRules(run!, [
        [first],
        ...list === undefined ? [] : [[list, first]],
        ...pieces.map((each) => [run!, each]),
      ]);
      this.#addRules(skip!, [[], [run!], ...list === undefined ? [] : [[list]]]);
      this.all.push(skip!);
      return skip!;
    });
  }

  /** A token for one of `extras`, less what is skipped anyway; undefined if that leaves nothing. */
  #pieceOf(extras: readonly number[]): number | undefined {
    const draft = this.#draft;
    const taken = aliasesOf(draft, this.#piece === undefined ? [] : [this.#piece]);
    const partsOf = (token: number): number[] => {
      if (taken.has(token)) return [];
      const rules = draft.token(token).rules.map((rule) => draft.rules[rule]!);
      const aliases = [...aliasesOf(draft, [token])];
      const isChoice = rules.every(({ right, procedure }) => right.length === 1 && !procedure);
      if (isChoice && aliases.some((alias) => taken.has(alias))) {
        taken.add(token);
        return rules.flatMap(({ right }) => partsOf(right[0]!));
      }
      aliases.forEach((alias) => taken.add(alias));
      return [token];
    };
    const parts = extras.flatMap(partsOf);
    if (parts.length === 0) return undefined;
    return this.#share(`piece ${parts}`, () => {
      const piece = draft.addToken("virtual", this.#spell(extras), draft.token(extras[0]!).span, { disregarded: true });
      this.#addRules(piece, parts.map((part) => [part]));
      return piece;
    });
  }

  #addRules(token: number, rights: readonly number[][]): void {
    const draft = this.#draft;
    for (const right of rights) {
      draft.rules[draft.addRule([token], right, "virtual", draft.token(token).span)]!.lexical = true;
    }
  }

  #share(key: string, create: () => number): number {
    if (!this.#known.has(key)) this.#known.set(key, create());
    return this.#known.get(key)!;
  }

  #spell(tokens: readonly number[]): string {
    const names = tokens.map((token) => this.#draft.token(token).display);
    return names.length > 1 ? `{${names.join(" | ")}}` : names[0]!;
  }
}
