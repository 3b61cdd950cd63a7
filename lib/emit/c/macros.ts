/** The macros of the C interface: those that the user's code may use, and the defaults of those that it may override. */
import { when } from "../output.ts";
import { positionMacro } from "./cursor.ts";
import { defaultMacro, prototypes } from "./header.ts";
import { hookMacros } from "./hooks.ts";
import { affixesOf } from "./names.ts";
import { type CPlan, trimsText } from "./plan.ts";
import { hasCleanUp } from "./stack.ts";

export function hasTokenNames(plan: CPlan): boolean {
  return plan.settings.diagnoseErrors || plan.settings.tokenNames || plan.mentions("TOKEN_NAMES");
}

/** What comes before the embedded code, for its use. */
export function providedMacros(plan: CPlan): string {
  const { settings, located } = plan;
  const [prefix, suffix] = affixesOf(plan, settings.enumConstantName);
  const constant = plan.draft.keep([prefix, "x", suffix].filter(Boolean).join(" ## "));
  const textEnd = trimsText(plan)
    ? "((PCB).pointer == (PCB).ag_skip_end ? (PCB).ag_skip_start : (PCB).pointer)"
    : "(PCB).pointer";
  const reentrant = `${defaultMacro("PCB_TYPE", "$_pcb_type")}
#define PCB_DECL PCB_TYPE *pcb_pointer
#define PCB_POINTER pcb_pointer`;
  const pcb = settings.reentrantParser
    ? "#define PCB (*pcb_pointer)"
    : `${when(settings.staticParser, "static ")}$_pcb_type $_pcb;\n#define PCB $_pcb`;
  return `${when(settings.staticParser, prototypes(plan).map(([, text]) => `static ${text};`).join("\n"))}

#define RULE_CONTEXT (&(PCB).cs[(PCB).ssx])
#define ERROR_CONTEXT ((PCB).cs[(PCB).error_frame_ssx])
#define CONTEXT ((PCB).cs[(PCB).ssx])
${when(settings.reentrantParser, reentrant)}
${when(settings.declarePcb, pcb)}
${when(plan.semantic, `#define CHANGE_REDUCTION(x) $_change_reduction(PCB_POINTER, ${constant})`)}
${defaultMacro("READ_COUNTS", settings.ruleCoverage ? "$_read_counts()" : "")}
${defaultMacro("WRITE_COUNTS", settings.ruleCoverage ? "$_write_counts()" : "")}
#define INPUT_VALUE(type) (*(type *) (void *) &(PCB).input_value)
${when(hasCleanUp(plan), "#define DELETE_WRAPPERS $_discard(PCB_POINTER)")}
${when(located.size, "#define AG_TEXT ((PCB).ag_starts[(PCB).ssx])")}
${when(located.size, `#define AG_TEXT_END ${textEnd}`)}
${when(located.size, "#define AG_TEXT_LENGTH ((size_t) (AG_TEXT_END > AG_TEXT ? AG_TEXT_END - AG_TEXT : 0))")}
${hookMacros(plan)}
${when(hasTokenNames(plan), "#define TOKEN_NAMES $_token_names\nextern const char *const $_token_names[];")}`;
}

/** What comes after the embedded code, unless that has defined it. */
export function defaultMacros(plan: CPlan): string {
  const { settings, input } = plan;
  const print = (format: string, ...values: string[]): string =>
    settings.linesAndColumns
      ? `fprintf(stderr, "${format}, line %d, column %d\\n", ${[...values, "(PCB).line", "(PCB).column"].join(", ")})`
      : `fprintf(stderr, ${[`"${format}\\n"`, ...values].join(", ")})`;
  const [place, placeValues] = settings.linesAndColumns
    ? [" at line %d, column %d", "(PCB).line, (PCB).column, "]
    : ["", ""];
  const printPlainly =
    `fprintf(stderr, "%s${place}%s%s\\n", (PCB).error_message, ${placeValues}*(PCB).error_hint ? "; " : "", (PCB).error_hint)`;
  const orLatin1 = when(settings.isoLatin1, " || ((c) >= 0xE0 && (c) <= 0xFE && (c) != 0xF7)");
  const isSmall = `((c) >= 'a' && (c) <= 'z')${orLatin1}`;
  // With `unicode` a keyword's trie has an edge for each case.
  const folds = !settings.caseSensitive && !settings.unicode;
  const macros: [head: string, body: string, applies?: unknown][] = [
    ["PCB", "(*pcb_pointer)", settings.reentrantParser && !settings.declarePcb],
    ["GET_INPUT", "((PCB).input_code = getchar())", input === "stream"],
    ["INPUT_CODE(T)", "(T)", input === "pointer"],
    ["GET_CONTEXT", "(CONTEXT = (PCB).input_context)", settings.contextType],
    ["CONVERT_CASE(c)", folds ? `(${isSmall} ? (c) - 32 : (c))` : "(c)"],
    ["SYNTAX_ERROR", settings.plainMessages ? printPlainly : print("%s", "(PCB).error_message")],
    ["PARSER_STACK_OVERFLOW", print("\\nParser stack overflow")],
    ["REDUCTION_TOKEN_ERROR", print("\\nReduction token error")],
    ["AG_LOOK_AHEAD_OVERFLOW", print("The input needs too much looking ahead"), plan.readsAhead],
    ["AG_MALLOC", "malloc", settings.growableStack || plan.readsAhead],
    ["AG_FREE", "free", settings.growableStack || plan.readsAhead],
    ["AG_MAX_DEPTH", String(settings.maxDepth), settings.growableStack],
    ["MISSING_FORMAT", '"Missing %s"'],
    ["UNEXPECTED_FORMAT", '"Unexpected %s"'],
    ["UNNAMED_TOKEN", '"input"'],
    ["FIRST_LINE", "1"],
    ["FIRST_COLUMN", "1"],
    ["TAB_SPACING", String(settings.tabSpacing)],
    ["AG_NEWLINE", "10"],
    ["AG_RETURN", "13"],
    ["AG_FORMFEED", "12"],
    ["AG_TABCHAR", "9"],
  ];
  const applying = macros.filter((macro) => macro.length < 3 || macro[2]);
  return applying.map(([head, body]) => defaultMacro(head, body)).join("\n");
}

/** The engine's own. They come after all of the user's code. */
export function engineMacros(plan: CPlan): string {
  const { input, settings } = plan;
  // UTF-8 comes as bytes, whether or not char is signed.
  const unit = settings.unicode
    ? "(sizeof (T) == 1 ? (int) (INPUT_CODE(T)) & 0xFF : (int) (INPUT_CODE(T)))"
    : "((int) (INPUT_CODE(T)))";
  return `#define AG_SLOT(k) ((PCB).vs[(PCB).ssx + (k)])
${positionMacro(plan)}
${when(input === "pointer", `#define AG_UNIT(T) ${unit.replaceAll("INPUT_CODE(T)", "INPUT_CODE((T))")}`)}`;
}
