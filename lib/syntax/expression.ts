/** The parts of statements: names, code, types, rules and their elements. */
import type { Span } from "../diagnostic.ts";

export interface Name {
  readonly kind: "name";
  readonly name: string;
  readonly span: Span;
}

/** What the lexer of the target language found in a piece of code. Strings and comments count for nothing. */
export interface CodeFacts {
  /** Whether it has this identifier, other than as a member. In TypeScript keys and keywords do not count either. */
  uses(name: string): boolean;
  /** Whether the name follows `.`, `->` or `::`. */
  hasMember(name: string): boolean;
  /** TypeScript: whether it declares or imports the name outside all brackets. */
  declares(name: string): boolean;
  /** TypeScript: the first token, if it is a word. */
  readonly firstWord?: string;
  /** TypeScript: as a block, it would rather be an object. */
  readonly isLikeObject?: boolean;
  /** TypeScript: as a block, it has a semicolon or a `return`. */
  readonly hasStatement?: boolean;
  /** C: it has a comment or a `#`. */
  readonly needsPreprocessing?: boolean;
}

/** Code of the target language, exactly as written but for line ends. */
export interface Code {
  /** A block is the text between its braces; an expression lacks its semicolon. */
  readonly form: "block" | "expression";
  readonly text: string;
  readonly facts: CodeFacts;
  /** Starts where `text` starts. */
  readonly span: Span;
}

/** A type of the target language, without its parentheses or comments, on one line. */
export interface TypeName {
  readonly text: string;
  readonly span: Span;
}

/** One grammar rule; a null rule has no elements. */
export interface Alternative {
  readonly elements: readonly Element[];
  /** `%prec token` after the elements: the rule takes this token's precedence, or none if it has none. */
  readonly precedence?: Expression;
  /** `%as binary` after the elements. */
  readonly nodeKind?: Name;
  readonly procedure?: Code;
  readonly span: Span;
}

export interface Element {
  readonly expression: Expression;
  readonly parameter?: Name;
}

export type Expression = Operand | ImmediateAction | VirtualProduction | Negation;

/** What an attribute may list. */
export type Operand = SetExpression | Keyword | Application;

/** Parentheses leave no node. Whether a name is a set is only known later. */
export type SetExpression = Name | CharacterRange | UnicodeProperty | Complement | SetChain;

/** One character (`low === high`) or a range. The reader puts a backwards range in order, with a warning. */
export interface CharacterRange {
  readonly kind: "range";
  readonly low: number;
  readonly high: number;
  /** As written: `'a-z'`, `^C..0x1a`. */
  readonly text: string;
  /** Written with a character beyond ASCII or with `\u{...}`; the codes are then code points. */
  readonly unicode: boolean;
  readonly span: Span;
}

/** `\p{Letter}`; `name` is the text between the braces. */
export interface UnicodeProperty {
  readonly kind: "property";
  readonly name: string;
  readonly span: Span;
}

export interface Complement {
  readonly kind: "complement";
  readonly operand: SetExpression;
  readonly span: Span;
}

/** Operators of one precedence level, applied from the left: all `&`, or a mix of `+` and `-`. */
export interface SetChain {
  readonly kind: "chain";
  readonly first: SetExpression;
  readonly rest: readonly { readonly operator: "+" | "-" | "&"; readonly operand: SetExpression }[];
  readonly span: Span;
}

/** Never empty, and never holds a NUL. */
export interface Keyword {
  readonly kind: "keyword";
  readonly codes: readonly number[];
  /** As for a range. */
  readonly unicode: boolean;
  readonly span: Span;
}

export interface ImmediateAction {
  readonly kind: "action";
  readonly code: Code;
  readonly span: Span;
}

/** `pair<name, '0-9'...>`: a use of a production with parameters. */
export interface Application {
  readonly kind: "application";
  readonly name: Name;
  readonly arguments: readonly Expression[];
  readonly span: Span;
}

/** `%not X`. Whether `X` is a set, a keyword or a choice of those is only known later. */
export interface Negation {
  readonly kind: "not";
  readonly operand: Expression;
  readonly span: Span;
}

/** `x?`, `x...` and `x?...` have one alternative of one element. */
export interface VirtualProduction {
  readonly kind: "virtual";
  /** Written with braces or brackets, not as a suffix alone. */
  readonly enclosed: boolean;
  /** `?` or brackets. */
  readonly optional: boolean;
  /** No suffix, `...` or `/...`. */
  readonly repetition: "once" | "repeated" | "alternating";
  readonly alternatives: readonly Alternative[];
  readonly span: Span;
}
