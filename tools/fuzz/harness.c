/*
 * libFuzzer's entry for one example. Three parsers of its bare grammar must agree on every input: an optimized one
 * with pointer input, an optimized one with GET_INPUT, and a plain one that is event driven. An example written in C
 * also runs as it is, with the input as its argument and on its standard input.
 */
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

int next_code(void) {
  return next < limit ? *next++ : EOF_CODE;
}

static void run_example(const uint8_t *data, size_t size) {
#ifdef HAS_MAIN
  char *arguments[] = { "example", calloc(size + 1, 1), NULL };
  memcpy(arguments[1], data, size);
  stdin = fmemopen(arguments[1], size, "r");
  if (stdin != NULL) {
    example_main(2, arguments);
    fclose(stdin);
  }
  free(arguments[1]);
#endif
}

#define AGREE(one, other) \
  (one.exit_flag == other.exit_flag && \
   (one.exit_flag == AG_SUCCESS_CODE || (one.line == other.line && one.column == other.column)))

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  limit = data + size;

  pointed_pcb.pointer = (unsigned char *) data;
  pointed_pcb.limit = (unsigned char *) limit;
  pointed();

  next = data;
  reading();

  next = data;
  for (init_driven(); driven_pcb.exit_flag == AG_RUNNING_CODE; driven()) driven_pcb.input_code = next_code();

  if (!AGREE(pointed_pcb, driven_pcb) || !AGREE(reading_pcb, driven_pcb)) abort();
  run_example(data, size);
  return 0;
}
