/**
 * Makes a fragment the text of a file. It fills in the names of the parser and its macros, leaves out the control block
 * unless the parser is reentrant, and says where the user's code came from. A line of nothing but omissions is dropped,
 * and blank lines in a row become one. Verbatim text reaches the file as it is, and fills its line even if it is empty.
 */
import { commentText } from "../output.ts";
import type { Fragment, Piece } from "./fragment.ts";
import { quote } from "./text.ts";

export interface Style {
  readonly parserName: string;
  readonly isReentrant: boolean;
  readonly renamedMacros: ReadonlyMap<string, string>;
  /** With `#line` directives, instead of comments. */
  readonly lineNumbers: boolean;
  /** How the output refers to a syntax file. */
  pathOf(file: string): string;
}

export function print(fragment: Fragment, fileName: string, style: Style): string {
  const printer = new Printer(fileName, style);
  printer.print(fragment);
  return printer.finish();
}

class Printer {
  readonly #style: Style;
  readonly #fileName: string;
  readonly #paths = new Map<string, string>();
  /** The output up to the latest `#line` for this file, the number of the line in which that ends, and the rest. */
  #counted = "";
  #line = 1;
  #text = "";
  #indentation = "";
  /** Line breaks and the margin wait for text, since the line may yet be dropped. */
  #breaks = 0;
  #margin = "";
  #lineHas: "nothing" | "omissions" | "text" = "nothing";

  constructor(fileName: string, style: Style) {
    this.#fileName = quote(fileName);
    this.#style = style;
  }

  print({ parts }: Fragment): void {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!;
      if (typeof part !== "object") this.#write(part);
      else if (part.kind === "fragment") this.print(part);
      else this.#printPiece(part);
    }
  }

  finish(): string {
    this.#margin = "";
    this.#write("");
    return this.#counted + this.#text;
  }

  #printPiece(piece: Piece): void {
    switch (piece.kind) {
      case "reference":
        return this.#write(piece.text);
      case "macro":
        return this.#write(this.#macro(piece.text));
      case "break":
        if (this.#lineHas !== "omissions") this.#breaks++;
        this.#margin = this.#indentation + piece.text;
        this.#lineHas = "nothing";
        return;
      case "pcb and comma":
        return this.#write(this.#style.isReentrant ? `${this.#macro(piece.text)}, ` : "");
      case "pcb parameter":
        return this.#write(this.#style.isReentrant ? this.#macro(piece.text) : "void");
      case "pcb argument":
        return this.#write(this.#style.isReentrant ? this.#macro(piece.text) : "");
      case "parser name":
        return this.#write(this.#style.parserName);
      case "omission":
        if (this.#lineHas === "nothing") this.#lineHas = "omissions";
        return;
      case "indent":
        this.#indentation += "  ";
        return;
      case "outdent":
        this.#indentation = this.#indentation.slice(2);
        return;
      case "origin":
        return this.#writeOrigin(piece.text, piece.line);
      case "resume":
        if (this.#style.lineNumbers) this.#resume();
    }
  }

  #write(text: string | number): void {
    if (this.#lineHas !== "text") {
      this.#text += (this.#breaks > 1 ? "\n\n" : this.#breaks > 0 ? "\n" : "") + this.#margin;
      this.#breaks = 0;
      this.#lineHas = "text";
    }
    this.#text += text;
  }

  #macro(name: string): string {
    return this.#style.renamedMacros.get(name) ?? name;
  }

  #writeOrigin(file: string, line: number): void {
    const { lineNumbers, pathOf } = this.#style;
    if (!this.#paths.has(file)) this.#paths.set(file, lineNumbers ? quote(pathOf(file)) : commentText(pathOf(file)));
    const path = this.#paths.get(file)!;
    this.#write(lineNumbers ? `#line ${line} ${path}\n` : `/* Line ${line}, ${path} */\n`);
  }

  /** Lines are counted only here, since verbatim text may hold any number of them. */
  #resume(): void {
    const text = `${this.#text}\n`;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#line++;
    this.#counted += text;
    this.#text = `#line ${this.#line + 1} ${this.#fileName}`;
  }
}
