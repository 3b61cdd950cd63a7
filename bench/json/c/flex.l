/* JSON tokens with flex, set up for speed: full tables (-Cf), the text scanned in place, no line counting, and rules
   for unfinished tokens, so that the scanner never backs up. */

%option full 8bit batch never-interactive noyywrap nounput noinput nodefault

%{
#include "parser.h"
%}

HEX       [0-9a-fA-F]
OPENED    \"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u{HEX}{4}))*
INTEGER   -?(0|[1-9][0-9]*)
DECIMAL   {INTEGER}(\.[0-9]+)?

%%

[ \t\r\n]+                     ;
[][{},:]                       return yytext[0];
{OPENED}\"                     return STRING;
{DECIMAL}([eE][+-]?[0-9]+)?    return NUMBER;
true|false|null                return WORD;

{OPENED}(\\(u{HEX}{0,3})?)?    |
{INTEGER}\.                    |
{DECIMAL}[eE][+-]?             |
tru?|fa(ls?)?|nul?             |
.                              return YYUNDEF;

%%

long parse_text(unsigned char *text, size_t length) {
  YY_BUFFER_STATE buffer = yy_scan_buffer((char *) text, length + 2);
  count = 0;
  int status = yyparse();
  yy_delete_buffer(buffer);
  return status == 0 ? count : -1;
}
