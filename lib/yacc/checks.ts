/** Finds the C code of a yacc file that cannot work in a syntax file. */
import { type CodePiece, directivesOf, freeWords, significant, unconditional } from "./c_code.ts";
import type { YaccGrammar } from "./model.ts";
import type { Reporter } from "./reporter.ts";
import type { UserCode } from "./user_code.ts";

/** Names that only Bison's own parser defines. */
const BISON_ONLY = new RegExp(
  "^(YYBACKUP|YYTRANSLATE|YYN(NTS|RULES|STATES)|YYMAXUTOK|YYLAST|YYFINAL|YYPACT_NINF|YYPUSH_MORE|" +
    "yy(tname|toknum|translate|pact|defact|table|check|r1|r2|state|errstatus|token|n|len|val|loc|[svl]sp?|destruct)|" +
    "yy(pstate(_\\w+)?|push_parse|pull_parse))$",
);

/** Those that it defines for detailed or custom messages. */
const FOR_MESSAGES = /^(YYNTOKENS|YYSYMBOL_\w+|yysymbol_(name|kind_t)|yypcontext_\w+)$/;

/** Macros that Bison's parser asks about or offers, and what their absence means. */
const WITHOUT_EFFECT = new Map([
  ["YYBISON", "is not defined, so the code for other yaccs is taken"],
  ["yydebug", "has no effect: ag's C parsers do not trace"],
  ["yyoverflow", "is not called: the stack grows through YYMALLOC"],
]);

export function checkCode(grammar: YaccGrammar, code: UserCode, reporter: Reporter): void {
  const { top, body } = grammar.options.code;
  for (const blocks of [top, body]) checkBraces(blocks.flatMap(({ word }) => word.pieces), reporter);
  checkBraces(grammar.file.epilogue.pieces, reporter);
  checkNames(grammar, code, reporter);
  for (const action of code.actions) checkJumps(action, code, reporter);
}

/** Yacc copies a prologue or an epilogue unread, but in a syntax file it stands in braces. */
function checkBraces(pieces: readonly CodePiece[], reporter: Reporter): void {
  const open = [];
  let unmatched;
  for (const piece of pieces) {
    if (piece.text === "{") open.push(piece);
    else if (piece.text === "}" && open.pop() === undefined) unmatched ??= piece;
  }
  unmatched ??= open[0];
  if (unmatched === undefined) return;
  const message = `this ${unmatched.text} has no partner, so the syntax file cannot be read until it has one`;
  reporter.warn("yacc-unbalanced-code", message, unmatched, "add the other brace, if need be under #if 0");
}

/** A name is an error only where the compiler is sure to meet it and nothing else may have declared it. */
function checkNames({ options, symbols }: YaccGrammar, code: UserCode, reporter: Reporter): void {
  const own = new Set([
    ...code.blocks.flatMap(declaredNames),
    ...options.parseParameters.map(({ name }) => name),
    ...symbols.map(({ name }) => name),
  ]);
  const isLacking = (name: string): boolean =>
    (BISON_ONLY.test(name) || (options.messages !== "custom" && FOR_MESSAGES.test(name))) && !own.has(name) &&
    !code.definesMacro(name);
  const warned = new Set<string>();
  for (const pieces of code.blocks) {
    const compiled = new Set(unconditional(pieces).filter(({ directive }) => directive === undefined));
    for (const word of freeWords(pieces)) {
      const effect = WITHOUT_EFFECT.get(word.text);
      if (effect !== undefined && !warned.has(word.text)) {
        warned.add(word.text);
        reporter.warn("yacc-macro", `${word.text} ${effect}`, word);
      }
      const brought = compiled.has(word) && code.definesMacro(word.text) ? code.hiddenIn([word.text]) : [];
      const name = [word.text, ...brought].find(isLacking);
      if (name === undefined) continue;
      const subject = name === word.text ? name : `${word.text} uses ${name}, which`;
      const message = `${subject} is a part of Bison's parser that ag's does not have`;
      const isSure = compiled.has(word) && name === word.text && !code.includedFilesMention(name);
      if (isSure) reporter.error("yacc-internal-name", message, word, "remove this code, or put it under #if 0");
      else reporter.warn("yacc-macro", message, word);
    }
  }
}

/** The names that follow a type, as far as that can be told without knowing the types. */
function declaredNames(pieces: readonly CodePiece[]): string[] {
  const code = significant(pieces);
  return code.filter(({ kind }, index) => {
    let before = index - 1;
    while (code[before]?.text === "*") before--;
    return kind === "word" && code[before]?.kind === "word" && code[before]!.directive === code[index]!.directive &&
      !["return", "else", "do", "case", "goto", "sizeof", "ifdef", "ifndef", "if", "defined"].includes(
        code[before]!.text,
      );
  }).map(({ text }) => text);
}

/** Each action becomes a function of its own. */
function checkJumps(pieces: readonly CodePiece[], code: UserCode, reporter: Reporter): void {
  const words = significant(pieces);
  const labels = new Set(words.filter((_, index) => words[index + 1]?.text === ":").map(({ text }) => text));
  const defined = new Set(directivesOf(pieces, "define").map(([name]) => name));
  const compiled = new Set(unconditional(pieces));
  words.forEach((word, index) => {
    const label = words[index + 1];
    if (word.text === "goto" && label?.kind === "word" && !labels.has(label.text)) {
      const message = `the label ${label.text} is outside this action, which becomes a function of its own`;
      const fix = "move the shared code into a function, or use YYERROR, YYABORT or YYACCEPT";
      reporter[compiled.has(word) ? "error" : "warn"]("yacc-jump", message, label, fix);
    }
    if (!code.definesMacro(word.text) || defined.has(word)) return;
    const hidden = code.hiddenIn([word.text]);
    if (!hidden.has("return")) return;
    const message = `${word.text} has a return, which now leaves only the action, not yyparse`;
    reporter.warn("yacc-jump", message, word, "use YYACCEPT or YYABORT in the macro");
  });
}
