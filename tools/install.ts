/**
 * Installs an `ag` command that does not depend on this checkout. `deno install` would not do: its script runs the
 * sources where they lie, with whatever `deno` is on PATH, and here the only Deno may be the one in `.cache`.
 * The layout is that of `deno install`, so `deno uninstall --global ag` removes it.
 */
import { basename } from "@std/path/basename";
import { DELIMITER, SEPARATOR } from "@std/path/constants";
import { join } from "@std/path/join";
import { resolve } from "@std/path/resolve";
import { bundleInChunks, fail, installedArguments, LONG_COMMANDS, ROOT } from "./run_deno.ts";

const WINDOWS = Deno.build.os === "windows";

function binFolder(): string {
  const home = Deno.env.get(WINDOWS ? "USERPROFILE" : "HOME");
  const root = Deno.env.get("DENO_INSTALL_ROOT") || (home ? join(home, ".deno") : fail("set DENO_INSTALL_ROOT"));
  // A task runs in the checkout, but a relative path is meant from where the user stood.
  const absolute = resolve(Deno.env.get("INIT_CWD") ?? ".", root);
  return basename(absolute) === "bin" ? absolute : join(absolute, "bin");
}

/** By rename, so that an ag that is running, or a failure, leaves a whole file. */
function replace(path: string, write: (temporary: string) => void): void {
  write(`${path}.new`);
  Deno.renameSync(`${path}.new`, path);
}

/** A Deno that outlasts the checkout: the user's own, else a copy in `folder`. */
function lastingDeno(folder: string): string {
  const running = Deno.realPathSync(Deno.execPath());
  // The user's own goes by name, since a package manager moves the file with each upgrade.
  if (!running.startsWith(Deno.realPathSync(ROOT) + SEPARATOR) && isOnPath(running)) return "deno";
  const copy = join(folder, WINDOWS ? "deno.exe" : "deno");
  replace(copy, (temporary) => Deno.copyFileSync(running, temporary));
  return copy;
}

function searchPath(): string[] {
  return (Deno.env.get("PATH") ?? "").split(DELIMITER).filter((folder) => folder !== "");
}

function isOnPath(program: string): boolean {
  return searchPath().some((folder) => {
    try {
      return Deno.realPathSync(join(folder, basename(program))) === program;
    } catch {
      return false;
    }
  });
}

function install(bin: string): void {
  const folder = join(bin, ".ag");
  Deno.mkdirSync(folder, { recursive: true });
  const build = `chunks-${Date.now()}`;
  const chunks = bundleInChunks(join(folder, build));
  const deno = lastingDeno(folder);
  const lines = (quote: (word: string) => string): string[] =>
    ["parse", "build"].map((command) => [deno, ...installedArguments(command), chunks].map(quote).join(" "));

  const [long, other] = lines((word) => `'${word.replaceAll("'", `'\\''`)}'`);
  const script = `#!/bin/sh\ncase $1 in ${LONG_COMMANDS.join(" | ")}) exec ${long} "$@" ;; esac\nexec ${other} "$@"\n`;
  replace(join(bin, "ag"), (temporary) => Deno.writeTextFileSync(temporary, script, { mode: 0o755 }));
  if (WINDOWS) {
    const [long, other] = lines((word) => `"${word.replaceAll("%", "%%")}"`);
    const tests = LONG_COMMANDS.map((command) => `@if "%~1"=="${command}" goto long\r\n`).join("");
    const script = `${tests}@${other} %*\r\n@exit /b\r\n:long\r\n@${long} %*\r\n`;
    replace(join(bin, "ag.cmd"), (temporary) => Deno.writeTextFileSync(temporary, script));
  }
  for (const { name } of [...Deno.readDirSync(folder)]) {
    if (name.startsWith("chunks-") && name !== build) Deno.removeSync(join(folder, name), { recursive: true });
  }
}

const bin = binFolder();
try {
  install(bin);
} catch (error) {
  fail(`cannot install into ${bin}: ${(error as Error).message}`);
}
console.log(`Installed ${join(bin, "ag")}`);
if (!searchPath().some((folder) => resolve(folder) === bin)) console.log(`Add ${bin} to PATH to run it as "ag".`);
