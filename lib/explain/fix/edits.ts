/** Changes to the text of the syntax file. A fix is checked by making the very changes that it then offers. */
import type { Edit, Span } from "../../diagnostic.ts";
import { entriesOf } from "../../grammar/configure.ts";
import { LineIndex } from "../../syntax/line_index.ts";
import type { Alternative, Statement } from "../../syntax/statement.ts";

export class Editor {
  readonly #text: string;
  readonly #file: string;
  readonly #lines: LineIndex;
  readonly #statements: readonly Statement[];

  /** `text` is that of the grammar's own file, which is the only one that is ever changed. */
  constructor(file: string, text: string, statements: readonly Statement[]) {
    this.#text = text;
    this.#file = file;
    this.#lines = new LineIndex(file);
    this.#lines.append(text);
    this.#statements = statements.filter(({ span }) => span.file === file);
  }

  /** Adds lines after the last line of configuration, where they overrule all others, or in a new section. */
  addLines(lines: readonly string[]): Edit {
    const last = entriesOf(this.#statements).findLast(({ span }) => span.file === this.#file)?.span;
    if (!last) {
      const start = this.#startOfRules();
      return this.replace(start, start, `[ ${lines.join("\n  ")} ]\n`);
    }
    const indent = this.#text.slice(this.#startOfLine(last.start), last.start).replace(/\S/g, " ");
    // A comment after the last line stays with it.
    const end = last.end + (/^[ \t]*\/\/.*/.exec(this.#text.slice(last.end))?.[0].length ?? 0);
    return this.replace(end, end, lines.map((line) => `\n${indent}${line}`).join(""));
  }

  replace(start: number, end: number, text: string): Edit {
    return { span: this.#lines.span(start, end), text };
  }

  textOf({ start, end }: Pick<Span, "start" | "end">): string {
    return this.#text.slice(start, end);
  }

  /** The rule of a production that stands at the span, unless it has parameters, and so stands for many. */
  alternativeAt({ file, start }: Span): Alternative | undefined {
    if (file !== this.#file) return undefined;
    return this.#statements.flatMap((statement) =>
      statement.kind === "production" && !statement.formals ? statement.alternatives : []
    )
      .find(({ span }) => span.start === start);
  }

  /** After any opening code, and before the comments that introduce the first rule, unless those open the file. */
  #startOfRules(): number {
    const first = this.#startOfLine(this.#statements.find(({ kind }) => kind !== "code")?.span.start ?? 0);
    let start = first;
    while (start > 0 && this.#text.startsWith("//", this.#startOfLine(start - 1))) start = this.#startOfLine(start - 1);
    return start === 0 ? first : start;
  }

  #startOfLine(offset: number): number {
    return offset === 0 ? 0 : this.#text.lastIndexOf("\n", offset - 1) + 1;
  }
}
