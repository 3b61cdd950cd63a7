/** A short run of the fuzzer; `tools/deno task fuzz` is the long one. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { fuzz } from "../../tools/fuzz/campaign.ts";
import { compileAll } from "../../tools/fuzz/compile.ts";
import { examplePaths, fuzzNative } from "../../tools/fuzz/native.ts";
import { inTemporaryFolder, run } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

const ignore = toolIsMissing("cc");

Deno.test("mutated grammars cause no throw and no hang, and ag's own code compiles", { ignore }, async () => {
  const { findings, imported, built, compiled } = await fuzz(1, 300);
  assertEquals(findings.map(({ mutant, fault }) => `${mutant.file}: ${fault}`), []);
  // Inputs that all failed in the reader would prove nothing about the rest.
  assert(imported > 10 && built > 60 && compiled.c > 10 && compiled.typescript > 10);
});

Deno.test("the fuzzer finds the one parser in a batch that does not compile", { ignore }, () => {
  const batches = { c: ["int a;", "int b = ;", "int c;"], typescript: ["", "export const b: number = '';", ""] };
  for (const [target, texts] of Object.entries(batches)) {
    const [first, second, third] = compileAll(texts.map((text) => [{ name: "a", role: "parser", text }]), target);
    assertEquals([first, third], ["", ""]);
    assertMatch(second, /does not compile/);
  }
});

/** Apple's Clang has no libFuzzer, and Debian's has it in another package. */
async function libFuzzerIsMissing() {
  if (Deno.env.get("CI") === "true") return false;
  if (toolIsMissing("clang")) return true;
  const args = ["-fsanitize=fuzzer", "-x", "c", "-", "-o", "/dev/null"];
  return (await run("clang", args, { input: "int LLVMFuzzerTestOneInput(void) { return 0; }" })).code !== 0;
}

const WITH_CLANG = { ignore: await libFuzzerIsMissing() };
const native = (source) => inTemporaryFolder((folder) => fuzzNative(source, folder, ["-seed=1", "-runs=5000"]));
const example = (name) => Deno.readTextFileSync(examplePaths().find((path) => path.endsWith(name)));

Deno.test("libFuzzer finds no fault in the C parsers of two examples", WITH_CLANG, async () => {
  for (const name of ["calculator_c.syn", "json.syn"]) assertEquals(await native(example(name)), { runs: 5000 }, name);
});

Deno.test("libFuzzer finds a procedure that writes out of bounds", WITH_CLANG, async () => {
  const source = "{ static int seen[9]; }\neof = -1\ndigits $ -> digit..., eof\ndigit -> '0-9':d = seen[d - '0']++;\n" +
    "{ int main(int argc, char **argv) { example(); return 0; } }\n";
  assertMatch((await native(source)).fault, /global-buffer-overflow|index 9 out of bounds/);
});
