/** The C code for locations, which are the contexts of ag's parser. */
import type { UserCode } from "./user_code.ts";

const DEFAULT_RANGE = `#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(range, rhs, n) do { \\
  (range).first_line = (n) ? (rhs)[1].first_line : (rhs)[0].last_line; \\
  (range).first_column = (n) ? (rhs)[1].first_column : (rhs)[0].last_column; \\
  (range).last_line = (rhs)[n].last_line; \\
  (range).last_column = (rhs)[n].last_column; \\
} while (0)
#endif`;

/** Yacc counts a rule's elements from 1. Neither the grammar token nor the action that starts it has any below. */
const SET_RANGE = `#define YYRHSLOC(rhs, k) ((rhs)[k])
#define AG_SET_RANGE(range, parts, count) do { \\
  if (PCB.ssx > 0) { YYLLOC_DEFAULT(range, ((parts) - 1), count); } \\
} while (0)`;

/** As Bison prints a location: `1.5`, `1.5-7` or `1.5-2.3`. Its last column is one past the end. */
const LOCATION_PRINT = `#ifndef YYLOCATION_PRINT
#define YYLOCATION_PRINT(file, place) do { \\
  fprintf(file, "%d.%d", (place)->first_line, (place)->first_column); \\
  if ((place)->last_line > (place)->first_line) fprintf(file, "-%d.%d", (place)->last_line, (place)->last_column - 1); \\
  else if ((place)->last_column - 1 > (place)->first_column) fprintf(file, "-%d", (place)->last_column - 1); \\
} while (0)
#endif`;

/** Paragraphs of macros, which come after the user's own. */
export function locationMacros(code: UserCode): string[] {
  return [
    code.sureMacro("YYLLOC_DEFAULT") ? "" : DEFAULT_RANGE,
    SET_RANGE,
    code.mentions("YYLOCATION_PRINT") ? LOCATION_PRINT : "",
  ];
}

export function locationDefinition(type: string): string {
  return `struct ${type} { int first_line, first_column, last_line, last_column; }`;
}

/** Defines a variable with the first location. A type of the user's starts as zero, unless it is declared trivial. */
export function firstLocation(declaration: string, type: string): string {
  return `#if defined ${type}_IS_TRIVIAL && ${type}_IS_TRIVIAL\n${declaration} = {1, 1, 1, 1};\n#else\n${declaration};\n#endif`;
}
