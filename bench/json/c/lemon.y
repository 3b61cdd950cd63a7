// Counts the values in a JSON text. The parser lives on the caller's stack, and does not recover from errors.

%include {
#include <stddef.h>

#define Parse_ENGINEALWAYSONSTACK 1
#define YYNOERRORRECOVERY 1

static long count;
static int failed;
}

%token_type { int }
%syntax_error { failed = 1; }
%stack_overflow { failed = 1; }

text ::= value.

value ::= STRING. { count++; }
value ::= NUMBER. { count++; }
value ::= WORD. { count++; }
value ::= OPEN_BRACKET CLOSE_BRACKET. { count++; }
value ::= OPEN_BRACKET elements CLOSE_BRACKET. { count++; }
value ::= OPEN_BRACE CLOSE_BRACE. { count++; }
value ::= OPEN_BRACE members CLOSE_BRACE. { count++; }

elements ::= value.
elements ::= elements COMMA value.

members ::= STRING COLON value.
members ::= members COMMA STRING COLON value.
