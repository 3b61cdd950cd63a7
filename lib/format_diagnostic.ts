/**
 * Lays out a diagnostic for a person: the place and message, the source line with a caret, the notes and the fix.
 * Text from a file never reaches the terminal as control codes, and a line of any length gives a short excerpt.
 */
import type { Diagnostic, Span } from "./diagnostic.ts";

export interface DiagnosticLayout {
  /** The decoded text that a span's offsets refer to. Without it the source line is left out. */
  readonly textOf: (file: string) => string | undefined;
  readonly color: boolean;
}

/** The most UTF-16 units shown of one line, and how many of them come before the caret when it must be cut. */
const EXCERPT = 110;
const LEAD = 50;
const TAB_WIDTH = 4;

const STYLES = {
  error: "1;31",
  warning: "1;33",
  advice: "1;36",
  note: "1;36",
  fix: "1;32",
  strong: "1",
  faint: "2",
} as const;
type Style = keyof typeof STYLES;
type Paint = (style: Style, text: string) => string;

/** The text ends with a line end. */
export function layOut({ severity, code, message, span, notes, fix }: Diagnostic, layout: DiagnosticLayout): string {
  const paint: Paint = (style, text) => layout.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const quote = (span: Span, style: Style): string[] => excerpt(layout.textOf(span.file), span, style, paint);
  const lines = [
    `${paint("strong", `${place(span)}:`)} ${paint(severity, `${severity}:`)} ${paint("strong", printable(message))} ` +
    paint("faint", `[${code}]`),
    ...quote(span, severity),
  ];
  for (const note of notes) {
    // A note of several lines is a diagram, which names its own places.
    const at = note.message.includes("\n") ? undefined : note.span;
    const label = `${at === undefined ? "" : `${place(at)}: `}${paint("note", "note:")}`;
    lines.push(labelled(label, note.message), ...(at === undefined ? [] : quote(at, "note")));
  }
  if (fix !== undefined) lines.push(labelled(paint("fix", "fix:"), fix));
  return `${lines.join("\n")}\n`;
}

/** Control codes, line separators and marks that reorder text become visible, one character for one. */
export function printable(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/[\0-\x08\n-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

function place({ file, line, column }: Span): string {
  return `${printable(file)}:${line}:${column}`;
}

function labelled(label: string, text: string): string {
  return `  ${label} ${text.split("\n").map(printable).join("\n    ")}`;
}

function excerpt(text: string | undefined, span: Span, style: Style, paint: Paint): string[] {
  if (text === undefined || span.start > text.length) return [];
  // One unit more than can be shown on either side tells whether the line goes on.
  let before = text.slice(Math.max(0, span.start - EXCERPT - 1), span.start).split(/[\r\n]/).at(-1)!;
  let after = text.slice(span.start, span.start + EXCERPT + 1).split(/[\r\n]/)[0]!;
  if (before === "" && after === "") return [];
  const room = Math.max(LEAD, EXCERPT - after.length);
  if (before.length > room) before = `...${before.slice(-room).replace(/^[\udc00-\udfff]/, "")}`;
  const cut = after.length > Math.max(EXCERPT - LEAD, EXCERPT - before.length);
  if (cut) after = after.slice(0, EXCERPT - before.length).replace(/[\ud800-\udbff]$/, "");

  const indent = widthOf(display(before));
  const marked = widthOf(display(before + after.slice(0, span.end - span.start))) - indent;
  const number = String(span.line).padStart(5);
  return [
    `${paint("faint", `${number} |`)} ${display(before + after)}${cut ? "..." : ""}`,
    `${paint("faint", `${" ".repeat(number.length)} |`)} ${" ".repeat(indent)}${paint(style, "^".padEnd(marked, "~"))}`,
  ];
}

function display(text: string): string {
  return printable(text).split("\t").reduce((line, piece) =>
    line + " ".repeat(TAB_WIDTH - widthOf(line) % TAB_WIDTH) + piece
  );
}

/** The cells that a terminal gives to the text: none for a combining mark, two for East Asian script and emoji. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
  let width = 0;
  for (const character of text) width += /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : wide.test(character) ? 2 : 1;
  return width;
}
