/** A small client of the language server, which starts `ag lsp` or runs the server in this process. */
import { assertEquals } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { serve } from "../../lib/lsp/server.ts";
import { frame, readMessages } from "../../lib/lsp/transport.ts";
import { startWorker } from "../../lib/lsp/worker.ts";
import { denoArguments } from "./command_line.ts";

const CAPABILITIES = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
  },
};

/** `ag lsp` on the files of a folder. By default it has no permission to write. */
export async function startEditor(folder, { program = Deno.execPath(), words, flags = [], env } = {}) {
  const args = [...words ?? denoArguments(["--allow-read"]), "lsp", ...flags];
  const child = new Deno.Command(program, { args, cwd: folder, env, stdin: "piped", stdout: "piped" }).spawn();
  const editor = new Editor(
    child.stdin,
    child.stdout,
    `${toFileUrl(folder).href}/`,
    (name) => Deno.readTextFileSync(join(folder, name)),
  );
  editor.ended = child.status.then(({ success }) => success);
  await editor.initialize();
  return editor;
}

/** The server on files in memory, which may be changed later. The worker shares its thread. */
export function serveInMemory(files, { root = "file:///work/", spawn = spawnHere, overrides } = {}) {
  const [toServer, toClient] = [0, 1].map(() => new TransformStream({}, {}, { highWaterMark: Infinity }));
  const output = toClient.writable.getWriter();
  const pathOf = (uri) =>
    decodeURIComponent(uri).toLowerCase().startsWith(decodeURIComponent(root).toLowerCase())
      ? decodeURIComponent(uri).slice(decodeURIComponent(root).length)
      : undefined;
  const editor = new Editor(toServer.writable, toClient.readable, root, (name) => files[name]);
  editor.ended = serve({
    input: toServer.readable.values({ preventCancel: true }),
    write: (bytes) => output.write(bytes),
    read(uri) {
      const content = files[pathOf(uri)];
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    list: (uri) =>
      Object.keys(files).filter((path) => path.startsWith(pathOf(uri))).map((path) => {
        const [name, ...rest] = path.slice(pathOf(uri).length).split("/");
        return { name, isDirectory: rest.length > 0 };
      }),
    spawn,
  }, overrides).finally(() => output.close());
  return editor;
}

/** An initialized server, with the first file open. */
export async function editInMemory(files, { capabilities, ...options } = {}) {
  const editor = serveInMemory(files, options);
  await editor.initialize(capabilities);
  editor.open(Object.keys(files)[0]);
  return editor;
}

function spawnHere(onOutcome) {
  const receive = startWorker((outcome) => queueMicrotask(() => onOutcome(structuredClone(outcome))));
  return (job) => receive(structuredClone(job));
}

class Editor {
  /** All that the server has sent. */
  received = [];
  #texts = new Map();
  #versions = new Map();
  #input;
  #messages;
  #root;
  #readSaved;
  #lastId = 0;

  constructor(input, output, root, readSaved) {
    this.#input = input.getWriter();
    this.#messages = readMessages(output);
    this.#root = root;
    this.#readSaved = readSaved;
  }

  uri(name) {
    return this.#root + name.split("/").map(encodeURIComponent).join("/");
  }

  name(uri) {
    return decodeURIComponent(uri).slice(decodeURIComponent(this.#root).length);
  }

  text(name) {
    return this.#texts.get(name) ?? this.#readSaved(name);
  }

  write(content) {
    return this.#input.write(typeof content === "string" ? new TextEncoder().encode(content) : content);
  }

  notify(method, params) {
    this.write(frame({ method, params }));
  }

  /** Reads on to the next message that fits. */
  async next(fits = () => true) {
    let timer;
    const late = new Promise((_, reject) => {
      timer = setTimeout(
        () => reject(new Error(`no such message; the last: ${JSON.stringify(this.received.slice(-3))}`)),
        60_000,
      );
    });
    try {
      for (;;) {
        const { done, value } = await Promise.race([this.#messages.next(), late]);
        if (done) throw new Error("the server has ended");
        this.received.push(value);
        if (fits(value)) return value;
      }
    } finally {
      clearTimeout(timer);
    }
  }

  /** Throws the error of the response, with its `code`. */
  async request(method, params) {
    const id = ++this.#lastId;
    this.write(frame({ id, method, params }));
    const { result, error } = await this.next((message) => message.id === id);
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }

  async initialize(capabilities = CAPABILITIES) {
    const result = await this.request("initialize", { processId: null, rootUri: this.#root, capabilities });
    this.notify("initialized", {});
    return result;
  }

  open(name, text = this.text(name)) {
    this.notify("textDocument/didOpen", { textDocument: { ...this.#newVersion(name, text), languageId: "syn", text } });
  }

  change(name, text) {
    this.notify("textDocument/didChange", { textDocument: this.#newVersion(name, text), contentChanges: [{ text }] });
  }

  #newVersion(name, text) {
    this.#texts.set(name, text);
    this.#versions.set(name, (this.#versions.get(name) ?? 0) + 1);
    return { uri: this.uri(name), version: this.#versions.get(name) };
  }

  /** The next diagnostics for the present version of a file; with a code, the next that have it. */
  async diagnostics(name, code) {
    const { params } = await this.next(({ method, params }) =>
      method === "textDocument/publishDiagnostics" && this.name(params.uri) === name &&
      params.version === this.#versions.get(name) && (!code || params.diagnostics.some((each) => each.code === code))
    );
    return params.diagnostics;
  }

  /** A request at the `‸` of a piece of the file's text, or at the start of the piece. */
  ask(method, name, piece, params) {
    const start = this.text(name).indexOf(piece.replace("‸", ""));
    if (start < 0) throw new Error(`${name} does not hold ${piece}`);
    const lines = this.text(name).slice(0, start + Math.max(0, piece.indexOf("‸"))).split(/\r\n?|\n/);
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    const range = { start: position, end: position };
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      position,
      range,
      ...params,
    });
  }

  /** A location as `file:line text`. */
  show({ uri, range }) {
    const text = this.text(this.name(uri));
    return `${this.name(uri)}:${range.start.line + 1} ${
      text.slice(offsetIn(text, range.start), offsetIn(text, range.end))
    }`;
  }

  /** The new text of each file that a workspace edit changes. */
  edited({ documentChanges }) {
    return Object.fromEntries(documentChanges.map(({ textDocument: { uri, version }, edits }) => {
      assertEquals(version, this.#versions.get(this.name(uri)) ?? null);
      const before = this.text(this.name(uri));
      const text = edits.map((
        { range, newText },
      ) => [offsetIn(before, range.start), offsetIn(before, range.end), newText])
        .sort(([left], [right]) => left - right)
        .reduceRight((text, [start, end, newText]) => text.slice(0, start) + newText + text.slice(end), before);
      return [this.name(uri), text];
    }));
  }

  /** Ends the input, and tells whether the server ended well. */
  async leave() {
    await this.#input.close().catch(() => {});
    for await (const message of this.#messages) this.received.push(message);
    return await this.ended;
  }

  async [Symbol.asyncDispose]() {
    await this.request("shutdown");
    this.notify("exit");
    assertEquals(await this.leave(), true);
  }
}

function offsetIn(text, { line, character }) {
  return text.split(/(?<=\n|\r(?!\n))/).slice(0, line).join("").length + character;
}
