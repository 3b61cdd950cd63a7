/** The engine and the report's page reach their users as text, which must be that of today's source. */
import { assert } from "@std/assert";
import { embeddedFiles } from "../../tools/embed.ts";

Deno.test("lib/embedded is up to date", () => {
  for (const [path, text] of Object.entries(embeddedFiles())) {
    const stored = Deno.readTextFileSync(new URL(`../../${path}`, import.meta.url));
    assert(stored === text, `${path} is stale: run tools/deno task embed`);
  }
});
