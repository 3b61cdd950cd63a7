/** The macros of the C interface: those that the user's code may use, and the defaults of those that it may override. */
import { positionMacro } from "./cursor.ts";
import { c, type Fragment, join, lines, NOTHING, when } from "./fragment.ts";
import { defaultFunctionMacro, defaultMacro, prototypes } from "./header.ts";
import { hookMacros } from "./hooks.ts";
import { affixesOf } from "./names.ts";
import { type CPlan, trimsText } from "./plan.ts";
import { hasCleanUp } from "./stack.ts";

export function hasTokenNames(plan: CPlan): boolean {
  return plan.settings.diagnoseErrors || plan.settings.tokenNames || plan.mentions("TOKEN_NAMES");
}

/** What comes before the embedded code, for its use. */
export function providedMacros(plan: CPlan): Fragment {
  const { settings, located } = plan;
  const [prefix, suffix] = affixesOf(plan, settings.enumConstantName);
  const constant = [prefix, "x", suffix].filter(Boolean).join(" ## ");
  const textEnd = trimsText(plan)
    ? c`((PCB).pointer == (PCB).ag_skip_end ? (PCB).ag_skip_start : (PCB).pointer)`
    : c`(PCB).pointer`;
  const reentrant = c`${defaultMacro(c`PCB_TYPE`, c`$_pcb_type`)}
#define PCB_DECL PCB_TYPE *pcb_pointer
#define PCB_POINTER pcb_pointer`;
  const pcb = settings.reentrantParser
    ? c`#define PCB (*pcb_pointer)`
    : c`${when(settings.staticParser, c`static `)}$_pcb_type $_pcb;\n#define PCB $_pcb`;
  return c`${when(settings.staticParser, lines(prototypes(plan).map(([, text]) => c`static ${text};`)))}

#define RULE_CONTEXT (&(PCB).cs[(PCB).ssx])
#define ERROR_CONTEXT ((PCB).cs[(PCB).error_frame_ssx])
#define CONTEXT ((PCB).cs[(PCB).ssx])
${when(settings.reentrantParser, reentrant)}
${when(settings.declarePcb, pcb)}
${when(plan.semantic, c`#define CHANGE_REDUCTION(x) $_change_reduction(PCB_POINTER, ${constant})`)}
${defaultMacro(c`READ_COUNTS`, settings.ruleCoverage ? c`$_read_counts()` : undefined)}
${defaultMacro(c`WRITE_COUNTS`, settings.ruleCoverage ? c`$_write_counts()` : undefined)}
#define INPUT_VALUE(type) (*(type *) (void *) &(PCB).input_value)
${when(hasCleanUp(plan), c`#define DELETE_WRAPPERS $_discard(PCB_POINTER)`)}
${when(located.size, c`#define AG_TEXT ((PCB).ag_starts[(PCB).ssx])`)}
${when(located.size, c`#define AG_TEXT_END ${textEnd}`)}
${when(located.size, c`#define AG_TEXT_LENGTH ((size_t) (AG_TEXT_END > AG_TEXT ? AG_TEXT_END - AG_TEXT : 0))`)}
${hookMacros(plan)}
${when(hasTokenNames(plan), c`#define TOKEN_NAMES $_token_names\nextern const char *const $_token_names[];`)}`;
}

/** What comes after the embedded code, unless that has defined it. */
export function defaultMacros(plan: CPlan): Fragment {
  const { settings, input } = plan;
  const print = (format: string, ...values: Fragment[]): Fragment =>
    settings.linesAndColumns
      ? c`fprintf(stderr, "${format}, line %d, column %d\\n", ${
        join([...values, c`(PCB).line`, c`(PCB).column`], ", ")
      })`
      : c`fprintf(stderr, ${join([c`"${format}\\n"`, ...values], ", ")})`;
  const [place, placeValues] = settings.linesAndColumns
    ? [c` at line %d, column %d`, c`(PCB).line, (PCB).column, `]
    : [NOTHING, NOTHING];
  const printPlainly =
    c`fprintf(stderr, "%s${place}%s%s\\n", (PCB).error_message, ${placeValues}*(PCB).error_hint ? "; " : "", (PCB).error_hint)`;
  const orLatin1 = when(settings.isoLatin1, c` || ((c) >= 0xE0 && (c) <= 0xFE && (c) != 0xF7)`);
  const isSmall = c`((c) >= 'a' && (c) <= 'z')${orLatin1}`;
  // With `unicode` a keyword's trie has an edge for each case.
  const folds = !settings.caseSensitive && !settings.unicode;
  const allocates = settings.growableStack || plan.readsAhead;
  return lines([
    when(settings.reentrantParser && !settings.declarePcb, defaultMacro(c`PCB`, c`(*pcb_pointer)`)),
    when(input === "stream", defaultMacro(c`GET_INPUT`, c`((PCB).input_code = getchar())`)),
    when(input === "pointer", defaultFunctionMacro(c`INPUT_CODE`, "T", c`(T)`)),
    when(settings.contextType, defaultMacro(c`GET_CONTEXT`, c`(CONTEXT = (PCB).input_context)`)),
    defaultFunctionMacro(c`CONVERT_CASE`, "c", folds ? c`(${isSmall} ? (c) - 32 : (c))` : c`(c)`),
    defaultMacro(c`SYNTAX_ERROR`, settings.plainMessages ? printPlainly : print("%s", c`(PCB).error_message`)),
    defaultMacro(c`PARSER_STACK_OVERFLOW`, print("\\nParser stack overflow")),
    defaultMacro(c`REDUCTION_TOKEN_ERROR`, print("\\nReduction token error")),
    when(plan.readsAhead, defaultMacro(c`AG_LOOK_AHEAD_OVERFLOW`, print("The input needs too much looking ahead"))),
    when(allocates, defaultMacro(c`AG_MALLOC`, c`malloc`)),
    when(allocates, defaultMacro(c`AG_FREE`, c`free`)),
    when(settings.growableStack, defaultMacro(c`AG_MAX_DEPTH`, settings.maxDepth)),
    defaultMacro(c`MISSING_FORMAT`, c`"Missing %s"`),
    defaultMacro(c`UNEXPECTED_FORMAT`, c`"Unexpected %s"`),
    defaultMacro(c`UNNAMED_TOKEN`, c`"input"`),
    defaultMacro(c`FIRST_LINE`, 1),
    defaultMacro(c`FIRST_COLUMN`, 1),
    defaultMacro(c`TAB_SPACING`, settings.tabSpacing),
    defaultMacro(c`AG_NEWLINE`, 10),
    defaultMacro(c`AG_RETURN`, 13),
    defaultMacro(c`AG_FORMFEED`, 12),
    defaultMacro(c`AG_TABCHAR`, 9),
  ]);
}

/** The engine's own. They come after all of the user's code. */
export function engineMacros(plan: CPlan): Fragment {
  const { input, settings } = plan;
  // UTF-8 comes as bytes, whether or not char is signed.
  const unit = settings.unicode
    ? c`(sizeof (T) == 1 ? (int) (INPUT_CODE((T))) & 0xFF : (int) (INPUT_CODE((T))))`
    : c`((int) (INPUT_CODE((T))))`;
  return c`#define AG_SLOT(k) ((PCB).vs[(PCB).ssx + (k)])
${positionMacro(plan)}
${when(input === "pointer", c`#define AG_UNIT(T) ${unit}`)}`;
}
