/** Running the ag command in a temporary folder. */
import { walkSync } from "@std/fs/walk";
import { dirname, join, relative } from "@std/path";
import { inTemporaryFolder, run } from "./programs.ts";

export const ROOT = join(import.meta.dirname, "..", "..");

/** The arguments to Deno that start ag, with no more permission than it is documented to need. */
export function denoArguments(permissions = ["--allow-read", "--allow-write"]) {
  // Without --quiet, a cold cache puts a line on standard error for each file that it gets from JSR.
  return ["run", "--quiet", ...permissions, "--config", join(ROOT, "deno.json"), join(ROOT, "cli.ts")];
}

/** Sums such as `1+2`, for either target, with no warning. */
export const SUM = `eof = -1 + 0
sum $ -> terms, eof
terms -> number | terms, '+', number
number -> '0-9'...
[ lexeme { number } ]
`;

/** One conflict: `1+1+1` has two trees. */
export const AMBIGUOUS = `eof = -1 + 0
sum $ -> terms, eof
terms -> '1' | terms, '+', terms
`;

export const BROKEN = "sum $ -> 'a', \"b\n";

/** A test in a fresh folder that holds `files`, given as paths with their text or bytes. */
export function testInFolder(name, files, work, options = {}) {
  Deno.test(name, options, (test) =>
    inTemporaryFolder((folder) => {
      const path = (name) => join(folder, name);
      const write = (name, content) => {
        Deno.mkdirSync(dirname(path(name)), { recursive: true });
        Deno.writeFileSync(path(name), typeof content === "string" ? new TextEncoder().encode(content) : content);
      };
      for (const [name, content] of Object.entries(files)) write(name, content);
      return work({
        folder,
        path,
        write,
        read: (name) => Deno.readTextFileSync(path(name)),
        list: () =>
          [...walkSync(folder, { includeDirs: false })]
            .map((entry) => relative(folder, entry.path).replaceAll("\\", "/")).sort(),
        ag: (...args) => run(Deno.execPath(), [...denoArguments(), ...args], { cwd: folder }),
        pipeToAg: (input, ...args) => run(Deno.execPath(), [...denoArguments(), ...args], { cwd: folder, input }),
      }, test);
    }));
}

export function startAg(folder, args) {
  return startProgram(Deno.execPath(), [...denoArguments(), ...args], folder);
}

/** Leaves a program running. `waitFor` reads on until the output since the last wait holds the text. */
export function startProgram(program, args, folder) {
  const child = new Deno.Command(program, {
    args,
    cwd: folder,
    env: { NO_COLOR: "1" },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // Only a hang gets this far; the kill closes the pipes, which fails whatever waits on them.
  const timer = setTimeout(() => child.kill("SIGKILL"), 120_000);
  const status = child.status.finally(() => clearTimeout(timer));
  const streams = Object.fromEntries(["stdout", "stderr"].map((name) => [
    name,
    { reader: child[name].pipeThrough(new TextDecoderStream()).getReader(), unread: "" },
  ]));
  return {
    async waitFor(name, text) {
      const stream = streams[name];
      while (!stream.unread.includes(text)) {
        const { value, done } = await stream.reader.read();
        if (done) throw new Error(`ag ended without printing "${text}", after: ${stream.unread}`);
        stream.unread += value;
      }
      stream.unread = stream.unread.slice(stream.unread.indexOf(text) + text.length);
    },
    signal: (signal) => child.kill(signal),
    closeOutput: () => streams.stdout.reader.cancel(),
    /** The exit status, and what standard error got after the last wait. */
    async end() {
      for (const stream of Object.values(streams)) {
        for (let next; !(next = await stream.reader.read()).done;) stream.unread += next.value;
      }
      return { code: (await status).code, stderr: streams.stderr.unread };
    },
  };
}
