/**
 * What the reader makes of a syntax file: statements in the order written, with names not yet looked up.
 * Names are normalized: each run of blanks and comments inside one is a single space.
 */
import type { Diagnostic, Span } from "../diagnostic.ts";

export type { Target } from "../targets.ts";

/** How a file was saved. Latin-1 is read as Windows-1252, which extends it. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface SyntaxFile {
  /** A section ends at each `include`: the statements of that file follow, and then the rest of the section. */
  readonly statements: readonly Statement[];
  readonly encoding: Encoding;
  /** Its text is the same in UTF-8 and in Windows-1252. */
  readonly isAscii: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly gaps: readonly Gap[];
}

/** A statement with a mistake in it, which may have been meant to define any name in its text. */
export interface Gap {
  readonly span: Span;
  /** Absent if it could be anything, as when a file is missing. */
  readonly text?: string;
}

export type Statement = Production | Definition | EmbeddedCode | Configuration;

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

/** Without alternatives it is a token declaration. */
export interface Production {
  readonly kind: "production";
  readonly type?: TypeName;
  readonly left: readonly Name[];
  /** The `a, b` of `pair<a, b> -> ...`. There is then one name on the left, and it is not marked. */
  readonly formals?: readonly Name[];
  /** The name that `$` follows. */
  readonly marked?: Name;
  readonly alternatives: readonly Alternative[];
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

export interface Definition {
  readonly kind: "definition";
  readonly name: Name;
  readonly expression: Expression;
  readonly span: Span;
}

export interface EmbeddedCode {
  readonly kind: "code";
  readonly code: Code;
  readonly span: Span;
}

export interface Configuration {
  readonly kind: "configuration";
  readonly entries: readonly ConfigurationEntry[];
  readonly span: Span;
}

export type ConfigurationEntry =
  | Setting
  | Attribute
  | ScopedDisregard
  | SoftKeywords
  | Indentation
  | Descriptions
  | Include
  | Enumeration
  | RenameMacro
  | ExtendPcb
  | ExtendHeader
  | Wrapper
  | Destructor;

export interface Setting {
  readonly kind: "setting";
  /** As written; case is ignored when it is looked up. */
  readonly name: Name;
  readonly value: SettingValue;
  readonly span: Span;
}

/**
 * `name` and `~name` give a switch. After `=`, whatever is not a lone string or integer is text: `on`, a token name,
 * a type or `#_parser`, with comments dropped and blanks normalized.
 */
export type SettingValue =
  | { readonly kind: "switch"; readonly on: boolean }
  | { readonly kind: "integer"; readonly value: number }
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "text"; readonly text: string; readonly span: Span };

/** `precedence` gives a level and no grouping, so a conflict within the level stays open. */
export type Associativity = "left" | "right" | "nonassoc" | "precedence";

export type AttributeName =
  | Associativity
  | "sticky"
  | "hidden"
  | "disregard"
  | "lexeme"
  | "subgrammar"
  | "distinguish keywords"
  | "reserve keywords"
  | "entry points";

export interface Attribute {
  readonly kind: "attribute";
  readonly name: AttributeName;
  readonly operands: readonly Operand[];
  readonly span: Span;
}

/** `disregard X in { a, b }`, or `disregard in { a, b }`. */
export interface ScopedDisregard {
  readonly kind: "disregard in";
  readonly skipped?: Operand;
  readonly scopes: readonly Operand[];
  readonly span: Span;
}

export interface SoftKeywords {
  readonly kind: "soft keywords";
  /** Absent if there is no list. */
  readonly operands?: readonly Operand[];
  readonly span: Span;
}

/** The three names differ. */
export interface Indentation {
  readonly kind: "indentation";
  readonly newline: Name;
  readonly indent: Name;
  readonly dedent: Name;
  readonly span: Span;
}

export interface Descriptions {
  readonly kind: "describe";
  readonly items: readonly { readonly operand: Operand; readonly text: string }[];
  readonly span: Span;
}

export interface Include {
  readonly kind: "include";
  /** As written. */
  readonly path: string;
  readonly span: Span;
}

/** Members without a value have been counted up by the reader. */
export interface Enumeration {
  readonly kind: "enum";
  readonly members: readonly { readonly name: Name; readonly value: CharacterRange }[];
  readonly span: Span;
}

export interface RenameMacro {
  readonly kind: "rename macro";
  readonly from: Name;
  readonly to: Name;
  readonly span: Span;
}

export interface ExtendPcb {
  readonly kind: "extend pcb";
  readonly code: Code;
  readonly span: Span;
}

/** C for the generated header. */
export interface ExtendHeader {
  readonly kind: "extend header";
  readonly code: Code;
  readonly span: Span;
}

export interface Wrapper {
  readonly kind: "wrapper";
  readonly types: readonly TypeName[];
  readonly span: Span;
}

export interface Destructor {
  readonly kind: "destructor";
  /** It is for the values of a type, or else for those of the operands. */
  readonly type?: TypeName;
  readonly operands?: readonly Operand[];
  readonly parameter: Name;
  readonly code: Code;
  readonly span: Span;
}
