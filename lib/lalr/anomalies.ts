/** Keyword anomalies. */

/** A context in which a state takes a keyword that cannot come there, though its characters can. */
export interface Anomaly {
  readonly state: number;
  /** The keyword's terminal index. */
  readonly terminal: number;
  /** The rule that the keyword makes the state reduce. */
  readonly rule: number;
  /** A stack on which it goes wrong, from state 0 to `state`. The `token` of each later state spells the input. */
  readonly path: readonly number[];
}
