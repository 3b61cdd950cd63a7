/** Paths as text. The library has no file system to ask, and must give the same names on every system. */

const ROOT = /^(?:[A-Za-z]:[/\\]?|[/\\]{1,2}|[a-z][-+.a-z0-9]+:\/\/[^/]*\/)/;

/** The file of default settings comes from Windows, where the case of a name does not matter. */
export const DEFAULTS_NAMES: readonly string[] = ["AnaGram.cfg", "anagram.cfg", "ANAGRAM.CFG", "Anagram.cfg"];

/** The path that `path` is when it is read from the folder of `file`. Its separators are slashes. */
export function besideFile(file: string, path: string): string {
  const folder = file.slice(0, Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
  return normalizePath(ROOT.test(path) ? path : folder + path);
}

/** With slashes, and without the steps `.` and `name/..`. */
export function normalizePath(path: string): string {
  const root = ROOT.exec(path)?.[0] ?? "";
  const steps: string[] = [];
  for (const step of path.slice(root.length).split(/[/\\]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return root.replaceAll("\\", "/") + steps.join("/");
}
