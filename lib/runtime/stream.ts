/** Feeds a session in chunks, and lets go of the input that its engine has passed. */
import { addChunk, forget } from "./chunks.ts";
import { moveWindow, type ScannedToken } from "./input.ts";
import { limitToKeywords } from "./keywords.ts";
import { resultOf, runSession, type Session, TEXT_USE } from "./session.ts";
import { LOOK_BACK } from "./wording.ts";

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
    runSession(session);
  } catch (error) {
    session.refusal = { error };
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
  return resultOf(session);
}
