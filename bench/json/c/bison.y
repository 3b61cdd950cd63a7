/* Counts the values in a JSON text. No locations, no semantic values, and lists are left recursive. */

%code provides {
extern long count;
int yylex(void);
}

%code {
long count;

static void yyerror(const char *message) { (void) message; }
}

%token STRING NUMBER WORD

%%

value
  : STRING { count++; }
  | NUMBER { count++; }
  | WORD { count++; }
  | '[' ']' { count++; }
  | '[' elements ']' { count++; }
  | '{' '}' { count++; }
  | '{' members '}' { count++; }
  ;

elements
  : value
  | elements ',' value
  ;

members
  : STRING ':' value
  | members ',' STRING ':' value
  ;
