/* What both grammars embed. The benchmark defines POINTER or EVENTS when it builds them for that kind of input. */
#define SYNTAX_ERROR
#define GET_INPUT (PCB.input_code = *next++)

static const unsigned char *next;
static long count;

long parse_text(unsigned char *text, size_t length) {
  (void) length;
  count = 0;
  next = text;
#if defined POINTER
  PCB.pointer = text;
  json();
#elif defined EVENTS
  for (init_json(); PCB.exit_flag == AG_RUNNING_CODE; json()) PCB.input_code = *next++;
#else
  json();
#endif
  return PCB.exit_flag == AG_SUCCESS_CODE ? count : -1;
}
