/** The front half of ag: from the bytes of a syntax file to its automaton. Each phase runs only if the last succeeded. */
import { type Diagnostic, hasErrors } from "./diagnostic.ts";
import { buildGrammar } from "./grammar/build.ts";
import { configure } from "./grammar/configure.ts";
import type { Automaton } from "./lalr/automaton.ts";
import { buildAutomaton } from "./lalr/build.ts";
import { readConfiguration, SyntaxReader } from "./syntax/read.ts";
import type { SyntaxFile, Target } from "./syntax/statement.ts";

export interface AnalyzeOptions {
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
  /** Conflicts and keyword anomalies are not among them: explaining those is a phase of its own. */
  readonly diagnostics: Diagnostic[];
  /** Absent if there are errors. */
  readonly automaton?: Automaton;
}

export function analyze(source: string | Uint8Array, options: AnalyzeOptions = {}): Analysis {
  const { reader, finish } = begin(options);
  reader.push(source);
  return finish();
}

export async function analyzeStream(
  chunks: AsyncIterable<string | Uint8Array>,
  options: AnalyzeOptions = {},
): Promise<Analysis> {
  const { reader, finish } = begin(options);
  for await (const chunk of chunks) reader.push(chunk);
  return finish();
}

function begin(options: AnalyzeOptions): { reader: SyntaxReader; finish: () => Analysis } {
  const { file = "grammar.syn", defaults = [], set = [] } = options;
  const before = defaults.map((configuration) => readConfiguration(configuration.source, configuration.file));
  const after = set.map((line) => readConfiguration(line, "--set"));
  // The reader must know the language of the code, and whether comments nest, before it meets either.
  const initial = configure(before.flatMap((part) => part.statements));
  const final = configure(after.flatMap((part) => part.statements));
  const target = options.target ?? (final.places.has("target") ? final.target : undefined);
  const nestComments = (final.places.has("nestComments") ? final : initial).settings.nestComments;
  const reader = new SyntaxReader({ file, target, defaultTarget: initial.target, nestComments });

  const finish = (): Analysis => {
    const main = reader.end();
    const parts: SyntaxFile[] = [...before, main, ...after];
    const read = parts.flatMap((part) => part.diagnostics);
    if (hasErrors(read)) return { diagnostics: read };
    const statements = parts.flatMap((part) => part.statements);
    const { grammar, diagnostics } = buildGrammar({ file, encoding: main.encoding, statements, target });
    const built = grammar && buildAutomaton(grammar);
    const all = [...read, ...diagnostics, ...built?.diagnostics ?? []];
    return { automaton: built?.automaton, diagnostics: all.sort((left, right) => left.span.start - right.span.start) };
  };
  return { reader, finish };
}
