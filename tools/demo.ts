/** Builds the calculator example for each target and runs it, on the arguments if there are any. */
import { join } from "@std/path/join";
import { toFileUrl } from "@std/path/to-file-url";
import { fail, PERMISSIONS, ROOT, runDeno } from "./run_deno.ts";

const FOLDER = "dist/demo";
const expressions = Deno.args.length > 0 ? Deno.args : ["2 * (3 + 4)", "-2 ^ 10 / 8", "1 + * 2"];

function build(example: string, output: string): string {
  const args = ["build", `examples/calculator/${example}`, "-o", `${FOLDER}/${output}`];
  console.log(`$ ag ${args.join(" ")}`);
  const { success, log } = runDeno(["run", ...PERMISSIONS, "cli.ts", ...args]);
  return success ? join(ROOT, FOLDER, output) : fail(log);
}

async function runTypeScript(): Promise<void> {
  const module = toFileUrl(build("calculator_ts.syn", "calculator.ts"));
  const { parse, ParseError } = await import(module.href) as {
    parse(input: string): number;
    ParseError: new () => SyntaxError;
  };
  for (const expression of expressions) {
    try {
      console.log(`parse(${JSON.stringify(expression)}) = ${parse(expression)}`);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      console.log(`parse(${JSON.stringify(expression)}) throws: ${error.message}`);
    }
  }
}

async function runC(): Promise<void> {
  build("calculator_c.syn", "calculator.c");
  const program = `${FOLDER}/calculator`;
  const args = [`${program}.c`, "-lm", "-o", program];
  console.log(`$ cc ${args.join(" ")}`);
  try {
    if (!new Deno.Command("cc", { args, cwd: ROOT, stderr: "inherit" }).outputSync().success) fail("cc failed");
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    return console.log("There is no C compiler here, so the C parser is not run.");
  }
  for (const expression of expressions) {
    console.log(`$ echo '${expression}' | ${program}`);
    const child = new Deno.Command(join(ROOT, program), { stdin: "piped" }).spawn();
    await new Blob([`${expression}\n`]).stream().pipeTo(child.stdin);
    await child.status;
  }
}

await runTypeScript();
console.log();
await runC();
