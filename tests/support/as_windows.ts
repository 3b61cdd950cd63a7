/**
 * Preloaded into ag to make it believe that it runs on Windows. Drive `C:` is the folder C of the real working folder,
 * and ag's working folder is `C:\work`. This tries ag's handling of paths, not Windows itself.
 */
import { win32 } from "node:path";
import process from "node:process";

const root = Deno.cwd();
const replace = (name, value) => Object.defineProperty(Deno, name, { value });
const real = (path) => `${root}/${win32.resolve("C:\\work", path).replace(":", "").replaceAll("\\", "/")}`;

replace("build", { ...Deno.build, os: "windows" });
replace("cwd", () => "C:\\work");
// @std/path asks `process` before it asks `Deno`.
Object.defineProperties(process, { platform: { value: "win32" }, cwd: { value: Deno.cwd } });
for (const name of ["statSync", "lstatSync", "openSync", "readDirSync", "mkdirSync", "writeFileSync", "removeSync"]) {
  const original = Deno[name];
  replace(name, (path, ...rest) => original(real(path), ...rest));
}
const { statSync, realPathSync, renameSync, addSignalListener } = Deno;
// NTFS keeps a sequence number in the top 16 bits of a file's id, so neighbouring ids round to the same double.
replace("statSync", (path) => ({ ...statSync(path), ino: 2 ** 60 }));
replace(
  "realPathSync",
  (path) => realPathSync(real(path)).slice(root.length + 1).replace("/", ":/").replaceAll("/", "\\"),
);
replace("renameSync", (from, to) => renameSync(real(from), real(to)));
replace("addSignalListener", (signal, listener) => {
  if (signal !== "SIGINT") throw new TypeError(`Windows has no ${signal}`);
  addSignalListener(signal, listener);
});
