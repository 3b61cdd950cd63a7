/* JSON tokens with re2c, set up for speed: a NUL ends the text, so there are no bounds checks. It is compiled in one
   file with Lemon's parser. */

enum { END = 0, INVALID = -1 };

static int scan(const unsigned char **cursor) {
  const unsigned char *YYCURSOR = *cursor, *YYMARKER;
  int token;
  for (;;) {
    /*!re2c
      re2c:define:YYCTYPE = "unsigned char";
      re2c:yyfill:enable = 0;

      escape = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});
      number = "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;

      [ \t\r\n]+                            { continue; }
      ["] ([^"\\\x00-\x1f] | escape)* ["]   { token = STRING; break; }
      number                                { token = NUMBER; break; }
      "true" | "false" | "null"             { token = WORD; break; }
      "["                                   { token = OPEN_BRACKET; break; }
      "]"                                   { token = CLOSE_BRACKET; break; }
      "{"                                   { token = OPEN_BRACE; break; }
      "}"                                   { token = CLOSE_BRACE; break; }
      ","                                   { token = COMMA; break; }
      ":"                                   { token = COLON; break; }
      "\x00"                                { token = END; break; }
      *                                     { token = INVALID; break; }
    */
  }
  *cursor = YYCURSOR;
  return token;
}

long parse_text(unsigned char *text, size_t length) {
  const unsigned char *cursor = text;
  yyParser parser;
  int token;
  (void) length;
  count = failed = 0;
  ParseInit(&parser);
  do {
    token = scan(&cursor);
    if (token == INVALID) failed = 1;
    else Parse(&parser, token, 0);
  } while (token != END && !failed);
  ParseFinalize(&parser);
  return failed ? -1 : count;
}
