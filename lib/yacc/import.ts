/** Turns a yacc or Bison grammar into a syntax file whose C parser has yacc's interface. */
import { type Diagnostic, error, startOf } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { decode, normalizeText } from "../syntax/encoding.ts";
import type { Encoding } from "../syntax/statement.ts";
import { checkCode } from "./checks.ts";
import { expectedConflicts } from "./conflicts.ts";
import { buildInterface } from "./interface.ts";
import { buildModel, type YaccGrammar } from "./model.ts";
import { readOptions } from "./options.ts";
import { parse } from "./parse.ts";
import { translateActions } from "./procedures.ts";
import { actionsOf } from "./references.ts";
import { Reporter, Unreadable } from "./reporter.ts";
import { scan } from "./scanner.ts";
import { type HeaderReader, UserCode } from "./user_code.ts";
import { Values } from "./values.ts";
import { type TranslatedCode, writeSyntax } from "./write.ts";

/** How to import a yacc grammar. */
export interface ImportOptions {
  /** The name of the yacc file, for diagnostics. */
  readonly file: string;
  /** With `false`, all code is dropped and the bare grammar suits any target. */
  readonly actions?: boolean;
  /** Replaces `yy` in the names of the parser's functions and variables, as `bison -p` does. */
  readonly prefix?: string;
  /**
   * Gives the text of a file that the code includes, by its path from the folder of the yacc file, or `undefined`.
   * The macros in it are then treated like those of the yacc file itself.
   */
  readonly readInclude?: (path: string) => string | undefined;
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
    const settings = readOptions(file.directives, reporter);
    if (options.prefix !== undefined) settings.prefix = options.prefix;
    const grammar = buildModel(file, settings, reporter);
    const hasCode = !reporter.failed && options.actions !== false;
    const code = hasCode ? translateCode(grammar, options.readInclude, reporter) : undefined;
    if (!reporter.failed) {
      const conflicts = expectedConflicts(settings, () => writeSyntax(grammar), reporter);
      return { text: writeSyntax(grammar, code, conflicts), encoding, diagnostics: reporter.diagnostics() };
    }
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
  }
  return { encoding, diagnostics: reporter.diagnostics() };
}

function translateCode(
  grammar: YaccGrammar,
  readInclude: HeaderReader | undefined,
  reporter: Reporter,
): TranslatedCode {
  const actions = new Map(grammar.rules.map((rule) => [rule, actionsOf(rule, reporter)]));
  const code = new UserCode(grammar, readInclude);
  checkCode(grammar, code, reporter);
  const values = new Values(grammar, [...actions.values()].flat());
  const yaccInterface = buildInterface(grammar, values, code, reporter);
  const procedures = new Map(
    [...actions].map(([rule, ofRule]) => [rule, translateActions(ofRule, yaccInterface.surroundings)]),
  );
  return { ...yaccInterface, procedures };
}
