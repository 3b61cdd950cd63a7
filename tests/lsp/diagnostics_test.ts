/** Diagnostics as one types, their quick fixes, and the work of the second thread. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { startWorker } from "../../lib/lsp/worker.ts";
import { check } from "../../mod.ts";
import { AMBIGUOUS } from "../support/command_line.ts";
import { editInMemory } from "../support/editor.ts";

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

Deno.test("a syntax error does not hide a misspelt name, whose suggestion is a quick fix", async () => {
  const text = "[ target = ts ]\ns $ -> numbr, other\nother -> 'a' 'b'\nnumber -> '0-9'\n";
  await using editor = await editInMemory({ "a.syn": text });
  const diagnostics = await editor.diagnostics("a.syn");
  assertEquals(codesOf(diagnostics), ["undefined-token", "missing-comma"]);
  assertEquals(editor.show({ uri: editor.uri("a.syn"), ...diagnostics[0] }), "a.syn:2 numbr");
  const [fix] = await editor.ask("codeAction", "a.syn", "s $");
  assertEquals(editor.edited(fix.edit), { "a.syn": text.replace("numbr", "number") });
  assertEquals(await editor.ask("codeAction", "a.syn", "number ->"), []);
  assertEquals(await editor.ask("codeAction", "a.syn", "numbr", { context: { only: ["refactor"] } }), []);
});

Deno.test("a conflict comes with its example and both readings, and its fix ends it, also with CRLF", async () => {
  await using editor = await editInMemory({ "a.syn": AMBIGUOUS.replaceAll("\n", "\r\n") });
  const [{ message, relatedInformation, severity }] = await editor.diagnostics("a.syn", "conflict");
  assertEquals(severity, 2);
  assertMatch(message, /first reading[^]*1\+1•\+1[^]*second reading/);
  assertEquals(relatedInformation.length, 2);
  for (const { location, message } of relatedInformation) {
    assertEquals(editor.show(location), "a.syn:3 terms, '+', terms");
    assertMatch(message, /^\w+ reading.*1\+1•\+1$/);
  }
  const [fix] = await editor.ask("codeAction", "a.syn", "terms, '+'");
  const text = editor.edited(fix.edit)["a.syn"];
  assert(!/[^\r]\n/.test(text));
  assertEquals((await check(text)).summary.conflicts, 0);
});

Deno.test("an included file is checked as a part of its grammar, with the editor's text or else the disk's", async () => {
  const files = {
    "lib/part.syn": "item -> leter\n",
    "main.syn": `[ target = ts\n include "lib/part.syn" ]\nletter = 'a'\ns $ -> item, letter\n`,
  };
  await using editor = await editInMemory(files);
  assertEquals(codesOf(await editor.diagnostics("lib/part.syn")), ["undefined-token"]);
  editor.change("lib/part.syn", "item -> letter\n");
  assertEquals(await editor.diagnostics("lib/part.syn"), []);
  files["main.syn"] = files["main.syn"].replace("-> item", "-> item, oops");
  editor.notify("workspace/didChangeWatchedFiles", { changes: [] });
  await editor.diagnostics("main.syn", "undefined-token");
  editor.notify("textDocument/didClose", { textDocument: { uri: editor.uri("lib/part.syn") } });
  assertEquals(await editor.diagnostics("main.syn"), []);
});

Deno.test("a missing file and a cycle are errors at the include", async () => {
  const files = { "a.syn": `[ include "b.syn" ]\ns $ -> 'a'\n` };
  await using editor = await editInMemory(files);
  assertEquals(codesOf(await editor.diagnostics("a.syn")), ["missing-include"]);
  editor.open("b.syn", `[ include "../work/a.syn" ]\n`);
  assertEquals(codesOf(await editor.diagnostics("b.syn")), ["include-cycle"]);
});

Deno.test("a file is read as a build would read it: with AnaGram.cfg, the flags and its encoding", async () => {
  const text = "s -> 'é', t\nt -> 'a'\n";
  const files = {
    "empty.syn": "",
    "a.syn": Uint8Array.from(text, (unit) => unit.charCodeAt(0)),
    "anagram.cfg": "grammar token = s\n",
  };
  await using editor = await editInMemory(files, { overrides: { set: ["no such thing"] } });
  editor.open("a.syn", text);
  const diagnostics = await editor.diagnostics("a.syn");
  assertEquals(diagnostics.map(({ message }) => message), ["--set: there is no setting 'no such thing'"]);
});

Deno.test("while the worker is busy, requests are answered and names checked; its stale work is dropped", async () => {
  const jobs = new TransformStream({}, {}, { highWaterMark: Infinity });
  const [sent, taken] = [jobs.writable.getWriter(), jobs.readable.getReader()];
  const nextJob = async () => (await taken.read()).value;
  let reply;
  const spawn = (onOutcome) => {
    reply = onOutcome;
    queueMicrotask(() => reply({}));
    return (job) => sent.write(job);
  };
  await using editor = await editInMemory({ "a.syn": AMBIGUOUS }, { spawn });
  assertEquals((await nextJob()).files.get("a.syn"), AMBIGUOUS);
  assertEquals((await editor.ask("definition", "a.syn", "terms")).length, 1);

  editor.change("a.syn", `${AMBIGUOUS}first -> 'x'\n`);
  editor.change("a.syn", `${AMBIGUOUS}second -> 'x'\n`);
  await editor.diagnostics("a.syn", "unused-token");
  assertEquals(await nextJob(), "drop");
  reply(await check(AMBIGUOUS, { file: "a.syn" }));
  assertMatch((await nextJob()).files.get("a.syn"), /second/);
  reply({ failure: "RangeError" });
  assertMatch((await editor.next(({ method }) => method === "window/logMessage")).params.message, /RangeError/);
  assertEquals((await editor.ask("definition", "a.syn", "terms")).length, 1);
  assert(!JSON.stringify(editor.received).includes("conflict"));
});

Deno.test("the worker stops when its work is dropped, and then takes more", async () => {
  const outcomes = [];
  const receive = startWorker((outcome) => outcomes.push(outcome.diagnostics && codesOf(outcome.diagnostics)));
  const job = { root: "file:///a.syn", files: new Map([["a.syn", AMBIGUOUS]]) };
  await Promise.all([receive(job), receive("drop")]);
  await receive(job);
  assertEquals(outcomes, [undefined, undefined, ["conflict"]]);
});
