/** The front half of ag: from the bytes of a syntax file to its automaton. That is built only if nothing is wrong. */
import { type Diagnostic, hasErrors } from "./diagnostic.ts";
import { buildGrammar } from "./grammar/build.ts";
import { configure } from "./grammar/configure.ts";
import { compareSpans } from "./grammar/files.ts";
import type { Grammar } from "./grammar/grammar.ts";
import type { Automaton } from "./lalr/automaton.ts";
import { buildAutomaton } from "./lalr/build.ts";
import { type IncludeOptions, Includes } from "./syntax/include.ts";
import { readConfiguration, SyntaxReader } from "./syntax/read.ts";
import type { Statement, SyntaxFile, Target } from "./syntax/statement.ts";

export interface AnalyzeOptions extends IncludeOptions {
  /** The name for messages, and for `#` in settings. */
  readonly file?: string;
  /** Overrides the `target` setting. */
  readonly target?: Target;
  /** Configuration that comes before the file, in order: the contents of `AnaGram.cfg` files. */
  readonly defaults?: readonly { readonly file: string; readonly source: string | Uint8Array }[];
  /** Lines of configuration that come after the file. */
  readonly set?: readonly string[];
}

export interface Analysis {
  readonly statements: readonly Statement[];
  /** Conflicts and keyword anomalies are not among them: explaining those is a phase of its own. */
  readonly diagnostics: Diagnostic[];
  /** Absent if there are errors. */
  readonly automaton?: Automaton;
}

/** A syntax file whose names have been looked up. That is quick, as no automaton is built. */
export interface ResolvedFile {
  /** All that could be read: of the defaults, the syntax file and what it includes, and the lines that come last. */
  readonly statements: readonly Statement[];
  /** The included files that were asked for, even in vain. */
  readonly included: readonly string[];
  readonly diagnostics: Diagnostic[];
  /** Absent if there are errors. */
  readonly grammar?: Grammar;
}

export function resolve(source: string | Uint8Array, options: AnalyzeOptions = {}): ResolvedFile {
  const { reader, finish } = begin(options);
  reader.push(source);
  return finish();
}

export function analyze(source: string | Uint8Array, options: AnalyzeOptions = {}): Analysis {
  return withAutomaton(resolve(source, options));
}

export async function analyzeStream(
  chunks: AsyncIterable<string | Uint8Array>,
  options: AnalyzeOptions = {},
): Promise<Analysis> {
  const { reader, finish } = begin(options);
  for await (const chunk of chunks) reader.push(chunk);
  return withAutomaton(finish());
}

function withAutomaton({ statements, grammar, diagnostics }: ResolvedFile): Analysis {
  if (!grammar) return { statements, diagnostics };
  const built = buildAutomaton(grammar);
  return {
    statements,
    automaton: built.automaton,
    diagnostics: sorted([...diagnostics, ...built.diagnostics], grammar),
  };
}

function sorted(diagnostics: Diagnostic[], files: Pick<Grammar, "file" | "includes">): Diagnostic[] {
  const compare = compareSpans(files);
  return diagnostics.sort((left, right) => compare(left.span, right.span));
}

function begin(options: AnalyzeOptions): { reader: SyntaxReader; finish: () => ResolvedFile } {
  const { file = "grammar.syn", defaults = [], set = [] } = options;
  const before = defaults.map((configuration) => readConfiguration(configuration.source, configuration.file));
  const after = set.map((line) => readConfiguration(line, "--set"));
  // The reader must know the language of the code, and whether comments nest, before it meets either.
  const initial = configure(before.flatMap((part) => part.statements));
  const final = configure(after.flatMap((part) => part.statements));
  const target = options.target ?? (final.places.has("target") ? final.target : undefined);
  const nestComments = (final.places.has("nestComments") ? final : initial).settings.nestComments;
  const included = new Includes(file, options);
  const reader = new SyntaxReader({ file, target, defaultTarget: initial.target, nestComments, includes: included });

  const finish = (): ResolvedFile => {
    const main = reader.end();
    const parts: SyntaxFile[] = [...before, main, ...after];
    const statements = parts.flatMap((part) => part.statements);
    const gaps = parts.flatMap((part) => part.gaps);
    const { encoding, diagnostics: mixed } = included.commonEncoding(main);
    const includes = included.paths;
    const built = buildGrammar({ file, includes, encoding, statements, gaps, target });
    const diagnostics = [...parts.flatMap((part) => part.diagnostics), ...mixed, ...built.diagnostics];
    return {
      statements,
      included: [...includes.keys()],
      diagnostics: sorted(diagnostics, { file, includes }),
      grammar: hasErrors(diagnostics) ? undefined : built.grammar,
    };
  };
  return { reader, finish };
}
