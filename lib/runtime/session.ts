/** What a generated module's `parse` and `Parser` do: set an engine up, run it and take its result. */
import { run } from "./engine.ts";
import { fill } from "./input.ts";
import { enterAt } from "./stack.ts";
import { createEngine, type Engine, type Host, type Language, type Problem } from "./state.ts";
import type { Numbers } from "./tables.ts";
import type { Vocabulary } from "./wording.ts";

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

/** Parses as far as the input goes. */
export function runSession({ parser, engine }: Session): void {
  try {
    run(engine);
  } catch (error) {
    parser.mendTrace?.(error);
    throw error;
  }
}

export function resultOf({ engine, resultSlot }: Session): unknown {
  return engine.muted ? undefined : engine.values[resultSlot];
}

/** Takes all the input as one string. It names nothing of streams, so a bundler can leave those out. */
export function parseAtOnce(session: Session, input: string | Uint8Array): unknown {
  fill(session.engine.input, input);
  runSession(session);
  return resultOf(session);
}
