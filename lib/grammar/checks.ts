/** Warnings about a grammar that can be built but is probably not what its author meant. */
import { type Details, error, type Span, warning } from "../diagnostic.ts";
import { didYouMean } from "../suggest.ts";
import type { Name } from "../syntax/statement.ts";
import { typeTokens } from "../syntax/type_tokens.ts";
import type { Configured } from "./configure.ts";
import type { Definitions } from "./definitions.ts";
import type { Draft } from "./draft.ts";
import { SPECIAL_NAMES } from "./grammar.ts";
import { deriving, tokensWhere } from "./reach.ts";
import type { SettingKey } from "./settings.ts";

export interface Usage {
  /** Tokens on the right of some rule. */
  readonly used: ReadonlySet<number>;
  /** Tokens that the grammar token or the disregarded text needs. */
  readonly reachable: ReadonlySet<number>;
  readonly tokenInput: boolean;
  /** Terminals that need no definition. */
  readonly supplied: readonly number[];
}

export function checkTokens(draft: Draft, definitions: Definitions, usage: Usage): void {
  const { used, reachable, tokenInput, supplied } = usage;
  const productive = deriving(draft, tokensWhere(draft, (token) => token.rules.length === 0));
  draft.tokens.forEach((token, index) => {
    const { kind, display, span } = token;
    if ((draft.isFull && kind !== "external") || supplied.includes(index)) return;
    if (kind === "external" && display !== draft.settings.errorToken) {
      const attributed = token.lexeme || token.sticky || token.hidden || token.subgrammar || token.description;
      if (used.has(index) ? tokenInput : !attributed) return;
      // AnaGram builds such a grammar, so one for C must still build.
      const report = draft.facts.isInAnaGram ? warning : error;
      const advice = adviceFor({ kind: "name", name: display, span }, definitions, draft);
      draft.reportUndefined(display, report("undefined-token", `'${display}' is not defined`, span, advice));
    } else if (kind === "named" && !reachable.has(index)) {
      const why = used.has(index) ? "is used only by tokens that the grammar token does not need" : "is not used";
      const chosen = token.rules.some((rule) => draft.rules[rule]!.left.some((other) => reachable.has(other)));
      if (!chosen && !token.template && !draft.isIncluded(span)) {
        draft.report(warning("unused-token", `'${display}' ${why}`, span));
      }
    } else if (kind === "named" && !productive.has(index)) {
      const fix = "give it a rule that does not lead back to it";
      draft.report(warning("endless-token", `no input can ever complete '${display}'`, span, { fix }));
    }
  });
}

function adviceFor(name: Name, { defined, produced }: Definitions, draft: Draft): Details {
  if (draft.isFull) return {};
  const known = [...defined.keys(), ...produced.keys()];
  const parts = splitIntoNames(name.name, new Set([...known, draft.settings.errorToken]));
  if (!parts) return adviceForUndefined(name, known, draft);
  const text = parts.join(", ");
  return { fix: `blanks do not separate names; is a comma missing? ${text}`, edits: [{ span: name.span, text }] };
}

export function adviceForUndefined(name: Name, known: Iterable<string>, draft: Draft): Details {
  const isEof = name.name === draft.settings.eofToken;
  return didYouMean(name, known) ?? (isEof ? { fix: `define it, as in: ${name.name} = -1` } : {});
}

/** The known names that `name` is made of, if there are such. */
function splitIntoNames(name: string, known: ReadonlySet<string>): string[] | undefined {
  const words = name.split(" ");
  if (words.length > 20) return undefined;
  const splits: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= words.length; end++) {
    const start = splits.findIndex((split, from) => split && from < end && known.has(words.slice(from, end).join(" ")));
    splits[end] = start < 0 ? undefined : [...splits[start]!, words.slice(start, end).join(" ")];
  }
  return splits[words.length];
}

export function checkDisregarded(draft: Draft, disregarded: ReadonlyMap<number, Span>): void {
  for (const [index, span] of disregarded) {
    const { nullable, display } = draft.token(index);
    if (!nullable) continue;
    const message = `${display} can be empty, so skipping any number of it is ambiguous`;
    const fix = "let it match one blank or one comment: 'disregard' makes it optional and repeats it";
    draft.report(warning("empty-disregard", message, span, { fix }));
  }
}

/** A file that names no target is for C, where these names mean nothing. */
export function checkTarget(draft: Draft, { places }: Configured): void {
  if (draft.facts.family !== "c" || places.has("target")) return;
  for (const { procedure } of draft.rules) {
    if (!procedure?.code.text.includes("$")) continue;
    const name = SPECIAL_NAMES.find((name) => procedure.code.facts.uses(name));
    if (name === undefined) continue;
    const message = `${name} belongs to TypeScript, but the file names no target and is built for C`;
    const fix = "add [ target = typescript ] at the top of the file";
    return draft.report(warning("missing-target", message, procedure.code.span, { fix }));
  }
}

export interface Recovery {
  /** Where a rule uses the error token. */
  readonly errorSpan?: Span;
  readonly hasEof: boolean;
  /** A scanner supplies the terminals. */
  readonly isScanned: boolean;
}

export function checkSettings(draft: Draft, { places }: Configured, { errorSpan, hasEof, isScanned }: Recovery): void {
  const { settings } = draft;
  const at = (key: SettingKey): Span => places.get(key)!;
  if (settings.repairErrors) {
    if (draft.facts.family === "c" || isScanned) {
      const message = `'repair errors' is not for ${isScanned ? "a parser that a scanner feeds" : "C"}`;
      draft.report(error("conflicting-settings", message, at("repairErrors"), { fix: "recover with error rules" }));
    } else if (settings.autoResynch || errorSpan) {
      const message = `the grammar has both 'repair errors' and ${
        errorSpan ? "an error token" : "'auto resynch'"
      }; errors are repaired`;
      draft.report(warning("two-recovery-methods", message, at("repairErrors")));
    }
  } else if (settings.autoResynch && errorSpan) {
    const message = "the grammar has both 'auto resynch' and an error token; the error token is used";
    draft.report(warning("two-recovery-methods", message, at("autoResynch")));
  }
  if (!hasEof && (errorSpan || settings.autoResynch)) {
    const message = `recovery cannot tell where the input ends, as there is no token '${settings.eofToken}'`;
    const fix = "define it, or name yours with the setting 'eof token'";
    draft.report(warning("no-eof-token", message, errorSpan ?? at("autoResynch"), { fix }));
  }
  if (draft.facts.family !== "c") return;
  if (settings.eventDriven && settings.pointerInput) {
    const message = "'event driven' and 'pointer input' exclude each other";
    draft.report(error("conflicting-settings", message, at("eventDriven")));
  }
  if (settings.pointerLimit && !settings.pointerInput) {
    draft.report(error("conflicting-settings", "'pointer limit' needs 'pointer input'", at("pointerLimit")));
  }
  if (settings.pointerInput && !settings.pointerLimit && isUnsigned(settings.pointerType)) {
    const negative = draft.tokens.find(({ characters }) => characters?.length && characters.at(-1)![1] < 0);
    if (!negative) return;
    const message = `${negative.display} is negative, so it can never be read through '${settings.pointerType}'`;
    const fix = "end the input with a 0, or set 'pointer limit'";
    draft.report(warning("negative-code", message, negative.span, { fix }));
  }
}

function isUnsigned(type: string): boolean {
  return typeTokens(type, "c").some(({ text }) => text === "unsigned");
}
