/** Fuzzes the C that is generated for an example, with libFuzzer under AddressSanitizer and UBSan. */
import { walkSync } from "@std/fs/walk";
import { join } from "@std/path/join";
import { generate, type OutputFile, sample } from "../../mod.ts";
import { ROOT } from "../run_deno.ts";
import { targetOf, withoutCode } from "./corpus.ts";

export interface NativeOutcome {
  readonly runs: number;
  /** What libFuzzer or the compiler said, if there is a fault. The input that shows it is in the folder. */
  readonly fault?: string;
}

/** Connects a parser to harness.c. */
const HOOKS = `{
int next_code(void);
void note(const char *text, int line, int column);
#define GET_INPUT (PCB.input_code = next_code())
#define SYNTAX_ERROR note(PCB.error_message, PCB.line, PCB.column)
}`;

/** The settings of the three parsers in harness.c. */
const PARSERS = {
  pointed: ["pointer input", "pointer limit"],
  reading: ["~pointer input"],
  driven: ["~pointer input", "event driven", "traditional engine"],
};
const LONGEST_INPUT = 2000;
const COMPILE = ["-g", "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all"];

export function examplePaths(): string[] {
  return [...walkSync(join(ROOT, "examples"), { exts: [".syn"] })].map(({ path }): string => path).sort();
}

/** `flags` are libFuzzer's own, and say how long it runs. */
export async function fuzzNative(source: string, folder: string, flags: readonly string[]): Promise<NativeOutcome> {
  const isC = targetOf(source) === "c";
  const bare = withoutCode(source, "c");
  const common = ["growable stack", ...isC ? [] : ["unicode"]];
  const files = isC ? await build(source, "example", []) : [];
  for (const [name, set] of Object.entries(PARSERS)) {
    files.push(...await build(`${bare}\n${HOOKS}`, name, [`parser name = ${name}`, ...common, ...set]));
  }
  Deno.mkdirSync(join(folder, "corpus"), { recursive: true });
  for (const { name, bytes } of files) Deno.writeFileSync(join(folder, name), bytes);
  for (const [index, sentence] of (await sample(source)).sentences.entries()) {
    const bytes = typeof sentence === "string" ? new TextEncoder().encode(sentence) : sentence;
    Deno.writeFileSync(join(folder, "corpus", `sample_${index}`), bytes);
  }

  const macros = [
    `-DLONGEST_INPUT=${LONGEST_INPUT}`,
    `-DEOF_CODE=${/^eof = (-?\d+)$/m.exec(source)![1]}`,
    ...isC ? ["-DHAS_MAIN", "-Dmain=example_main"] : [],
  ];
  const sources = [
    join(import.meta.dirname!, "harness.c"),
    ...files.filter(({ role }) => role === "parser").map(({ name }) => name),
  ];
  const compiled = await execute("clang", [...COMPILE, ...macros, "-I.", ...sources, "-lm", "-o", "fuzzer"], folder);
  if (!compiled.success) return { runs: 0, fault: compiled.log };
  const limits = ["-timeout=10", `-max_len=${LONGEST_INPUT}`, "-close_fd_mask=3", "-print_final_stats=1"];
  const { success, log } = await execute(join(folder, "fuzzer"), [...limits, ...flags, "corpus"], folder);
  const runs = Number(/number_of_executed_units: (\d+)/.exec(log)?.[1] ?? 0);
  return success ? { runs } : { runs, fault: log.replace(/^(#\d+\t|INFO: |stat::).*\n/gm, "") };
}

async function build(source: string, name: string, set: readonly string[]): Promise<OutputFile[]> {
  const { files, diagnostics } = await generate(source, { file: `${name}.syn`, target: "c", set });
  if (files.length === 0) {
    throw new Error(diagnostics.map(({ span, message }) => `${span.line}: ${message}`).join("\n"));
  }
  return files;
}

async function execute(program: string, args: string[], cwd: string): Promise<{ success: boolean; log: string }> {
  const { success, stderr } = await new Deno.Command(program, { args, cwd }).output();
  return { success, log: new TextDecoder().decode(stderr) };
}
