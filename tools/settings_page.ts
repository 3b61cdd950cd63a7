/** Writes docs/settings.md from the table of settings. The layout is that of `deno fmt`, so formatting changes nothing. */
import { type SettingEntry, SETTINGS } from "../lib/grammar/settings.ts";

const INTRODUCTION = `# Settings

<!-- Written by \`tools/deno task settings\` from lib/grammar/settings.ts. -->

A setting is one line of a [configuration section](notation.md#settings), of \`AnaGram.cfg\`, or of \`--set\`. Case does not
matter in its name, and the last value counts. A target ignores the settings of another, except that \`syntax tree\` and
\`repair errors\` are errors for C. \`ag show FILE settings\` lists the values that apply to a file.
`;

const SECTIONS: readonly (readonly [SettingEntry["target"], string])[] = [
  ["both", "All targets"],
  ["typescript", "TypeScript and JavaScript"],
  ["c", "C"],
  ["none", "Accepted without effect"],
];

export function settingsPage(): string {
  const entries: SettingEntry[] = Object.values(SETTINGS);
  const sections = SECTIONS.map(([target, title]) => {
    const rows = entries.filter((entry) => entry.target === target).map(rowOf);
    return `## ${title}\n\n${table([["Setting", "Kind", "Default", "Meaning"], ...rows])}`;
  });
  return [INTRODUCTION, ...sections].join("\n");
}

function rowOf(entry: SettingEntry): string[] {
  const kind = entry.range ? entry.range.map((end) => end.toLocaleString("en-US")).join(" to ") : entry.kind;
  return [`\`${entry.name}\``, kind, defaultOf(entry), entry.description];
}

function defaultOf({ kind, default: value }: SettingEntry): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  if (value === "" || value === -1) return "none";
  if (typeof value === "number") return value.toLocaleString("en-US");
  return kind === "string" ? `\`"${value}"\`` : `\`${value}\``;
}

function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const ruled = rows.toSpliced(1, 0, widths.map((width) => "-".repeat(width)));
  return ruled.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |\n`).join("");
}

if (import.meta.main) Deno.writeTextFileSync(new URL("../docs/settings.md", import.meta.url), settingsPage());
