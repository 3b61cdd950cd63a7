/**
 * Keeps the client's diagnostics up to date. Soon after an edit it sends the errors in syntax and names. Once typing
 * pauses, the worker examines each project in turn. What it finds for a project that has since changed is never sent.
 */
import { diagnosticsByFile } from "./diagnostics.ts";
import type { Project } from "./project.ts";
import type { Capabilities } from "./protocol.ts";
import type { Job, JobResult } from "./worker.ts";
import type { Workspace } from "./workspace.ts";

/** Starts a thread that runs `startWorker`, and gives the way to send to it. `onEnd` is told if the thread fails. */
export type Spawn = (onOutcome: (outcome: JobResult) => void, onEnd: (reason: string) => void) => (job: Job) => void;

export interface Client {
  readonly capabilities: Capabilities;
  notify(method: string, params: object): void;
  /** For a failure that belongs to no request. */
  report(error: unknown): void;
}

/** Edits that arrive together are checked once. */
const NAMES_DELAY_MS = 10;
const AUTOMATON_DELAY_MS = 150;

export class Checker {
  readonly #workspace: Workspace;
  readonly #client: Client;
  readonly #spawn: Spawn;
  #send: ((job: Job) => void) | undefined;
  #isIdle = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #projects: readonly Project[] = [];
  readonly #examined = new WeakSet<Project>();
  #running: Project | undefined;
  /** By URI: the last notification, as JSON. */
  #published = new Map<string, string>();

  constructor(workspace: Workspace, client: Client, spawn: Spawn) {
    this.#workspace = workspace;
    this.#client = client;
    this.#spawn = spawn;
  }

  /** Some file may have changed. */
  schedule(): void {
    this.stop();
    this.#after(NAMES_DELAY_MS, () => {
      this.#projects = this.#workspace.openProjects(this.#client.report);
      if (this.#running && !this.#projects.includes(this.#running)) this.#send?.("drop");
      this.#publish();
      this.#after(AUTOMATON_DELAY_MS, () => this.#examineNext());
    });
  }

  /** Nothing more is sent until the next `schedule`. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#projects = [];
  }

  #after(delay: number, step: () => void): void {
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#guard(step);
    }, delay);
  }

  #guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#client.report(error);
    }
  }

  #examineNext(): void {
    const next = this.#projects.find((project) => project.resolution.grammar && !this.#examined.has(project));
    if (!next || this.#timer !== undefined) return;
    this.#send ??= this.#spawn(
      (outcome) => this.#guard(() => this.#receive(outcome)),
      (reason) => {
        // The next edit starts another.
        [this.#send, this.#running, this.#isIdle] = [undefined, undefined, false];
        this.#client.report(reason);
      },
    );
    if (!this.#isIdle) return;
    [this.#running, this.#isIdle] = [next, false];
    this.#send(next.sources);
  }

  #receive({ diagnostics, failure }: JobResult): void {
    const project = this.#running;
    [this.#running, this.#isIdle] = [undefined, true];
    if (project && (diagnostics || failure)) {
      this.#examined.add(project);
      project.diagnostics = diagnostics ?? project.diagnostics;
      if (failure) this.#client.report(failure);
      if (this.#projects.includes(project)) this.#publish();
    }
    this.#examineNext();
  }

  #publish(): void {
    const notify = (params: object): void => this.#client.notify("textDocument/publishDiagnostics", params);
    const before = this.#published;
    this.#published = new Map();
    const current = [...diagnosticsByFile(this.#projects, this.#client.capabilities)];
    for (const uri of before.keys()) {
      if (!current.some(([document]) => document.uri === uri)) notify({ uri, diagnostics: [] });
    }
    for (const [{ uri, version }, diagnostics] of current) {
      const params = { uri, version: version ?? undefined, diagnostics };
      this.#published.set(uri, JSON.stringify(params));
      if (this.#published.get(uri) !== before.get(uri)) notify(params);
    }
  }
}
