/** The functions of `mod.ts`: each does the work of a command, on a grammar that is given instead of named. */
import type { Diagnostic, Span } from "./diagnostic.ts";
import { renderReport } from "./explain/report/report.ts";
import { layOut } from "./format_diagnostic.ts";
import { emit, examine, load, type Loaded, loadStream, type OutputFile, type Summary } from "./generate.ts";
import {
  createInterpreter,
  type Interpreter,
  type InterpreterOptions,
  type Parse,
  type ParseOptions,
} from "./run/interpreter.ts";
import type { Sentence } from "./run/sample/alphabet.ts";
import { type SampleOptions, sampleSentences } from "./run/sample/sentences.ts";
import { decode, normalizeText } from "./syntax/encoding.ts";
import type { FileSupplier } from "./syntax/include.ts";
import type { Target } from "./syntax/statement.ts";

/** A syntax file: its text, its bytes in any encoding that ag reads, or a stream of either. */
export type Source = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** How to read a grammar. */
export interface GrammarOptions {
  /** Its name in diagnostics, from which the parser gets its own. The default is `grammar.syn`. */
  readonly file?: string;
  /** Overrides the `target` setting, whose default is C. */
  readonly target?: Target;
  /** Lines of a configuration section, applied last. */
  readonly set?: readonly string[];
  /** Supplies the files that `include` names. It is given each path joined to the folder of the file that names it. */
  readonly readInclude?: FileSupplier;
}

/** How to read a grammar and name its parser. */
export interface GenerateOptions extends GrammarOptions {
  /** The parser's file name, if not the one that the settings give. */
  readonly parserFile?: string;
  /** How `#line` and the source map refer to the syntax file. By default its name without a folder. */
  readonly sourcePath?: string;
}

/** What every result has. */
export interface Diagnosed {
  /** Errors and warnings, and from {@linkcode check} advice. */
  readonly diagnostics: Diagnostic[];
}

/** The result of {@linkcode check}. */
export interface Checked extends Diagnosed {
  /** The size of the parser. */
  readonly summary: Summary;
}

/** The result of {@linkcode generate}. */
export interface Generated extends Checked {
  /** The parser, then any header or `.d.ts`. Empty if the grammar has errors. */
  readonly files: OutputFile[];
}

/**
 * Generates the parser for a grammar, as `ag build` does. Conflicts are warnings, and do not prevent it.
 *
 * ```ts
 * import { generate } from "@ag/cli/mod";
 * import { assertEquals } from "@std/assert";
 *
 * const { files, diagnostics } = await generate("eof = -1\nword $ -> 'a-z'..., eof", { file: "word.syn" });
 * assertEquals(files.map((file) => file.name), ["word.c", "word.h"]);
 * assertEquals(diagnostics, []);
 * ```
 */
export async function generate(grammar: Source, options: GenerateOptions = {}): Promise<Generated> {
  const loaded = await read(grammar, options);
  return { ...await examine(loaded, "brief"), files: loaded.automaton ? await emit(loaded.automaton, options) : [] };
}

/**
 * Finds the errors in a grammar and explains its conflicts in full, as `ag check` does.
 *
 * ```ts
 * import { check } from "@ag/cli/mod";
 * import { assertEquals } from "@std/assert";
 *
 * const grammar = "eof = -1\ntotal $ -> sum, eof\nsum -> '1' | sum, '+', sum";
 * assertEquals((await check(grammar)).diagnostics.map(({ code }) => code), ["conflict"]);
 * assertEquals((await check(grammar, { set: ["left { '+' }"] })).summary.conflicts, 0);
 * ```
 */
export async function check(grammar: Source, options: GrammarOptions = {}): Promise<Checked> {
  return await examine(await read(grammar, options), "full");
}

/**
 * Runs a grammar on one input with no code generated or run, as `ag parse` does. If the grammar has errors, the result
 * has neither a tree nor an `error`, only their diagnostics.
 *
 * ```ts
 * import { parse } from "@ag/cli/mod";
 * import { assertEquals } from "@std/assert";
 *
 * const grammar = "pair $ -> 'a-z', '=', '0-9'";
 * const { tree } = await parse(grammar, "x=1");
 * assertEquals(tree?.children?.map(({ text }) => text), ["x", "=", "1"]);
 * assertEquals((await parse(grammar, "x+1")).error?.expected, ["'='"]);
 * ```
 */
export async function parse(
  grammar: Source,
  input: string | Uint8Array,
  options: GrammarOptions & InterpreterOptions & Pick<ParseOptions, "start"> = {},
): Promise<Parse> {
  const { interpreter, diagnostics } = await interpret(grammar, options);
  const parsed = interpreter?.parse(input, { start: options.start }) ?? { text: "", diagnostics: [] };
  return { ...parsed, diagnostics: [...diagnostics, ...parsed.diagnostics] };
}

/**
 * Reads a grammar once, for many inputs, a trace or coverage. There is no interpreter if the grammar has errors.
 *
 * ```ts
 * import { interpret } from "@ag/cli/mod";
 * import { assertEquals } from "@std/assert";
 *
 * const { interpreter } = await interpret(`answer $ -> "yes" | "no" | "maybe"`);
 * for (const input of ["yes", "no"]) interpreter?.parse(input);
 * assertEquals(interpreter?.coverage().unused.map(({ rule }) => rule), [`answer -> "maybe"`]);
 * ```
 */
export async function interpret(
  grammar: Source,
  options: GrammarOptions & InterpreterOptions = {},
): Promise<Diagnosed & { readonly interpreter?: Interpreter }> {
  const { automaton, diagnostics } = await read(grammar, options);
  return { diagnostics, interpreter: automaton && createInterpreter(automaton, options) };
}

/**
 * Makes random inputs that the parser accepts, as `ag sample` does. There are none if the grammar has errors.
 *
 * ```ts
 * import { sample } from "@ag/cli/mod";
 * import { assertEquals } from "@std/assert";
 *
 * const { sentences } = await sample(`answer $ -> "yes" | "no"`, { count: 2 });
 * assertEquals(sentences.sort(), ["no", "yes"]);
 * ```
 */
export async function sample(
  grammar: Source,
  options: GrammarOptions & SampleOptions = {},
): Promise<Diagnosed & { readonly sentences: Sentence[] }> {
  const { automaton, diagnostics } = await read(grammar, options);
  return { diagnostics, sentences: automaton ? [...sampleSentences(automaton, options)] : [] };
}

/**
 * Makes the self-contained web page of `ag report`. There is none if the grammar has errors.
 *
 * ```ts
 * import { report } from "@ag/cli/mod";
 * import { assertMatch } from "@std/assert";
 *
 * const { html = "" } = await report(`answer $ -> "yes" | "no"`, { file: "answer.syn" });
 * assertMatch(html, /<title>answer/);
 * ```
 */
export async function report(
  grammar: Source,
  options: GrammarOptions = {},
): Promise<Diagnosed & { readonly html?: string }> {
  const loaded = await read(grammar, options);
  const { automaton, diagnostics } = loaded;
  if (automaton === undefined) return { diagnostics };
  return { diagnostics, html: renderReport(automaton, loaded) };
}

/**
 * Lays out a diagnostic as the command line does. The source line is shown for each file that is among `sources`.
 *
 * ```ts
 * import { check, formatDiagnostic } from "@ag/cli/mod";
 * import { assertMatch } from "@std/assert";
 *
 * const grammar = `word $ -> "open`;
 * const { diagnostics: [first] } = await check(grammar, { file: "word.syn" });
 * assertMatch(formatDiagnostic(first!, { "word.syn": grammar }), /^word.syn:1:11: error: .*\n +1 \| word \$ -> "open\n/);
 * ```
 */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  sources: Readonly<Record<string, string | Uint8Array>> = {},
  { color = false }: { readonly color?: boolean } = {},
): string {
  const textOf = (file: string): string | undefined => {
    const source = Object.hasOwn(sources, file) ? sources[file] : undefined;
    return typeof source === "string" ? normalizeText(source) : source && decode(source).text;
  };
  const place = (span: Span): Span => byLineAndColumn(span, textOf(span.file) ?? "");
  const notes = diagnostic.notes.map((note) => ({ ...note, span: note.span && place(note.span) }));
  return layOut({ ...diagnostic, span: place(diagnostic.span), notes }, { textOf, color });
}

/** The offsets in an input count its carriage returns and those in a grammar do not, but lines and columns agree. */
function byLineAndColumn(span: Span, text: string): Span {
  let start = 0;
  for (let line = 1; line < span.line; line++) start = text.indexOf("\n", start) + 1 || text.length;
  for (let column = 1; column < span.column; column++) start += (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
  return { ...span, start, end: start + span.end - span.start };
}

function read(grammar: Source, { file, target, set, readInclude }: GrammarOptions): Loaded | Promise<Loaded> {
  if (typeof grammar === "string" || grammar instanceof Uint8Array) {
    return load(grammar, { file, target, set, readInclude });
  }
  return loadStream(grammar, { file, target, set, readInclude });
}
