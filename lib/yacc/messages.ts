/** The C code for `%define parse.error`: Bison's detailed messages, and its interface for custom ones. */
import { constantOf } from "./c_names.ts";
import { fill } from "./layout.ts";
import type { YaccGrammar } from "./model.ts";
import type { YaccSymbol } from "./symbols.ts";

/** With more expected tokens than this, Bison names none. */
const MOST_EXPECTED = 4;

/** The rows of `yytokens`, in the order of Bison's symbol numbers. */
function rowsOf({ tokens, options, specialNames }: YaccGrammar): { code: string; text: string }[] {
  const row = (code: string, token: YaccSymbol | undefined, fallback: string): { code: string; text: string } => {
    const isPredefined = token?.alias === undefined && /^YY(EOF|UNDEF)$/.test(token?.word.text ?? "YYEOF");
    return { code, text: isPredefined ? `"${fallback}"` : nameInMessages(token!, options.messages === "verbose") };
  };
  const { eof, error, invalid } = specialNames;
  const named = (name: string): YaccSymbol | undefined => tokens.find((token) => token.name === name);
  return [
    row(constantOf(eof), named(eof), "end of file"),
    { code: error, text: '"error"' },
    row(invalid, named(invalid), "invalid token"),
    ...tokens.filter(({ name }) => name !== eof && name !== invalid).map((token) => ({
      code: token.word.kind !== "character"
        ? constantOf(token.name)
        : token.code! > 127
        ? String(token.code)
        : token.name,
      text: nameInMessages(token, options.messages === "verbose"),
    })),
  ];
}

/** A C string. Under `verbose` an alias keeps its quotes if it has a comma, an apostrophe or an escape. */
function nameInMessages(
  { word, alias = word.kind === "string" ? word.text : undefined, name, code }: YaccSymbol,
  isVerbose: boolean,
): string {
  if (alias !== undefined) {
    return isVerbose && /[',\\]/.test(alias.replaceAll("\\\\", "")) ? JSON.stringify(alias) : alias;
  }
  if (word.kind !== "character") return `"${word.text}"`;
  return JSON.stringify(name.startsWith("'\\x") ? `'\\${code!.toString(8).padStart(3, "0")}'` : name);
}

function tokenTable(grammar: YaccGrammar): string {
  return `/* What messages call each token, in the order in which they list them. */
static const struct { int code; const char *name; } yytokens[] = {
  ${fill(rowsOf(grammar).map(({ code, text }) => `{${code}, ${text}}`), "  ")}
};
#define YYTOKEN_COUNT ((int) (sizeof yytokens / sizeof *yytokens))`;
}

/** Paragraphs that define `yyexplain`, which passes a detailed message to `yyerror`. */
export function detailedMessages(grammar: YaccGrammar, callWith: (message: string) => string): string[] {
  const longest = rowsOf(grammar).reduce((most, { text }) => Math.max(most, new TextEncoder().encode(text).length), 0);
  const size = Math.max(1024, (MOST_EXPECTED + 1) * longest + 64);
  return [
    tokenTable(grammar),
    `/* Reports the unexpected token, and the expected ones if there are at most ${MOST_EXPECTED}. */
static void yyexplain(PCB_DECL) {
  const char *yyfound = yytokens[2].name, *yyexpected[${MOST_EXPECTED}];
  char yymessage[${size}] = "syntax error, unexpected ";
  int yyindex, yycount = 0;
  for (yyindex = 0; yyindex < YYTOKEN_COUNT; yyindex++) {
    if (yytokens[yyindex].code == PCB.input_code) yyfound = yytokens[yyindex].name;
    if (!AG_EXPECTS(AG_TOKEN_OF(yytokens[yyindex].code))) continue;
    if (yycount < ${MOST_EXPECTED}) yyexpected[yycount] = yytokens[yyindex].name;
    yycount++;
  }
  strncat(yymessage, yyfound, sizeof yymessage - 1 - strlen(yymessage));
  for (yyindex = 0; yycount <= ${MOST_EXPECTED} && yyindex < yycount; yyindex++) {
    strncat(yymessage, yyindex == 0 ? ", expecting " : " or ", sizeof yymessage - 1 - strlen(yymessage));
    strncat(yymessage, yyexpected[yyindex], sizeof yymessage - 1 - strlen(yymessage));
  }
  ${callWith("yymessage")};
}`,
  ];
}

/** Paragraphs that give the user's `yyreport_syntax_error` what it calls. */
export function customMessages(grammar: YaccGrammar, parser: string, mentions: (name: string) => boolean): string[] {
  const { tokens, specialNames, options } = grammar;
  const kinds = rowsOf(grammar).flatMap(({ code }, index) => {
    const name = index < 3 ? ["YYEOF", "YYerror", "YYUNDEF"][index]! : code.slice(options.tokenPrefix?.length ?? 0);
    const isNamed = index < 3 || /^[A-Za-z_]/.test(code);
    const own = index === 0 ? tokens.find((token) => token.name === specialNames.eof)?.word.text : undefined;
    return isNamed ? [...new Set([name, own ?? name])].map((each) => `YYSYMBOL_${each} = ${index}`) : [];
  });
  const parameters = ["const yypcontext_t *", ...options.parseParameters.map(({ declaration }) => declaration)];
  const ifMentioned = (name: string, text: string): string => mentions(name) ? text : "";
  return [
    tokenTable(grammar),
    `/* A token's kind is its place in that table. */
typedef enum {
  ${fill(["YYSYMBOL_YYEMPTY = -2", ...kinds, "YYNTOKENS = YYTOKEN_COUNT"], "  ")}
} yysymbol_kind_t;
typedef ${parser}_pcb_type yypcontext_t;
#define yysymbol_name(kind) (yytokens[kind].name)
#define yypcontext_location(context) ((YYLTYPE *) &(context)->input_context)
static int yyreport_syntax_error(${parameters.join(", ")});`,
    ifMentioned(
      "yypcontext_token",
      `static yysymbol_kind_t yypcontext_token(const yypcontext_t *yycontext) {
  int yykind = 0;
  while (yykind < YYTOKEN_COUNT && yytokens[yykind].code != yycontext->input_code) yykind++;
  return yykind < YYTOKEN_COUNT ? (yysymbol_kind_t) yykind : YYSYMBOL_YYUNDEF;
}`,
    ),
    ifMentioned(
      "yypcontext_expected_tokens",
      `/* Lists the expected tokens and returns their number, or 0 if they do not fit. With no array it only counts. */
static int yypcontext_expected_tokens(const yypcontext_t *yycontext, yysymbol_kind_t *yykinds, int yyroom) {
  PCB_DECL = (yypcontext_t *) yycontext;
  int yykind, yycount = 0;
  if (yykinds && yyroom > 0) yykinds[0] = YYSYMBOL_YYEMPTY;
  for (yykind = 0; yykind < YYTOKEN_COUNT; yykind++) {
    if (!AG_EXPECTS(AG_TOKEN_OF(yytokens[yykind].code))) continue;
    if (yykinds && yycount == yyroom) return 0;
    if (yykinds) yykinds[yycount] = (yysymbol_kind_t) yykind;
    yycount++;
  }
  return yycount;
}`,
    ),
  ];
}
