/** What an emitter says of the engine that a parser gets, so that `ag show` can tell why a parser is slow. */

export interface EngineChoice {
  /** From the slowest to the fastest. */
  readonly engine: "plain tables" | "optimized tables" | "tables and some direct code" | "direct code";
  /** A clause that follows "because". */
  readonly because: string;
}
