/**
 * The language server: its life cycle, and JSON-RPC. Each request is answered before the next message is read, so
 * answers keep their order and there is nothing for `$/cancelRequest` to cancel. No message can end it but `exit`.
 */
import { Checker, type Client, type Spawn } from "./checker.ts";
import { type Handlers, notificationHandlers, requestHandlers, serverCapabilities } from "./methods.ts";
import { capabilitiesOf, ErrorCode, field, listAt, ResponseError } from "./protocol.ts";
import type { Overrides } from "./sources.ts";
import { frame, readMessages } from "./transport.ts";
import { type FileSystem, Workspace } from "./workspace.ts";

/** All that the server needs of the system that it runs on. It has no way to write a file. */
export interface ServerHost extends FileSystem {
  readonly input: AsyncIterable<Uint8Array>;
  write(bytes: Uint8Array): void;
  readonly spawn: Spawn;
}

const MessageType = { error: 1 } as const;

const WATCH_FILES = {
  id: "files",
  method: "workspace/didChangeWatchedFiles",
  registerOptions: { watchers: [{ globPattern: "**/*.{syn,SYN,cfg,CFG}" }] },
};

/** Runs until `exit` or the end of the input, and tells whether `shutdown` came first. */
export async function serve(host: ServerHost, overrides: Overrides = {}): Promise<boolean> {
  const server = new Server(host, overrides);
  try {
    for await (const message of readMessages(host.input)) {
      if (field(message, "method") === "exit") break;
      server.receive(message);
    }
    return server.isShutDown;
  } finally {
    server.stop();
  }
}

interface ServerSession {
  readonly client: Client;
  readonly checker: Checker;
  readonly requests: Handlers;
  readonly notifications: Handlers;
}

class Server {
  isShutDown = false;
  readonly #host: ServerHost;
  readonly #overrides: Overrides;
  /** Absent until `initialize`. */
  #session: ServerSession | undefined;

  constructor(host: ServerHost, overrides: Overrides) {
    this.#host = host;
    this.#overrides = overrides;
  }

  receive(message: unknown): void {
    const [id, method, params] = ["id", "method", "params"].map((key) => field(message, key));
    const hasId = typeof id === "string" || typeof id === "number";
    const isResponse = field(message, "result") !== undefined || field(message, "error") !== undefined;
    if (method === undefined && isResponse) return;
    if (typeof method === "string" && id === undefined) return this.#notification(method, params);
    try {
      if (message instanceof ResponseError) throw message;
      if (typeof method !== "string" || !hasId) {
        throw new ResponseError(ErrorCode.invalidRequest, "a request is an object with an id and a method");
      }
      this.#send({ id, result: this.#request(method, params) });
    } catch (error) {
      const code = error instanceof ResponseError ? error.code : ErrorCode.internalError;
      this.#send({ id: hasId ? id : null, error: { code, message: describe(error) } });
    }
  }

  stop(): void {
    this.#session?.checker.stop();
  }

  #request(method: string, params: unknown): unknown {
    if (this.isShutDown) throw new ResponseError(ErrorCode.invalidRequest, "the server has been shut down");
    if (method === "initialize") return this.#initialize(params);
    if (!this.#session) throw new ResponseError(ErrorCode.serverNotInitialized, "initialize must come first");
    if (method === "shutdown") {
      this.isShutDown = true;
      this.stop();
      return null;
    }
    const handler = this.#session.requests.get(method);
    if (!handler) throw new ResponseError(ErrorCode.methodNotFound, `there is no method ${method}`);
    return handler(params);
  }

  #notification(method: string, params: unknown): void {
    if (!this.#session || this.isShutDown) return;
    const { client, notifications } = this.#session;
    try {
      if (method === "initialized" && client.capabilities.watchesFiles) {
        this.#send({ id: "watch", method: "client/registerCapability", params: { registrations: [WATCH_FILES] } });
      }
      notifications.get(method)?.(params);
    } catch (error) {
      client.report(error);
    }
  }

  #initialize(params: unknown): object {
    if (this.#session) throw new ResponseError(ErrorCode.invalidRequest, "initialize may only be sent once");
    const capabilities = capabilitiesOf(params);
    const client: Client = {
      capabilities,
      notify: (method, params) => this.#send({ method, params }),
      report: (error) => client.notify("window/logMessage", { type: MessageType.error, message: describe(error) }),
    };
    const folders = [
      ...listAt(params, "workspaceFolders").map((folder) => field(folder, "uri")),
      field(params, "rootUri"),
    ];
    const workspace = new Workspace(this.#host, folders.filter((uri) => typeof uri === "string"), this.#overrides);
    const checker = new Checker(workspace, client, this.#host.spawn);
    const requests = requestHandlers(workspace, capabilities);
    this.#session = { client, checker, requests, notifications: notificationHandlers(workspace, checker) };
    return { capabilities: serverCapabilities(capabilities), serverInfo: { name: "ag" } };
  }

  #send(message: object): void {
    this.#host.write(frame(message));
  }
}

function describe(error: unknown): string {
  if (error instanceof ResponseError) return error.message;
  return `internal error, please report it together with the grammar: ${error}`;
}
