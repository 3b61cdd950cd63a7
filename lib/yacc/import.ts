/** Turns a yacc or Bison grammar into a syntax file whose C parser has yacc's interface. */
import { type Diagnostic, error, startOf } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { decode, normalizeText } from "../syntax/encoding.ts";
import type { Encoding } from "../syntax/statement.ts";
import { buildInterface } from "./interface.ts";
import { buildModel, type YaccGrammar } from "./model.ts";
import { readOptions } from "./options.ts";
import { parse } from "./parse.ts";
import { translateActions } from "./procedures.ts";
import { actionsOf } from "./references.ts";
import { Reporter, Unreadable } from "./reporter.ts";
import { scan, type Word } from "./scanner.ts";
import { Values } from "./values.ts";
import { type TranslatedCode, writeSyntax } from "./write.ts";

/** How to import a yacc grammar. */
export interface ImportOptions {
  /** The name of the yacc file, for diagnostics. */
  readonly file: string;
  /** With `false`, all code is dropped and the bare grammar suits either target. */
  readonly actions?: boolean;
}

/** The outcome of an import. */
export interface Imported {
  /** The syntax file; absent if there are errors. */
  readonly text?: string;
  /** How the yacc file was saved. Saving the text with `encodeOutput` keeps the bytes of its C strings. */
  readonly encoding: Encoding;
  /** Errors in the yacc file, and a warning for each thing in it that has no counterpart. */
  readonly diagnostics: Diagnostic[];
}

/** Translates a yacc or Bison grammar into a syntax file. */
export function importYacc(source: string | Uint8Array, options: ImportOptions): Imported {
  if (source.length > LIMITS.fileSize) {
    const message = `the file is larger than ${LIMITS.fileSize / 2 ** 20} MiB`;
    return { encoding: "utf-8", diagnostics: [error("file-size-limit", message, startOf(options.file))] };
  }
  const { text, encoding } = typeof source === "string"
    ? { text: normalizeText(source), encoding: "utf-8" as const }
    : decode(source);
  const reporter = new Reporter(options.file, text);
  try {
    const file = parse(scan(text, reporter), reporter);
    const grammar = buildModel(file, readOptions(file.directives, reporter), reporter);
    const code = reporter.failed || options.actions === false ? undefined : translateCode(grammar, reporter);
    if (!reporter.failed) return { text: writeSyntax(grammar, code), encoding, diagnostics: reporter.diagnostics() };
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
  }
  return { encoding, diagnostics: reporter.diagnostics() };
}

function translateCode(grammar: YaccGrammar, reporter: Reporter): TranslatedCode {
  const actions = new Map(grammar.rules.map((rule) => [rule, actionsOf(rule, reporter)]));
  const yaccInterface = buildInterface(grammar, new Values(grammar, [...actions.values()].flat()), reporter);
  const procedures = new Map(
    [...actions].map(([rule, ofRule]) => [rule, translateActions(ofRule, yaccInterface.surroundings)]),
  );
  const { top, body } = grammar.options.code;
  for (const blocks of [top, body]) checkBraces(blocks.map(({ word }) => word), reporter);
  checkBraces([grammar.file.epilogue], reporter);
  return { ...yaccInterface, procedures };
}

/** Yacc copies a prologue or an epilogue unread, but in a syntax file it stands in braces. */
function checkBraces(blocks: readonly Word[], reporter: Reporter): void {
  const open = [];
  let unmatched;
  for (const piece of blocks.flatMap((word) => word.pieces)) {
    if (piece.text === "{") open.push(piece);
    else if (piece.text === "}" && open.pop() === undefined) unmatched ??= piece;
  }
  unmatched ??= open[0];
  if (unmatched === undefined) return;
  const message = `this ${unmatched.text} has no partner, so the syntax file cannot be read until it has one`;
  reporter.warn("yacc-unbalanced-code", message, unmatched, "add the other brace, if need be under #if 0");
}
