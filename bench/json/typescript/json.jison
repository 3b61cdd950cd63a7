/* JSON with Jison, set up for speed: the first pattern that matches wins, the commonest come first, and lists are
   left recursive. */

%lex
%%
[,:\[\]{}]                                                                    return yytext;
\"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|[u][0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*\"  return "STRING";
\-?(?:[0]|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?                       return "NUMBER";
[ \t\r\n]+                                                                    /* skip */
"true"                                                                        return "TRUE";
"false"                                                                       return "FALSE";
"null"                                                                        return "NULL";
<<EOF>>                                                                       return "END";
/lex

%%

text
  : value END { return $1; }
  ;

value
  : STRING { $$ = unquote($1); }
  | NUMBER { $$ = Number($1); }
  | TRUE { $$ = true; }
  | FALSE { $$ = false; }
  | NULL { $$ = null; }
  | '[' ']' { $$ = []; }
  | '[' elements ']' { $$ = $2; }
  | '{' '}' { $$ = {}; }
  | '{' members '}' { $$ = $2; }
  ;

elements
  : value { $$ = [$1]; }
  | elements ',' value { $1.push($3); }
  ;

members
  : STRING ':' value { $$ = withMember({}, unquote($1), $3); }
  | members ',' STRING ':' value { withMember($1, unquote($3), $5); }
  ;
