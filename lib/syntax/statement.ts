/**
 * What the reader makes of a syntax file: statements in the order written, with names not yet looked up.
 * Names are normalized: each run of blanks and comments inside one is a single space.
 */
import type { Diagnostic, Span } from "../diagnostic.ts";
import type { Alternative, CharacterRange, Code, Expression, Name, Operand, TypeName } from "./expression.ts";

export type * from "./expression.ts";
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

/** Code for the header of C, or for the `.d.ts` of JavaScript. */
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
