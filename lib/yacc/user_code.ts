/** What the C code of a yacc file uses and defines, with the macros of the files that it includes. */
import { type CodePiece, directivesOf, freeWords, readCode, unconditional } from "./c_code.ts";
import { mayBreakOut, mayChange } from "./effects.ts";
import type { YaccGrammar } from "./model.ts";
import { Reporter, Unreadable } from "./reporter.ts";

/** The text of a file, by its path from the folder of the yacc file. */
export type HeaderReader = (path: string) => string | undefined;

const MOST_INCLUDES = 200;

interface Macro {
  /** The significant pieces of its replacement. */
  readonly body: readonly CodePiece[];
  /** The names in it, other than its parameters. */
  readonly words: readonly string[];
}

export class UserCode {
  /** The code of the file itself, block by block. */
  readonly blocks: readonly (readonly CodePiece[])[];
  /** The blocks that run inside `yyparse`. */
  readonly actions: readonly (readonly CodePiece[])[];
  readonly #macros = new Map<string, Macro[]>();
  readonly #mentioned: ReadonlySet<string>;
  readonly #inActions: ReadonlySet<string>;
  readonly #inIncluded = new Set<string>();

  constructor({ file, options }: YaccGrammar, readInclude: HeaderReader | undefined) {
    const others = [...Object.values(options.code).flat().map(({ word }) => word), file.epilogue];
    this.actions = [
      ...file.rules.flatMap((rule) => rule.elements.map(({ word }) => word)),
      ...options.destructors.map(({ code }) => code),
      ...options.initialAction ? [options.initialAction] : [],
    ].filter((word) => word.kind === "code").map((word) => word.pieces);
    this.blocks = [...others.map((word) => word.pieces), ...this.actions];
    const included = readInclude === undefined ? [] : readIncluded(this.blocks.flat(), readInclude);
    for (const pieces of [...this.blocks, ...included]) this.#addMacros(pieces);
    for (const pieces of included) for (const { text } of freeWords(pieces)) this.#inIncluded.add(text);
    this.#mentioned = this.#withHidden(this.blocks.flat());
    this.#inActions = this.#withHidden(this.actions.flat());
  }

  /** Whether the file has this name, or a macro that it uses has. */
  mentions(name: string): boolean {
    return this.#mentioned.has(name);
  }

  actionsMention(name: string): boolean {
    return this.#inActions.has(name);
  }

  includedFilesMention(name: string): boolean {
    return this.#inIncluded.has(name);
  }

  definesMacro(name: string): boolean {
    return this.#macros.has(name);
  }

  /** The replacement of a macro that the file itself defines outside any `#if`. */
  sureMacro(name: string): readonly CodePiece[] | undefined {
    const lines = this.blocks.flatMap((pieces) => directivesOf(unconditional(pieces), "define"));
    return lines.find(([first]) => first?.text === name)?.slice(1);
  }

  /** A name in capitals may be a macro of a file that was not read. */
  readonly isMacro = (name: string): boolean => this.#macros.has(name) || /^[A-Z][A-Z\d_]+$/.test(name);

  /** The names that the macros among `words` bring in, at any depth. */
  hiddenIn(words: Iterable<string>): Set<string> {
    const inner = (word: string): string[] => this.#macros.get(word)?.flatMap((macro) => macro.words) ?? [];
    const found = new Set([...words].flatMap(inner));
    for (const word of found) for (const each of inner(word)) found.add(each);
    return found;
  }

  /** Whether one of these macros may change the variable. */
  macrosMayChange(macros: Iterable<string>, variable: string): boolean {
    const knowledge = { mayBeArray: false, isMacro: this.isMacro };
    return this.#bodiesOf(macros).some((body) =>
      body.some(({ text }, index) => text === variable && mayChange(body, index, knowledge))
    );
  }

  macrosMayBreakOut(macros: Iterable<string>): boolean {
    return this.#bodiesOf(macros).some(mayBreakOut);
  }

  #bodiesOf(names: Iterable<string>): (readonly CodePiece[])[] {
    return [...names].flatMap((name) => this.#macros.get(name) ?? []).map(({ body }) => body);
  }

  #withHidden(pieces: readonly CodePiece[]): Set<string> {
    const words = new Set(freeWords(pieces).map(({ text }) => text));
    return new Set([...words, ...this.hiddenIn(words)]);
  }

  #addMacros(pieces: readonly CodePiece[]): void {
    for (const [name, ...rest] of directivesOf(pieces, "define")) {
      if (name === undefined) continue;
      const hasParameters = rest[0]?.text === "(" && rest[0].start === name.end;
      const bodyStart = hasParameters ? rest.findIndex((piece) => piece.text === ")") + 1 : 0;
      const parameters = new Set(rest.slice(0, bodyStart).map((piece) => piece.text));
      const body = rest.slice(bodyStart);
      const words = freeWords(body).map((word) => word.text).filter((word) => !parameters.has(word));
      this.#macros.set(name.text, [...this.#macros.get(name.text) ?? [], { body, words }]);
    }
  }
}

/** The files that `#include "..."` names, at any depth, as far as they can be found and read. */
function readIncluded(pieces: readonly CodePiece[], readInclude: HeaderReader): CodePiece[][] {
  const tried = new Set<string>();
  const files = [{ folder: "", pieces }];
  for (const { folder, pieces } of files) {
    for (const [name] of directivesOf(pieces, "include")) {
      if (!name?.text.startsWith('"')) continue;
      for (const path of [folder + name.text.slice(1, -1), name.text.slice(1, -1)]) {
        if (tried.has(path) || files.length > MOST_INCLUDES) continue;
        const text = tried.add(path) && readInclude(path);
        if (text !== undefined) files.push({ folder: path.slice(0, path.lastIndexOf("/") + 1), pieces: cut(text) });
      }
    }
  }
  return files.slice(1).map(({ pieces }) => [...pieces]);
}

function cut(text: string): CodePiece[] {
  try {
    return readCode(text, { start: 0, end: 0 }, "end of file", new Reporter("", text)).pieces;
  } catch (thrown) {
    if (thrown instanceof Unreadable) return [];
    throw thrown;
  }
}
