/** Gives a generated module the declarations of lib/runtime that its own code names, and all that those need. */
import { RUNTIME } from "../../embedded/runtime.ts";

export type RuntimeName = keyof typeof RUNTIME;

export class Linker {
  readonly #used = new Set<RuntimeName>();
  /** False for JavaScript. */
  readonly hasTypes: boolean;

  constructor(hasTypes: boolean) {
    this.hasTypes = hasTypes;
  }

  /** Text that only TypeScript has, such as an annotation. */
  typed(text: string | (() => string)): string {
    return !this.hasTypes ? "" : typeof text === "string" ? text : text();
  }

  /** Annotates a variable or a parameter with a type of the engine. */
  annotation(type: RuntimeName): string {
    return this.typed(() => `: ${this.use(type)}`);
  }

  /** What the declaration is called in the module. */
  use(name: RuntimeName): string {
    this.#used.add(name);
    return RUNTIME[name].name;
  }

  /** The declarations for all uses so far. */
  text(): string {
    const needed = new Set(this.#used);
    for (const name of needed) for (const other of RUNTIME[name].uses) needed.add(other);
    const names = (Object.keys(RUNTIME) as RuntimeName[]).filter((name) => needed.has(name));
    return names.map((name) => RUNTIME[name][this.hasTypes ? "typed" : "untyped"]).map((text) => text && `\n${text}\n`)
      .join("");
  }
}
