/** The text of the small functions that make values. */

const HELPERS: Readonly<Record<string, string>> = {
  // In both conversions, a value of the other type comes from a scanner, and stays as it is.
  agCharacter: `
function agCharacter(value: unknown): unknown {
  return typeof value !== "number" ? value : value < 0 ? "" : String.fromCodePoint(value);
}
`,
  agCode: `
function agCode(value: unknown): unknown {
  return typeof value === "string" ? value.codePointAt(0) ?? -1 : value;
}
`,
  agExtend: `
function agExtend(list: unknown[], items: readonly unknown[]): unknown[] {
  for (let index = 0; index < items.length; index++) list.push(items[index]);
  return list;
}
`,
  agListWithRoom: `
/** Keeps only the first of four items. Most lists stay short, and V8 would grow a full one to 17 places or more. */
function agListWithRoom(list: unknown[]): unknown[] {
  list.pop();
  list.pop();
  list.pop();
  return list;
}
`,
};

/** Those that the engine's text calls. */
export function helpersText(engine: string): string {
  return Object.entries(HELPERS).map(([name, text]) => engine.includes(`${name}(`) ? text : "").join("");
}
