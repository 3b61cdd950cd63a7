/** The pages of the manual that list what the source defines must list all of it, and nothing else. */
import { assertEquals } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { LIMITS } from "../../lib/limits.ts";
import { settingsPage } from "../../tools/settings_page.ts";

const page = (name) => Deno.readTextFileSync(new URL(`../../docs/${name}.md`, import.meta.url));

/** A code is the first argument of something that reports, or the field `code` of a record. */
const CODE =
  /(?:\b(?:error|warning|advice|warn|report|fail|refuse|LimitExceeded)\(\s*|\bcode: )"([a-z]+(?:-[a-z]+)*)"/g;

Deno.test("settings.md is current; `tools/deno task settings` writes it", () => {
  assertEquals(page("settings"), settingsPage());
});

Deno.test("diagnostics.md has one row for each code that the source reports", () => {
  const files = [...walkSync(new URL("../../lib", import.meta.url), { includeDirs: false })];
  const reported = files.flatMap(({ path }) => [...Deno.readTextFileSync(path).matchAll(CODE)].map(([, code]) => code));
  const listed = [...page("diagnostics").matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code);
  assertEquals(listed.sort(), [...new Set(reported)].sort());
});

Deno.test("limits.md gives every limit, in order", () => {
  const [, table] = page("limits").split(/^## /m);
  const figures = [...table.matchAll(/\| ([\d,]+) +\|/g)].map(([, figure]) => Number(figure.replaceAll(",", "")));
  assertEquals(figures, Object.values(LIMITS));
});
