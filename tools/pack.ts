/**
 * Writes the npm package into the folder that its argument names, or dist. `deno pack` would not do: its tarball has no
 * command, and depends on JSR's packages, which npm cannot find. Here the library and the command line are each bundled.
 */
import { copySync } from "@std/fs/copy";
import { walkSync } from "@std/fs/walk";
import { join } from "@std/path/join";
import { resolve } from "@std/path/resolve";
import configuration from "../deno.json" with { type: "json" };
import { bundle, fail, installedArguments, LONG_COMMANDS, ROOT, runDeno } from "./run_deno.ts";

/** Exact, since tools/npm/launch.ts asks a module inside npm's `deno` for the binary. */
const DENO_VERSION = "2.9.6";

function manifest(): object {
  const { name, version, license } = configuration;
  const library = { types: "./mod.d.ts", default: "./mod.js" };
  // npm takes a package from a workflow only if it names that workflow's repository.
  const repository = Deno.env.get("GITHUB_REPOSITORY");
  return {
    name,
    version,
    description: "An LALR(1) parser generator: AnaGram syntax files in, parsers in C, TypeScript or JavaScript out",
    license,
    repository: repository && `github:${repository}`,
    type: "module",
    types: library.types,
    exports: { ".": library, "./mod": library, "./package.json": "./package.json" },
    bin: { ag: "bin/ag.js" },
    engines: { node: ">=20" },
    // Optional, so that the library installs where Deno does not run.
    optionalDependencies: { deno: DENO_VERSION },
  };
}

function deno(...args: readonly string[]): void {
  const { success, log } = runDeno(args);
  if (!success) fail(log);
}

function writeLibrary(folder: string): void {
  // `deno bundle --declaration` joins declarations into one file that does not compile.
  deno("transpile", "--quiet", "--declaration", "--outdir", folder, "mod.ts");
  for (const { path } of [...walkSync(folder, { exts: [".js"] })]) Deno.removeSync(path);
  deno("bundle", "--quiet", "--output", join(folder, "mod.js"), "mod.ts");
}

function writeCommand(bin: string): void {
  bundle(join(bin, "cli.js"));
  deno("bundle", "--quiet", "--output", join(bin, "launch.js"), "tools/npm/launch.ts");
  const script = `#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { launch } from "./launch.js";

const flags = ${JSON.stringify(LONG_COMMANDS)}.includes(process.argv[2])
  ? ${JSON.stringify(installedArguments("parse"))}
  : ${JSON.stringify(installedArguments("build"))};
launch([...flags, fileURLToPath(new URL("cli.js", import.meta.url))]);
`;
  Deno.writeTextFileSync(join(bin, "ag.js"), script, { mode: 0o755 });
}

function archive(folder: string, destination: string): string {
  Deno.mkdirSync(destination, { recursive: true });
  const args = ["pack", "--loglevel=error", "--pack-destination", destination];
  const { success, stdout } = new Deno.Command("npm", { args, cwd: folder, stderr: "inherit" }).outputSync();
  if (!success) fail("npm could not write the tarball");
  return join(destination, new TextDecoder().decode(stdout).trim());
}

// A task runs in the checkout, but a relative path is meant from where the user stood.
const destination = resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0] ?? join(ROOT, "dist"));
const staging = Deno.makeTempDirSync({ prefix: "ag_pack_" });
addEventListener("unload", () => Deno.removeSync(staging, { recursive: true }));
writeLibrary(staging);
writeCommand(join(staging, "bin"));
for (const file of ["README.md", "LICENSE"]) copySync(join(ROOT, file), join(staging, file));
Deno.writeTextFileSync(join(staging, "package.json"), JSON.stringify(manifest(), null, 2) + "\n");
console.log(archive(staging, destination));
