import { assert, assertEquals } from "@std/assert";
import { addChunk } from "../../lib/runtime/chunks.ts";
import { createInput, placeOf, sliceOf } from "../../lib/runtime/input.ts";
import { load } from "../support/typescript_modules.ts";

/** What the procedures have logged after each chunk. */
async function actsAfter(rules, chunks) {
  const { Parser } = await load(`[ state type = string[] ]\neof = -1\n${rules}\n`);
  const state = [];
  const parser = new Parser({ state });
  const seen = chunks.map((chunk) => (parser.push(chunk), state.join(" ")));
  parser.end();
  return seen;
}

Deno.test("a finished rule acts in the push that finishes it, though disregarded text may follow", async () => {
  const rules = `[ disregard ' ' + '\\n'\n disregard comment ]
comment -> "/*", ~eof?..., "*/"
g $ -> command?..., eof
command -> "ping", ';' = $state.push($text); | "ping", ";;" = $state.push("twice"); | 'q' = $state.push($text);`;
  const chunks = ["ping;\n", " /* q", " */ ping ;", " q", "ping;", ";"];
  const expected = ["ping;", "ping;", "ping;", "ping; ping ; q", "ping; ping ; q", "ping; ping ; q twice"];
  assertEquals(await actsAfter(rules, chunks), expected);
});

Deno.test("a chunk's last character waits only for a keyword that may come there", async () => {
  const rules = `g $ -> command?..., eof\ncommand -> 'a', '=' = $state.push("a"); | 'b', "=="`;
  assertEquals(await actsAfter(rules, ["a="]), ["a"]);
});

Deno.test("under look ahead, input is held just until it decides", async () => {
  const rules = `[ look ahead ]
g $ -> {one, 'a'..., 'x', ';' | other, 'a'..., 'y', ';'}..., eof
one -> 's' = $state.push("one");
other -> 's' = $state.push("other");`;
  assertEquals(await actsAfter(rules, ["sa", "aa", "y", ";sa", "x;"]), ["", "", "other", "other", "other one"]);
});

Deno.test("small chunks are joined", () => {
  const input = createInput();
  const text = "line\n".repeat(4000);
  for (const byte of new TextEncoder().encode(text)) addChunk(input, Uint8Array.of(byte), false);
  assert(input.pieces.length < 50, `${input.pieces.length} pieces`);
  assertEquals(sliceOf({ ...input, base: Infinity }, 3, 19_000), text.slice(3, 19_000));
  assertEquals(placeOf(input, 10_002), { offset: 10_002, line: 2001, column: 3 });
});
