/**
 * Preloaded into ag to make it believe that it runs on Windows. Drive `C:` is the folder C of the real working folder,
 * and ag's working folder is `C:\work`. This tries ag's handling of paths, not Windows itself.
 */
import { win32 } from "node:path";

const root = Deno.cwd();
const replace = (name, value) => Object.defineProperty(Deno, name, { value });
const real = (path) => `${root}/${win32.resolve("C:\\work", path).replace(":", "").replaceAll("\\", "/")}`;

replace("build", { ...Deno.build, os: "windows" });
replace("cwd", () => "C:\\work");
for (const name of ["stat", "statSync", "lstatSync", "openSync", "readDirSync", "mkdirSync", "writeFileSync"]) {
  const original = Deno[name];
  replace(name, (path, ...rest) => original(real(path), ...rest));
}
const { renameSync, addSignalListener } = Deno;
replace("renameSync", (from, to) => renameSync(real(from), real(to)));
replace("addSignalListener", (signal, listener) => {
  if (signal !== "SIGINT") throw new TypeError(`Windows has no ${signal}`);
  addSignalListener(signal, listener);
});
