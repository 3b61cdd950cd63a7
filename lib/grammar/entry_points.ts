/**
 * Writes out `entry points`. Each gets a start rule beside rule 0, `whole -> marker, skip, entry`, where the marker is a
 * terminal that no input gives and `entry -> token, eof`. So the automaton and all that is worked out from it cover the
 * entry points, and a parser starts from one by acting as if it had shifted the marker.
 */
import { error } from "../diagnostic.ts";
import type { Statement } from "../syntax/statement.ts";
import { entriesOf } from "./configure.ts";
import type { Draft } from "./draft.ts";
import type { DeclaredEntryPoint } from "./grammar.ts";
import type { Names } from "./names.ts";
import { spellExpression } from "./notation.ts";
import { reach } from "./reach.ts";

/** Rule 0 must be complete. */
export function addEntryPoints(
  draft: Draft,
  names: Names,
  statements: readonly Statement[],
  eof: number | undefined,
): DeclaredEntryPoint[] {
  const { left: whole, right } = draft.rules[0]!;
  const entries = new Map<string, DeclaredEntryPoint>();
  for (const attribute of entriesOf(statements)) {
    if (attribute.kind !== "attribute" || attribute.name !== "entry points") continue;
    for (const operand of attribute.operands) {
      const { span } = operand;
      if (operand.kind !== "name") {
        const fix = `define a name for it, as in: start = ${spellExpression(operand)}`;
        draft.report(error("bad-entry-point", "an entry point is chosen by its name, so it needs one", span, { fix }));
      } else if (!entries.has(operand.name)) {
        const { name } = operand;
        const token = names.tokenOf(operand);
        const ending = eof === undefined || endsWith(draft, token, eof) ? [] : [eof];
        const entry = draft.addToken("virtual", name, span);
        draft.addRule([entry], [token, ...ending], "virtual", span);
        names.instances.typeSources.set(entry, token);
        const marker = draft.addToken("special", `(from ${name})`, span);
        draft.addRule([...whole], [marker, ...right.slice(0, -1), entry], "start", span);
        entries.set(name, { name, token, marker });
      }
    }
  }
  return [...entries.values()];
}

/** Whether eof is the last input that the token takes, whichever rules it is made by. */
function endsWith(draft: Draft, token: number, eof: number): boolean {
  const ends = reach(draft, [eof]);
  const endCodes = String(draft.token(eof).characters ?? "none");
  const lasts = new Set<number | undefined>([token]);
  for (const last of lasts) {
    if (last === undefined) return false;
    const { rules, characters } = draft.token(last);
    if (ends.has(last) || String(characters) === endCodes) continue;
    if (rules.length === 0) return false;
    for (const rule of rules) {
      lasts.add(draft.rules[rule]!.right.findLast((each) => draft.token(each).kind !== "action"));
    }
  }
  return true;
}
