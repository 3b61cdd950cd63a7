// A seed for the fuzzer: Bison's additions.
%require "3.2"
%define api.pure full
%define api.value.type union
%define api.prefix {list_}
%define parse.error verbose
%locations
%expect 0
%parse-param {int *total}
%lex-param {int *total}
%code requires { #include <stdlib.h> }
%code { static int count; }
%initial-action { count = 0; }
%token END 0 "end of file"
%token <int> NUMBER "number"
%token <char *> WORD
%token ARROW "=>"
%nterm <int> item item.list opt-sign
%precedence "=>"
%destructor { free($$); } <char *>
%printer { fprintf(yyo, "%d", $$); } <int>
%%
input: item.list { *total = $1; YYACCEPT; };
item.list[sum]:
    %empty { $sum = 0; }
  | item.list[rest] item ';' { $sum = $rest + $item; count += @item.first_line; }
  | item.list error ';' { $$ = $1; }
  ;
item:
    opt-sign "number" { $$ = $[opt-sign] * $2; }
  | WORD <int>{ $$ = 1; } "=>" item { free($1); $$ = $2 + $4; @$ = @1; }
  | '[' item.list ']' { $$ = $2; }
  ;
opt-sign: %empty { $$ = 1; } | '\055' { $$ = -1; };
