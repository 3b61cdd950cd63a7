/* A seed for the fuzzer: the notation of POSIX yacc. */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
%}
%union { double number; char *text; }
%token <number> NUMBER 300
%token <text> NAME
%token IF ELSE
%type <number> value
%nonassoc IF
%nonassoc ELSE
%left '+' '-'
%right '^'
%left NEGATION
%start lines
%%
lines : /* empty */
  | lines line
  ;
line : value '\n' { printf("%g }\n", $1); }
  | NAME { $<number>$ = 1; } '=' value '\n' { puts($1); (void) $<number>2; }
  | IF value ':' line %prec IF
  | IF value ':' line ELSE line
  | error '\n' { yyerrok; yyclearin; }
  ;
value : NUMBER
  | value '+' value { $$ = $1 + $3; }
  | value '-' value { $$ = $1 - $3; }
  | value '^' value { if ($3 < 0) YYERROR; $$ = $<number>0; }
  | '-' value %prec NEGATION { $$ = -$2; }
  | '(' value ')' { $$ = $2; }
%%
int main(void) { return yyparse(); }
