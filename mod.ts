/**
 * ag as a library: LALR(1) parsers in C, TypeScript or JavaScript from AnaGram syntax files. It works on strings, bytes
 * and streams, and touches no file, so it runs in Deno, Node, Bun and browsers.
 *
 * ```ts
 * import { generate } from "@ag/cli/mod";
 * import { assertEquals } from "@std/assert";
 *
 * const { files } = await generate(`(number) digits $ -> '0-9'... = Number($text);`, { target: "typescript" });
 * const parser = await import(`data:text/typescript,${encodeURIComponent(files[0]!.text)}`);
 * assertEquals(parser.parse("42"), 42);
 * ```
 *
 * A fault in a grammar or an input is never thrown: every result has `diagnostics`.
 *
 * @module
 */
export { check, formatDiagnostic, generate, interpret, parse, report, sample } from "./lib/library.ts";
export { formatTree } from "./lib/run/format.ts";
export { formatSyntaxTree } from "./lib/run/format_syntax_tree.ts";
export { importYacc } from "./lib/yacc/import.ts";

export type { Diagnostic, Edit, Note, Severity, Span } from "./lib/diagnostic.ts";
export type { GeneratedFile } from "./lib/emit/output.ts";
export type { OutputFile, Summary } from "./lib/generate.ts";
export type { Checked, Diagnosed, Generated, GenerateOptions, GrammarOptions, Source } from "./lib/library.ts";
export type { InputError } from "./lib/run/failure.ts";
export type { Place } from "./lib/runtime/input.ts";
export type {
  Coverage,
  Interpreter,
  InterpreterOptions,
  Parse,
  ParseOptions,
  TraceStep,
  TreeNode,
  UnusedRule,
} from "./lib/run/interpreter.ts";
export type { Sentence } from "./lib/run/sample/alphabet.ts";
export type { SampleOptions } from "./lib/run/sample/sentences.ts";
export type { SyntaxNode, SyntaxValue } from "./lib/run/syntax_tree.ts";
export type { FileSupplier } from "./lib/syntax/include.ts";
export type { Encoding, Target } from "./lib/syntax/statement.ts";
export type { Imported, ImportOptions } from "./lib/yacc/import.ts";
