/** Running outside programs in temporary folders. */
import { dirname, join } from "@std/path";

/** Never throws for a status other than 0, and gives up on a program after two minutes. */
export async function run(program, args, { cwd, input, env } = {}) {
  const child = new Deno.Command(program, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: input === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), 120_000);
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    // A program may rightly stop before it has read everything.
    input === undefined ? undefined : new Blob([input]).stream().pipeTo(child.stdin).catch(() => {}),
  ]);
  clearTimeout(timer);
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** The standard output of a program that must succeed. */
export async function outputOf(program, args, options) {
  const { code, stdout, stderr } = await run(program, args, options);
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} ended with status ${code}\n${stderr}${stdout}`);
  return stdout;
}

/** With KEEP set in the environment, the folder stays and its path is printed. */
export async function inTemporaryFolder(work) {
  const folder = await Deno.realPath(await Deno.makeTempDir({ prefix: "ag-test-" }));
  try {
    return await work(folder);
  } finally {
    if (Deno.env.get("KEEP")) console.log(`kept ${folder}`);
    else await Deno.remove(folder, { recursive: true });
  }
}

export function writeFiles(folder, files) {
  for (const { name, text } of files) {
    Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
    Deno.writeTextFileSync(join(folder, name), text);
  }
}

/** Like `Promise.all` over a map, with no more jobs at a time than there are cores. */
export async function mapInParallel(items, work) {
  const results = [];
  let next = 0;
  const worker = async () => {
    while (next < items.length) {
      const index = next++;
      results[index] = await work(items[index]);
    }
  };
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, worker));
  return results;
}
