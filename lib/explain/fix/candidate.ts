/** A change that may mend something, and how it is put into words. */
import type { Edit } from "../../diagnostic.ts";
import type { Fix } from "../explanation.ts";
import type { Sample } from "../recognizer.ts";
import type { Loss } from "./checker.ts";
import type { Editor } from "./edits.ts";

interface Purpose {
  /** What it does, to follow "so that". */
  readonly effect: string;
  /** What the user must still think about. */
  readonly caveat?: string;
  /** It is meant to refuse some input that the rules allow, such as two names with nothing between them. */
  readonly narrows?: boolean;
}

/** Lines to add to a configuration section. */
export interface Declaration extends Purpose {
  readonly lines: readonly string[];
}

export type Candidate = Declaration | Purpose & { readonly edit: Edit };

const LONGEST_INPUT = 200;

export function editsOf(editor: Editor, candidate: Candidate): Edit[] {
  return ["lines" in candidate ? editor.addLines(candidate.lines) : candidate.edit];
}

export function offer(editor: Editor, candidate: Candidate, checked: boolean, loss?: Loss): Fix {
  const purpose = `so that ${candidate.effect} (${checked ? "checked" : "not checked"})`;
  const lines = "lines" in candidate ? candidate.lines : [];
  const change = "edit" in candidate
    ? [`change a rule ${purpose}`, ...describeEdit(editor, candidate.edit)]
    : lines.length === 1
    ? [`add [ ${lines[0]} ] ${purpose}`]
    : [`add these lines ${purpose}`, `[ ${lines.join("\n  ")} ]`];
  const text = change.concat(loss ? `that ${describeLoss(loss)}` : [], candidate.caveat ?? []).join("\n");
  return {
    text,
    lines,
    ...loss && { loses: quoteInput(loss.input) },
    ...checked && { edits: editsOf(editor, candidate) },
  };
}

export function describeLoss({ input, isAccepted }: Loss): string {
  return `loses ${quoteInput(input)}, which the ${isAccepted ? "parser now accepts" : "rules allow"}`;
}

export function quoteInput({ text: input, entry }: Sample): string {
  const text = typeof input === "string" ? input : String.fromCharCode(...input.slice(0, LONGEST_INPUT + 1));
  const shown = text.length > LONGEST_INPUT ? `${text.slice(0, LONGEST_INPUT).toWellFormed()}…` : text;
  const quoted = /^[^`\s](?:[^`\p{C}]*[^`\s])?$/u.test(shown) ? `\`${shown}\`` : JSON.stringify(shown);
  return entry === undefined ? quoted : `${quoted} from ${entry}`;
}

function describeEdit(editor: Editor, { span, text }: Edit): string[] {
  const inOneLine = (text: string): string => text.replace(/\s*\n\s*/g, " ");
  return [`replace ${inOneLine(editor.textOf(span))}  (${span.file}:${span.line})`, `   with ${inOneLine(text)}`];
}
