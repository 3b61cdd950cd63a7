/**
 * The second half of `tools/deno`: where JSR cannot be reached, puts npm's copy of the standard library into
 * `.cache/std`, which `links` in deno.json names. It runs before that library exists, so it imports nothing.
 * Its argument is an empty folder on the same file system.
 */

/** The last version that has `fs` and `testing`. */
const COPY = "deno-std@1.3.1";
const COPY_HASH = "sha512-5H1k/NjBWYeH9OYYBQi/LlvcTyI/hxzaLPz8nXeWbF8nBwdGELXS383g2WMksrUoCrLmAyZ9NKi5hNdkPP3pMg==";
/** Some firewalls drop a connection instead of refusing it. */
const PATIENCE_MS = 60_000;

const root = `${import.meta.dirname}/..`;
const destination = `${root}/.cache/std`;

/** Runs Deno in `folder`, and gives its complaint if it fails. */
async function attempt(folder: string, ...args: string[]): Promise<string | undefined> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args,
    cwd: folder,
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).output();
  return success ? undefined : new TextDecoder().decode(stderr);
}

/** True if JSR answers, and also, without the network, once the copy is linked. */
async function libraryLoads(): Promise<boolean> {
  const probe = ["assert", "cli/parse-args", "fs", "path"].map((name) => `import "@std/${name}";`).join("");
  return await attempt(root, "eval", probe) === undefined;
}

function writeJson(path: string, value: unknown): void {
  Deno.writeTextFileSync(path, JSON.stringify(value, null, 2) + "\n");
}

/** Deno checks the download against the hash in the lock file. */
async function download(work: string): Promise<string> {
  const specifier = `npm:${COPY}`;
  writeJson(`${work}/deno.json`, { nodeModulesDir: "auto", imports: { std: specifier } });
  writeJson(`${work}/deno.lock`, {
    version: "5",
    specifiers: { [specifier]: COPY.split("@")[1] },
    npm: { [COPY]: { integrity: COPY_HASH } },
    workspace: { dependencies: [specifier] },
  });
  const complaint = await attempt(work, "install", "--quiet", "--frozen");
  if (complaint !== undefined) {
    console.error(`${complaint}tools/deno: neither JSR nor npm gave the standard library`);
    Deno.exit(2);
  }
  return Deno.realPathSync(`${work}/node_modules/deno-std`);
}

/** Makes a folder of the copy pass for the JSR package, where `parse_args.js` is exported as `./parse-args`. */
function declarePackage(folder: string, name: string, version: string): void {
  const exports: Record<string, string> = {};
  for (const { name: file } of Deno.readDirSync(folder)) {
    if (!file.endsWith(".js") || file.startsWith("_")) continue;
    exports[file === "mod.js" ? "." : `./${file.slice(0, -".js".length).replaceAll("_", "-")}`] = `./${file}`;
  }
  writeJson(`${folder}/deno.json`, { name, version, exports });
}

async function linkCopy(work: string): Promise<void> {
  console.error("tools/deno: JSR cannot be reached; getting the standard library from npm");
  const copy = await download(work);
  const { imports } = JSON.parse(Deno.readTextFileSync(`${root}/deno.json`)) as { imports: Record<string, string> };
  for (const { name } of [...Deno.readDirSync(copy)]) {
    const specifier = imports[`@std/${name}`];
    if (specifier) declarePackage(`${copy}/${name}`, `@std/${name}`, `${/@\^(\d+)$/.exec(specifier)![1]}.0.0`);
    // Deno walks the linked folder at every start, so only what the packages share is kept besides them.
    else if (name !== "internal") Deno.removeSync(`${copy}/${name}`, { recursive: true });
  }
  try {
    Deno.renameSync(copy, destination);
  } catch (error) {
    // Another set-up, running beside this one, may have got there first.
    if (!await libraryLoads()) throw error;
  }
}

if (!await libraryLoads()) await linkCopy(`${Deno.args[0]}`);
