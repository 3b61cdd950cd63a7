/**
 * Changes the input under the engine, so that a repair needs nothing else from it. Positions then count the changed
 * text, and places still refer to the original. Inserted text has no width there.
 */
import { addPiece, endOf, type Input, moveWindow, placeOf, type ScannedToken, sliceOf, STAND_IN } from "./input.ts";
import { limitToKeywords } from "./keywords.ts";
import type { Engine, Task } from "./state.ts";
import { rank } from "./tables.ts";

/** Each change copies the window, so the input after it waits in portions of this size. */
const PORTION = 1024;

interface Portion {
  readonly text: string;
  readonly fromBytes: boolean;
  readonly tokens: readonly (readonly [index: number, token: ScannedToken])[];
}

/** The index of the piece that starts at a position, after making sure that one does. */
function splitAt(input: Input, position: number): number {
  const { pieces, pieceStarts } = input;
  const index = rank(pieceStarts, position) - 1;
  const piece = pieces[index]!;
  const at = position - pieceStarts[index]!;
  if (at === 0) return index;
  pieces.splice(index + 1, 0, { ...piece, text: piece.text.slice(at), places: [placeOf(input, position)] });
  pieceStarts.splice(index + 1, 0, position);
  piece.text = piece.text.slice(0, at);
  piece.places.length = Math.min(piece.places.length, (at >> 6) + 1);
  return index + 1;
}

/** Takes out the tokens that stand in a text which starts at a position. */
function takeTokens({ tokens }: Input, text: string, position: number): Portion["tokens"] {
  const taken: [number, ScannedToken][] = [];
  for (let at = -1; tokens.size > 0 && (at = text.indexOf(String.fromCharCode(STAND_IN), at + 1)) >= 0;) {
    const token = tokens.get(position + at);
    if (token) taken.push([at, token]);
    tokens.delete(position + at);
  }
  return taken;
}

/** Sets the limit after the text has changed. */
export function settleLimit({ input, tables: { keywords } }: Engine): void {
  input.limit = endOf(input);
  if (keywords && !input.ended) limitToKeywords(input, keywords);
}

/** Puts a text in the place of the positions `from` up to `to`, which the engine has yet to read. */
export function splice(engine: Engine, from: number, to: number, text: string): void {
  const { input, position } = engine;
  const { pieces, pieceStarts } = input;
  if (from === to && text === "") return;
  const [before, after] = [sliceOf(input, position, from), sliceOf(input, to, endOf(input))];
  takeTokens(input, sliceOf(input, from, to), from);
  for (const [at, token] of takeTokens(input, after, to)) input.tokens.set(from + text.length + at, token);
  const first = splitAt(input, from);
  const count = splitAt(input, to) - first;
  for (let index = first + count; index < pieces.length; index++) pieceStarts[index]! += text.length - (to - from);
  const added = text === "" ? [] : [{ text, fromBytes: false, inserted: true, places: [pieces[first]!.places[0]!] }];
  pieces.splice(first, count, ...added);
  pieceStarts.splice(first, count, ...added.map(() => from));
  input.isMapped = true;
  input.text = before + text + after;
  input.base = position;
  settleLimit(engine);
}

/** Whether the text between two positions starts and ends with what a repair has put there. */
export function isInserted({ isMapped, pieces, pieceStarts }: Input, start: number, end: number): boolean {
  return isMapped && end > start && [start, end - 1].every((at) => pieces[rank(pieceStarts, at) - 1]?.inserted);
}

/** Marks the node of a lexeme that was inserted. */
export function markMissing<Node>({ input }: Engine, start: number, end: number, node: Node): Node {
  return input.isMapped && isInserted(input, start, end) ? { ...node, missing: true } : node;
}

/** Takes back the input that is far ahead, and has the engine ask for it again when it gets there. */
export function setAside(engine: Engine): void {
  const { input } = engine;
  const { pieces, pieceStarts, ended } = input;
  if (engine.refill || endOf(input) - engine.position < 8 * PORTION) return;
  const endOfPortion = (text: string, end: number): number => end + Number(text.charCodeAt(end) >> 10 === 0xdc00 >> 10);
  const kept = input.base + endOfPortion(input.text, engine.position - input.base + PORTION);
  const first = splitAt(input, kept);
  const portions: Portion[] = [];
  pieces.slice(first).forEach(({ text: whole, fromBytes }, index) => {
    for (let at = 0, text; at < whole.length; at += text.length) {
      text = whole.slice(at, endOfPortion(whole, at + PORTION));
      portions.push({ text, fromBytes, tokens: takeTokens(input, text, pieceStarts[first + index]! + at) });
    }
  });
  portions.reverse();
  pieces.length = pieceStarts.length = first + 1;
  Object.assign(pieces[first]!, { text: "", places: [pieces[first]!.places[0]!] });
  input.text = input.text.slice(0, kept - input.base);
  input.ended = false;
  settleLimit(engine);

  engine.refill = () => {
    const { text, fromBytes, tokens } = portions.pop()!;
    if (!engine.trial) moveWindow(input, engine.position);
    for (const [at, token] of tokens) input.tokens.set(endOf(input) + at, token);
    addPiece(input, text, fromBytes);
    if (portions.length === 0) [engine.refill, input.ended] = [undefined, ended];
    settleLimit(engine);
  };
}

/** Waits until the input goes on past a position, or has ended. */
export function* readPast({ input }: Engine, position: number): Task {
  while (!input.ended && endOf(input) <= position) yield;
}
