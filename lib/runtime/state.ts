/** The state of one parse, and what a grammar and its host put into it. */
import { createInput, type Input } from "./input.ts";
import type { Tables } from "./tables.ts";

/** Work that yields whenever it needs more input. */
export type Task<Result = void> = Generator<undefined, Result, undefined>;

/** A grammar, with those parts of the engine that it needs. A generated parser holds no others. */
export interface Language {
  readonly tables: Tables;
  /** Terminals give characters instead of their codes. */
  readonly characterValues?: boolean;
  /** The tokens that a state waits for, each as eight times its number plus the flags in expected.ts. */
  awaitedIn(state: number): readonly number[];
  /** The terminals with which such a token can start. */
  firstsOf(token: number): readonly number[];
  /** By rule, if its procedure can fail: the element of each parameter. */
  readonly parameters?: Readonly<Record<number, Readonly<Record<string, number>>>>;
  /** Does what reducing a rule asks for. Its first element is in `slot`, and its input stops at the position `end`. */
  readonly act?: (rule: number, engine: Engine, slot: number, end: number) => void;
  /** Takes the common steps faster, and stops in front of any other. */
  readonly fastPath?: (engine: Engine) => void;
  /** Picks an action at a fork. Without a result it must wait. */
  readonly decide?: (engine: Engine) => Choice | undefined;
  readonly layout?: Layout;
  /** Reduces the rules that only disregarded text holds up. Unless that text is over, a task passes the rest. */
  readonly finishRules?: (engine: Engine, isOver: boolean) => Task | undefined;
  /** Reports a syntax error and finds a way on. With no problem, a procedure has failed and that has been reported. */
  readonly recover?: (engine: Engine, problem?: Problem) => Task;
}

/** The tokens of `indentation`. */
export interface Layout {
  /** Passes the blank lines at the start of the input. */
  open(engine: Engine): Task;
  /** Like `lookahead`, if what comes next is one of these tokens. */
  look(engine: Engine, state: number, cursor: Cursor): number | undefined;
  /** The position after the newline token that starts at a line end, or `WAIT`. */
  newlineEnd(engine: Engine, position: number): number;
  /** The blocks after a terminal has been shifted. */
  shift(engine: Engine, cursor: Cursor, terminal: number, length: number): Block;
  /** The blocks after recovery has discarded the indent or dedent that is due. */
  discard(block: Block): Block;
}

/** An open block of lines. */
export interface Block {
  readonly width: number;
  readonly outer: Block | undefined;
  /** The width of the current line, and the position of its first token. */
  readonly lineWidth: number;
  readonly lineStart: number;
  /** After a repair or a discarded indent the parser knows nothing of this block, so it ends without a dedent. */
  readonly ignored?: boolean;
}

/** How far the input has been read. */
export interface Cursor {
  position: number;
  /** How many terminals that take no input have been shifted at this position. */
  empties: number;
  block: Block | undefined;
}

export interface Choice {
  readonly action: number;
  readonly terminal: number;
  readonly length: number;
  /** Its place among the choices, from 0. */
  readonly rank: number;
}

/** What can come next. */
export interface Expectation {
  /** In order of number, with token 0 last for the end of input. */
  readonly tokens: readonly number[];
  /** Those that would close or continue a construct, and not just extend what is complete. */
  readonly foremost: readonly number[];
  readonly terminals: readonly number[];
  /** The tokens are parts of a lexeme, or of disregarded text, that cannot end here. */
  readonly inside: boolean;
  /** The innermost pair that is open: its first entry, and its kind. */
  readonly open?: { readonly slot: number; readonly kind: number } | undefined;
}

/** A token that a repair puts in the place of a stretch of input; 0 if it only deletes. Its text may have blanks. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly token: number;
}

export interface Problem {
  readonly kind: "syntax" | "indentation" | "depth" | "look ahead" | "procedure";
  readonly position: number;
  /** The position after the offending text, if there is any. */
  readonly end?: number;
  /** For a syntax error: what could have stood there, and the position of the open pair. */
  readonly expected?: Expectation;
  readonly opened?: number | undefined;
  /** The keyword or the token of `indentation` that stands there, if any. */
  readonly found?: number;
  /** Under `repair errors`: what was assumed, or none if input is skipped instead. */
  readonly edits?: readonly Edit[];
  /** What a procedure said. */
  readonly message?: string;
}

export interface Host {
  /** Makes the error that is thrown if the parse ends with this problem. */
  describe(engine: Engine, problem: Problem): Error;
  /** Hears of each error. Only with it does the parser go on after one. */
  readonly onError?: ((error: never) => void) | undefined;
  /** Holds what procedures see as `$state`. */
  readonly options?: { readonly state?: unknown };
  /** Hears of each change to the stack, with the terminal that was shifted or the rule that was reduced. */
  readonly observe?: (change: "shift" | "reduce" | "mark" | "undo" | "cut" | "discard", subject: number) => void;
}

/** What the trials at forks have found out. */
export interface Foresight {
  /** By time and state: the rank of the choice to take. */
  readonly ranks: Map<number, Map<number, number>>;
  /** The latest time at which any of that applies. */
  horizon: number;
  /** If every reading ends in an error at the horizon: what they expect there. */
  expected: Expectation | undefined;
}

/** Entry n of the stack has its value in `values[n]`, and the state and the position before it in the other arrays. */
export interface Engine extends Cursor {
  readonly language: Language;
  readonly tables: Tables;
  readonly host: Host;
  readonly input: Input;
  readonly states: number[];
  readonly starts: number[];
  readonly values: unknown[];
  depth: number;
  state: number;
  /** The entries that recovery must leave: 1 if the parse began at an entry point. */
  bottom: number;
  /** The depth at which the stack must grow. */
  room: number;
  /** The length of the latest lookahead. */
  length: number;
  /** A lookahead has needed input that has yet to come. */
  starved: boolean;
  /**
   * The mark is the stack after the latest shift, from which an error is judged: `markDepth` entries, then the states
   * `markUnwritten`, then `markState`. The journal has slot, state and start of each entry overwritten since then.
   */
  markDepth: number;
  markUnwritten: readonly number[];
  markState: number;
  readonly journal: number[];
  journalLength: number;
  /** Nothing has been reduced since the mark. */
  atMark: boolean;
  /** What has to be finished before the next step. */
  task: Task | undefined;
  trial: Task<Choice> | undefined;
  foresight: Foresight | undefined;
  /** The farthest position at which a prediction has looked. */
  walkedTo: number;
  /** The latest error that was reported, and the one that a procedure has raised. */
  failure: Error | undefined;
  raised: Error | undefined;
  /** How many terminals must be shifted before errors are reported again. */
  quiet: number;
  /** The depth at which the error token was last shifted. */
  errorDepth: number;
  /** The position up to which the latest repair goes, and that of an error which is known to follow from it. */
  repairedTo: number;
  excused: number;
  /** The steps that all searches for repairs have taken. */
  searched: number;
  /** Adds more of the input that has been set aside, if there is any. */
  refill: (() => void) | undefined;
  /** No procedure is called any more. */
  muted: boolean;
  /** The left side that a procedure has chosen, or 0. */
  chosen: number;
  /** The latest disregarded text that may end a rule. */
  skipStart: number;
  skipEnd: number;
  /** The procedures' `$fail`, and the rule that it was last given to. */
  fail: ((message: string, at?: string | { readonly start: number; readonly end?: number }) => never) | undefined;
  failing: number;
}

export const NO_STATES: readonly number[] = [];

export function createEngine(language: Language, host: Host, input: Input = createInput()): Engine {
  const engine: Engine = {
    position: 0,
    empties: 0,
    block: undefined,
    language,
    tables: language.tables,
    host,
    input,
    states: [],
    starts: [],
    values: [],
    depth: 0,
    state: 0,
    bottom: 0,
    room: 0,
    length: 0,
    starved: false,
    markDepth: 0,
    markUnwritten: NO_STATES,
    markState: 0,
    journal: [],
    journalLength: 0,
    atMark: true,
    task: undefined,
    trial: undefined,
    foresight: undefined,
    walkedTo: 0,
    failure: undefined,
    raised: undefined,
    quiet: 0,
    errorDepth: 0,
    repairedTo: -1,
    excused: -1,
    searched: 0,
    refill: undefined,
    muted: false,
    chosen: 0,
    skipStart: 0,
    skipEnd: 0,
    fail: undefined,
    failing: 0,
  };
  engine.task = language.layout?.open(engine);
  return engine;
}

/** A number that grows with each shift. */
export function timeOf({ position, empties }: Cursor): number {
  return position * 0x100000 + empties;
}

export function report(engine: Engine, problem: Problem): Error {
  const error = engine.failure = engine.host.describe(engine, problem);
  engine.host.onError?.(error as never);
  return error;
}
