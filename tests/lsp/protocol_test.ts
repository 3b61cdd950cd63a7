/** What the specification asks of a server's framing, life cycle and errors. */
import { assert, assertEquals, assertRejects } from "@std/assert";
import { AMBIGUOUS, SUM, testInFolder } from "../support/command_line.ts";
import { editInMemory, serveInMemory, startEditor } from "../support/editor.ts";

const framed = (content, header = "Content-Length") =>
  `${header}: ${new TextEncoder().encode(content).length}\r\n\r\n${content}`;
const codeOf = async (response) => (await assertRejects(() => response)).code;

Deno.test("requests are refused before initialize and after shutdown", async () => {
  const editor = serveInMemory({ "a.syn": SUM });
  editor.open("a.syn", "dropped");
  assertEquals(await codeOf(editor.request("shutdown")), -32002);
  await editor.initialize();
  assertEquals(await codeOf(editor.initialize()), -32600);
  assertEquals((await editor.ask("documentSymbol", "a.syn", "")).length, 4);
  assertEquals(await editor.request("shutdown"), null);
  assertEquals(await codeOf(editor.ask("hover", "a.syn", "")), -32600);
  editor.notify("exit");
  assertEquals(await editor.leave(), true);
});

Deno.test("a malformed message costs one error, and the next is answered", async () => {
  await using editor = await editInMemory({ "a.syn": SUM });
  const uri = editor.uri("a.syn");
  const hover = (params) => framed(JSON.stringify({ jsonrpc: "2.0", id: "x", method: "textDocument/hover", params }));
  const cases = [
    [framed("{ not json"), null, -32700],
    [framed(""), null, -32700],
    ["Content-Length: many\r\n\r\n{}", null, -32700],
    ["Content-Length: 99999999999999\r\n\r\n", null, -32700],
    ['Content-Length: 5\r\n\r\n{"id": 1, "method": "shutdown"}', null, -32700],
    [framed("{}", "Content-Type: application/json; charset=utf-16\r\nContent-Length"), null, -32700],
    ...["null", "7", "[]", '{"id": {}, "method": "shutdown"}'].map((content) => [framed(content), null, -32600]),
    [framed('{"id": 0, "method": 3}'), 0, -32600],
    [framed('{"id": "x", "method": "$/é"}', "content-length"), "x", -32601],
    [framed('{"id": "x", "method": "constructor"}'), "x", -32601],
    [hover(undefined), "x", -32602],
    [hover({ textDocument: { uri }, position: { line: -1, character: 0 } }), "x", -32602],
    [hover({ textDocument: { uri: "file:///none.syn" }, position: { line: 0, character: 0 } }), "x", -32803],
  ];
  for (const [bytes, id, code] of cases) {
    for (const byte of new TextEncoder().encode(bytes)) editor.write(Uint8Array.of(byte));
    const response = await editor.next(({ method }) => !method);
    assertEquals([response.id, response.error.code], [id, code], bytes);
    assertEquals((await editor.ask("definition", "a.syn", "number")).length, 1);
  }
});

Deno.test("notifications and responses get no answer, and a position past the end means the end", async () => {
  await using editor = await editInMemory({ "a.syn": "s $ -> t\nt -> 'a', s" });
  editor.notify("$/cancelRequest", { id: 1 });
  editor.notify("textDocument/didChange", { contentChanges: [3] });
  editor.write(framed('{"id": 5, "result": null}'));
  for (const [line, found] of [[0, "a.syn:2 t"], [9, "a.syn:1 s"]]) {
    const [place] = await editor.ask("definition", "a.syn", "", { position: { line, character: 99 } });
    assertEquals(editor.show(place), found);
  }
  assertEquals(editor.received.filter(({ method }) => !method).length, 3);
});

Deno.test("a failure within ag ends one request", async () => {
  const files = { "a.syn": SUM };
  await using editor = await editInMemory(files);
  await editor.diagnostics("a.syn");
  Object.defineProperty(files, "AnaGram.cfg", { configurable: true, get: () => null.fails });
  assertEquals(await codeOf(editor.ask("hover", "a.syn", "number")), -32603);
  delete files["AnaGram.cfg"];
  assert(await editor.ask("hover", "a.syn", "number"));
});

Deno.test("a client without capabilities gets only the protocol's first forms", async () => {
  await using editor = serveInMemory({ "a.syn": AMBIGUOUS });
  const { capabilities } = await editor.initialize({});
  assertEquals([capabilities.renameProvider, capabilities.codeActionProvider], [true, false]);
  editor.open("a.syn");
  assertEquals((await editor.diagnostics("a.syn", "conflict"))[0].relatedInformation, undefined);
  assertEquals((await editor.ask("hover", "a.syn", "terms")).contents.kind, "plaintext");
  assertEquals(editor.show((await editor.ask("documentSymbol", "a.syn", ""))[0].location), "a.syn:1 eof = -1 + 0");
  assertEquals((await editor.ask("rename", "a.syn", "terms", { newName: "t" })).changes[editor.uri("a.syn")].length, 4);
});

Deno.test("a text that is no file yet is checked too", async () => {
  await using editor = await editInMemory({ "Untitled-1": AMBIGUOUS }, { root: "untitled:" });
  await editor.diagnostics("Untitled-1", "conflict");
});

testInFolder("ag lsp takes its flags, writes nothing, and fails if it is left without shutdown", {
  "a.syn": "s $ -> 'a', t\n",
}, async ({ folder, list }) => {
  const editor = await startEditor(folder, { flags: ["--stdio", "--target", "ts"] });
  editor.open("a.syn");
  assertEquals((await editor.diagnostics("a.syn")).map(({ severity }) => severity), [1]);
  assertEquals([await editor.leave(), list()], [false, ["a.syn"]]);
});
