/** What a generated module's `parse` and `Parser` do: feed an engine, and let go of the input that it has passed. */
import { run } from "./engine.ts";
import { addChunk, forget, moveWindow, type ScannedToken } from "./input.ts";
import { limitToKeywords } from "./keywords.ts";
import { enterAt } from "./stack.ts";
import { createEngine, type Engine, type Host, type Language, type Problem } from "./state.ts";
import type { Numbers } from "./tables.ts";
import { LOOK_BACK, type Vocabulary } from "./wording.ts";

/** What is read of the place at which a stack entry starts. The text includes the place. */
export const PLACE_USE = 1;
export const TEXT_USE = 2;

export interface GeneratedParser {
  readonly language: Language;
  readonly vocabulary: Vocabulary;
  readonly errorOf: (engine: Engine, vocabulary: Vocabulary, problem: Problem) => Error;
  /** By state, for the entry that leads to it: `PLACE_USE`, `TEXT_USE` or 0. */
  readonly startUses: Numbers;
  /** The entry that holds the result, or -1. */
  readonly resultSlot: number;
  readonly entryPoints?: Readonly<Record<string, { readonly state: number; readonly resultSlot: number }>>;
  readonly mendTrace?: (error: unknown) => void;
}

export interface SessionOptions extends Pick<Host, "onError"> {
  readonly state?: unknown;
  readonly start?: string | undefined;
}

export interface Session {
  readonly parser: GeneratedParser;
  readonly engine: Engine;
  readonly resultSlot: number;
  busy: boolean;
  releasedAt: number;
  /** What to throw if the parser is used again. */
  refusal: { readonly error: unknown } | undefined;
}

export function openSession(parser: GeneratedParser, options: SessionOptions = {}): Session {
  const { language, vocabulary, entryPoints } = parser;
  const engine = createEngine(language, {
    describe: (own, problem) => parser.errorOf(own, vocabulary, problem),
    onError: options.onError && ((error) => options.onError!(error)),
    options,
  });
  const start = entryPoints && options.start;
  const entry = start === undefined ? undefined : Object.entries(entryPoints!).find(([name]) => name === start)?.[1];
  if (start !== undefined && !entry) throw new TypeError(`There is no entry point called ${start}`);
  if (entry?.state) enterAt(engine, entry.state);
  return { parser, engine, resultSlot: (entry ?? parser).resultSlot, busy: false, releasedAt: 0, refusal: undefined };
}

function feed(session: Session, chunk: string | Uint8Array | ScannedToken, last: boolean): void {
  const { engine, refusal } = session;
  const { input, tables: { keywords } } = engine;
  if (refusal) throw refusal.error;
  if (input.ended) throw new Error("The input has already ended");
  if (session.busy) throw new Error("A procedure cannot feed the Parser that called it");
  session.busy = true;
  try {
    addChunk(input, chunk, last);
    if (keywords && !last) limitToKeywords(input, keywords);
    run(engine);
  } catch (error) {
    session.refusal = { error };
    session.parser.mendTrace?.(error);
    throw error;
  }
  session.busy = false;
}

export function pushChunk(session: Session, chunk: string | Uint8Array | ScannedToken): void {
  const { engine } = session;
  feed(session, chunk, false);
  if (!engine.trial) moveWindow(engine.input, engine.position);
  // Looking through the stack for each small chunk would take quadratic time.
  if (engine.position - session.releasedAt >= engine.depth) release(session);
}

/** Lets go of the input that no rule in progress can ask for. */
function release(session: Session): void {
  const { input, states, starts, depth, state, position, muted, skipStart, skipEnd } = session.engine;
  const wanted = skipEnd > 0 ? [skipStart] : [];
  let kept = (session.releasedAt = position) - LOOK_BACK;
  for (let slot = 0; slot < depth; slot++) {
    const use = session.parser.startUses[slot + 1 < depth ? states[slot + 1]! : state];
    if (use === TEXT_USE && !muted) kept = Math.min(kept, starts[slot]!);
    else if (use) wanted.push(starts[slot]!);
  }
  forget(input, kept, wanted);
}

/** Takes the last chunk, and gives the result. */
export function endSession(session: Session, chunk: string | Uint8Array): unknown {
  let rest = chunk;
  // All the bytes at once might be more than a string can hold.
  for (; ArrayBuffer.isView(rest) && rest.length > 1 << 26; rest = rest.subarray(1 << 26)) {
    pushChunk(session, rest.subarray(0, 1 << 26));
  }
  feed(session, rest, true);
  return session.engine.muted ? undefined : session.engine.values[session.resultSlot];
}
