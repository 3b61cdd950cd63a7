/** Evaluates set expressions within the universe, which every character written anywhere in the file helps to fix. */
import { type Diagnostic, error, type Span } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { legacyByte } from "../syntax/encoding.ts";
import type {
  CharacterRange,
  Expression,
  Keyword,
  Name,
  SetExpression,
  Statement,
  UnicodeProperty,
} from "../syntax/statement.ts";
import { type CharacterSet, difference, intersection, LAST_CODE_POINT, type Range, setOf } from "./character_set.ts";
import { adviceForUndefined } from "./checks.ts";
import type { Definitions } from "./definitions.ts";
import type { Draft } from "./draft.ts";
import { inExpression, inStatements, isSetExpression } from "./expressions.ts";
import { spellExpression } from "./notation.ts";
import { caseCloser, propertySet } from "./unicode.ts";

export function circularDefinition(name: Name): Diagnostic {
  return error("circular-definition", `'${name.name}' is defined in terms of itself`, name.span);
}

export function nestedTooDeeply(name: Name): LimitExceeded {
  const message = `'${name.name}' is reached through more than ${LIMITS.nesting} definitions and brackets`;
  return new LimitExceeded("nesting-limit", message, name.span);
}

export class Sets {
  readonly universe: { low: number; high: number };
  readonly #draft: Draft;
  readonly #definitions: Definitions;
  readonly #withBothCases: (set: CharacterSet) => CharacterSet;
  /** By name or `\p{name}`; undefined while a name is being evaluated. */
  readonly #known = new Map<string, CharacterSet | undefined>();
  #depth = 0;

  constructor(draft: Draft, definitions: Definitions, statements: readonly Statement[]) {
    this.#draft = draft;
    this.#definitions = definitions;
    this.#withBothCases = caseCloser(draft.settings);
    this.universe = { low: 0, high: draft.settings.unicode ? LAST_CODE_POINT : 0xff };
    inStatements(statements, (expression) => this.#admit(expression));
  }

  /** The codes that input must have to match these written ones: bytes again, for a file in a legacy encoding. */
  inputCodes(written: CharacterRange | Keyword): readonly number[] {
    const codes = written.kind === "range" ? [written.low, written.high] : written.codes;
    const asBytes = written.unicode && !this.#draft.settings.unicode && this.#draft.encoding === "windows-1252";
    return asBytes ? codes.map((code) => legacyByte(code)) : codes;
  }

  evaluate(expression: SetExpression): CharacterSet {
    this.#depth++;
    const set = this.#evaluate(expression);
    this.#depth--;
    this.#draft.countRanges(set.length, expression.span);
    return set;
  }

  #evaluate(expression: SetExpression): CharacterSet {
    switch (expression.kind) {
      case "range": {
        const codes = this.inputCodes(expression);
        return this.#withBothCases([[Math.min(...codes), Math.max(...codes)]]);
      }
      case "property":
        return this.#property(expression.name, expression.span);
      case "name":
        return this.#named(expression);
      case "complement":
        return difference([[this.universe.low, this.universe.high]], this.evaluate(expression.operand));
      case "chain": {
        // Unions pile up unsorted, which keeps a long chain of them from taking quadratic time.
        let ranges: Range[] = [...this.evaluate(expression.first)];
        for (const { operator, operand } of expression.rest) {
          const set = this.evaluate(operand);
          if (operator === "+") {
            for (const range of set) ranges.push(range);
            continue;
          }
          this.#draft.countRanges(ranges.length, expression.span);
          ranges = [...(operator === "-" ? difference : intersection)(setOf(ranges), set)];
        }
        return setOf(ranges);
      }
    }
  }

  #property(name: string, span: Span): CharacterSet {
    const key = `\\p{${name}}`;
    if (!this.#known.has(key)) {
      const set = propertySet(name);
      const fix = "use a name such as Letter, Nd, ID_Start or Script=Greek";
      if (!set) this.#draft.report(error("unknown-property", `there is no Unicode property '${name}'`, span, { fix }));
      this.#known.set(key, this.#withBothCases(set ?? []));
    }
    return this.#known.get(key)!;
  }

  #named(name: Name): CharacterSet {
    if (this.#known.has(name.name)) {
      const set = this.#known.get(name.name);
      if (!set) this.#draft.report(circularDefinition(name));
      return set ?? [];
    }
    if (this.#depth > 2 * LIMITS.nesting) throw nestedTooDeeply(name);
    const { defined, produced, templates } = this.#definitions;
    const expression = defined.get(name.name)?.expression;
    this.#known.set(name.name, undefined);
    let set: CharacterSet = [];
    if (expression && isSetExpression(expression)) {
      set = this.evaluate(expression);
    } else if (expression || produced.has(name.name) || templates.has(name.name)) {
      const fix = "+, -, & and ~ work on characters only; write a choice of tokens as {a | b}";
      this.#draft.report(error("not-a-set", `'${name.name}' is not a character set`, name.span, { fix }));
    } else {
      const advice = this.#draft.isFull ? {} : adviceForUndefined(name, defined.keys(), this.#draft);
      this.#draft.reportUndefined(
        name.name,
        error("undefined-set", `the set '${name.name}' is not defined`, name.span, advice),
      );
    }
    this.#known.set(name.name, set);
    return set;
  }

  /** Checks the characters of one expression, and widens the universe to hold them. Tells whether its parts are next. */
  #admit(expression: Expression): boolean {
    if (expression.kind === "range" || expression.kind === "keyword" || expression.kind === "property") {
      this.#admitCharacters(expression);
    }
    const isCounted = expression.kind === "application" && expression.name.name === "repeat";
    if (!isCounted || this.#definitions.templates.has("repeat")) return true;
    // The count is no character.
    inExpression(expression.arguments[0]!, (part) => this.#admit(part));
    return false;
  }

  #admitCharacters(expression: CharacterRange | Keyword | UnicodeProperty): void {
    const draft = this.#draft;
    const beyondAscii = expression.kind === "property" || (expression.unicode && draft.encoding !== "windows-1252");
    if (beyondAscii && !draft.settings.unicode) {
      const message = `${spellExpression(expression)} is not ASCII, and this parser reads bytes`;
      const fix = "add [ unicode ] to read UTF-8, or write the bytes as \\x escapes";
      draft.report(error("needs-unicode", message, expression.span, { fix }));
    }
    if (expression.kind !== "range") return;
    for (const code of this.inputCodes(expression)) {
      if (Math.abs(code) > LAST_CODE_POINT) {
        draft.report(error("code-too-large", `${expression.text} is past the largest code, 0x10FFFF`, expression.span));
        return;
      }
      this.universe.low = Math.min(this.universe.low, code);
      this.universe.high = Math.max(this.universe.high, code);
    }
  }
}
