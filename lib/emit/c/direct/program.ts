/** The direct code as data, between `blocks.ts`, which builds it, and `print.ts`. */
import { DEEPEST } from "../../../tables/regular.ts";
import type { ValueType } from "../types.ts";

export interface DirectProgram {
  readonly blocks: readonly Block[];
  /** By state: the label at which the table engine hands over. */
  readonly entries: ReadonlyMap<number, string>;
  /** A run is the columns on which a node stays where it is. Run n has bit `1 << n`. */
  readonly runs: readonly (readonly number[])[];
  /** With events, by state: the bit of its run, or 0. */
  readonly stateRuns: readonly number[];
}

export interface Block {
  readonly label: string;
  /** The node to which it leads, or the rule that it reduces. */
  readonly node?: number;
  readonly rule?: number;
  readonly operations: readonly Operation[];
  readonly exit: Exit;
}

export type Operation =
  /** Find the column of the next character. */
  | { readonly kind: "look" }
  /** Consume the characters of a run, and then look. */
  | { readonly kind: "run"; readonly bit: number }
  /** Consume the character and then the run, if the bit is not 0, and then look. */
  | { readonly kind: "advance"; readonly bit: number }
  | { readonly kind: "pass character" | "pass keyword" }
  | { readonly kind: "mark"; readonly node: number }
  /** Mark the state to which a token leads from the one on the stack. */
  | { readonly kind: "mark goto"; readonly token: number }
  /** Name the present node, for the blocks that several nodes share. */
  | { readonly kind: "node"; readonly node: number }
  /** Note in the journal the entry that is about to be written. */
  | { readonly kind: "journal" }
  /** Write a state, by default the present node, into the free entry. It leaves if the stack is nearly full. */
  | { readonly kind: "open"; readonly state?: number }
  /** Write the lookahead's value there. */
  | { readonly kind: "store"; readonly type: ValueType }
  | { readonly kind: "depth"; readonly change: number }
  /** Run a rule's statements. */
  | { readonly kind: "work"; readonly rule: number }
  /** Go to `COMPLETE` if they have stopped the parse, moved the stack or chosen another token. */
  | { readonly kind: "check"; readonly rule: number }
  /** Name the rule for `COMPLETE`. */
  | { readonly kind: "rule"; readonly rule: number };

/** A label, or a choice among exits. */
export type Exit = string | Switch;

export interface Switch {
  /** The lookahead's column; the state under the latest element; or the keyword of a state that comes next. */
  readonly on: { readonly kind: "column" | "uncovered" } | { readonly kind: "keyword"; readonly state: number };
  readonly cases: readonly (readonly [values: readonly number[], exit: Exit])[];
  readonly otherwise: Exit;
}

/** Something that blocks do, for which the function may need a macro or a local. */
export type Use = Operation["kind"] | Switch["on"]["kind"];

/** Room for the entries that the table engine would have pushed by now, so that both overflow at the same place. */
export const MARGIN: number = DEEPEST + 3;

/** The two ways out: back to the mark, and to the table engine's end of a reduction. */
export const LEAVE = "ag_leave";
export const COMPLETE = "ag_complete_rule";
