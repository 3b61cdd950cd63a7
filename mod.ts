/** ag as a library. @module */
export type { Diagnostic, Note, Severity, Span } from "./lib/diagnostic.ts";
