/** What must hold of every parse under `repair errors`. */
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { automatonOf } from "./case_runner.ts";
import { load } from "./typescript_modules.ts";

const set = ["repair errors"];

/** The parsers of a grammar. The interpreter runs no procedure, so it is left out where one may steer the parse. */
export async function repairersOf(source) {
  const automaton = automatonOf(source, { target: "typescript", set });
  return {
    optimized: await load(source, { set }),
    traditional: await load(source, { set: [...set, "traditional engine"] }),
    interpreter: !/\$reduceAs|\$fail/.test(source) && createInterpreter(automaton),
  };
}

/** `{ errors, log, value }`, or with `thrown` in the place of the value. */
export function outcomeOf({ Parser, parse }, chunks, options = {}) {
  const [errors, log] = [[], []];
  globalThis.log = globalThis.log_number = (...words) => void log.push(words.join("="));
  const onError = ({ message, offset, edits }) => errors.push({ message, offset, edits });
  const all = { state: (row) => log.push(row), ...options, onError };
  try {
    if (chunks.length === 1) return { errors, log, value: parse(chunks[0], all) };
    const parser = new Parser(all);
    for (const chunk of chunks) parser.push(chunk);
    return { errors, log, value: parser.end() };
  } catch (thrown) {
    return { errors, log, thrown: String(thrown) };
  }
}

/** Takes a string, or bytes. */
export function applyEdits(input, edits) {
  const unitsOf = (text) => typeof input === "string" ? text : new TextEncoder().encode(text);
  const parts = [];
  let done = 0;
  for (const { start, end, text } of edits) {
    if (start < done || end < start || end > input.length) throw new Error(`bad edits: ${JSON.stringify(edits)}`);
    parts.push(input.slice(done, start), unitsOf(text));
    done = end;
  }
  parts.push(input.slice(done));
  return typeof input === "string" ? parts.join("") : Uint8Array.from(parts.flatMap((part) => [...part]));
}

function cutUp(input, random, longest) {
  const chunks = [input.slice(0, 0), input.slice(0, 0)];
  for (let at = 0; at < input.length;) chunks.push(input.slice(at, at += 1 + random.below(longest)));
  return chunks;
}

const shown = (value) => Deno.inspect(value, { depth: 200, iterableLimit: Infinity, strAbbreviateSize: Infinity });

/** The broken promises for one input. `counts` tells how often each kind of check was made. */
export function faultsOf({ optimized, traditional, interpreter }, text, random, counts, longestChunk = 4) {
  const faults = [];
  const differs = (what, actual, expected) => {
    if (shown(actual) !== shown(expected)) faults.push(`${what}: ${shown(actual)}\ninstead of ${shown(expected)}`);
  };
  const input = random.below(3) === 0 ? new TextEncoder().encode(text) : text;
  const outcome = outcomeOf(optimized, [input]);
  const { errors, thrown } = outcome;
  if (thrown) faults.push(`no result: ${thrown}`);
  differs("traditional engine", outcomeOf(traditional, [input]), outcome);
  differs("in chunks", outcomeOf(optimized, cutUp(input, random, longestChunk)), outcome);
  if (interpreter && input === text) {
    const places = (list = []) => list.map(({ offset, edits }) => ({ offset, edits }));
    differs("interpreter", places(interpreter.parse(text).errors), places(errors));
  }

  // Only a procedure's errors have no list of edits.
  const syntactic = (list) => list.filter(({ edits }) => edits);
  if (syntactic(errors).some(({ edits }) => edits.length === 0)) counts.skipped++;
  else if (syntactic(errors).length > 0) {
    counts.repaired++;
    const edited = applyEdits(input, syntactic(errors).flatMap(({ edits }) => edits));
    const left = syntactic(outcomeOf(optimized, [edited]).errors);
    if (left.length > 0) faults.push(`after the edits of ${shown(errors)}: ${left[0].message}`);
  }
  return faults.map((fault) => `${JSON.stringify(text)}${input === text ? "" : " as bytes"}\n${fault}`);
}
