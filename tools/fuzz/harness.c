/*
 * libFuzzer's entry for one example. Three parsers of its bare grammar must agree on every input: an optimized one
 * with pointer input, an optimized one with GET_INPUT, and a plain one that is event driven. An example written in C
 * also runs as it is, with the input as its argument and on its standard input.
 */
#include <sanitizer/common_interface_defs.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driven.h"
#include "pointed.h"
#include "reading.h"

extern driven_pcb_type driven_pcb;
extern pointed_pcb_type pointed_pcb;
extern reading_pcb_type reading_pcb;

int example_main(int argc, char **argv);

static const uint8_t *next, *limit;

/* What each parser has reported, as far as there is room. */
static char logs[3][1000], *current_log;

int next_code(void) {
  return next < limit ? *next++ : EOF_CODE;
}

void note(const char *text, int first, int second) {
  size_t length = strlen(current_log);
  snprintf(current_log + length, sizeof *logs - length, "%s %d:%d; ", text, first, second);
}

static void begin(int parser, const uint8_t *data) {
  current_log = logs[parser];
  *current_log = 0;
  next = data;
}

static void compare(void) {
  char message[sizeof logs + 100];
  if (strcmp(logs[0], logs[1]) == 0 && strcmp(logs[1], logs[2]) == 0) return;
  sprintf(message, "The parsers disagree.\npointer: %s\nGET_INPUT: %s\nevents: %s", logs[0], logs[1], logs[2]);
  /* Standard error is closed to keep the parsers quiet. */
  __sanitizer_report_error_summary(message);
  abort();
}

static void run_example(const uint8_t *data, size_t size) {
#ifdef HAS_MAIN
  /* A program's globals may point into its last argument. The text ends with the buffer, so an overrun still shows. */
  static char buffer[LONGEST_INPUT + 1];
  char *arguments[] = { "example", buffer + LONGEST_INPUT - size, NULL };
  memcpy(arguments[1], data, size);
  stdin = fmemopen(arguments[1], size, "r");
  if (stdin != NULL) {
    example_main(2, arguments);
    fclose(stdin);
  }
#endif
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  limit = data + size;

  begin(0, data);
  pointed_pcb.pointer = (unsigned char *) data;
  pointed_pcb.limit = (unsigned char *) limit;
  pointed();
  note("exit", pointed_pcb.exit_flag, 0);

  begin(1, data);
  reading();
  note("exit", reading_pcb.exit_flag, 0);

  begin(2, data);
  for (init_driven(); driven_pcb.exit_flag == AG_RUNNING_CODE; driven()) driven_pcb.input_code = next_code();
  note("exit", driven_pcb.exit_flag, 0);

  compare();
  run_example(data, size);
  return 0;
}
