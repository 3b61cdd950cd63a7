/* Its output is read by c_engine.ts: lines that start with "@" are reports, and the rest are the parser's messages. */
#define _POSIX_C_SOURCE 200112L
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define SECONDS_ALLOWED 20
#define READS_ALLOWED_PAST_END 100

static const int *input;
static int size, position;

void log_word(const char *word) {
  printf("@log %s\n", word);
}

void log_number(const char *label, double number) {
  printf("@log %s=%.15g\n", label, number);
}

void log_format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  printf("@log ");
  vprintf(format, arguments);
  printf("\n");
  va_end(arguments);
}

int units_read(void) {
  return position;
}

int next_code(void) {
  if (position++ < size) return input[2 * position - 2];
  if (position > size + READS_ALLOWED_PAST_END) {
    printf("the parser keeps reading after the end of input\n");
    _exit(1);
  }
  return input[2 * size];
}

int latest_value(void) {
  return position <= size ? input[2 * position - 1] : 0;
}

unsigned char *input_bytes(int terminated) {
  unsigned char *bytes = (unsigned char *) malloc(size + terminated);
  int index;
  for (index = 0; index < size + terminated; index++) bytes[index] = (unsigned char) input[2 * index];
  return bytes;
}

int input_length(void) {
  return size;
}

void report_exit(int exit_flag) {
  printf("@exit %d\n", exit_flag);
}

void report_value(double value) {
  printf("@value %.15g\n", value);
}

void play(const char *title, void (*drive)(void), const int *units, int length) {
  int status;
  printf("@play %s\n", title);
  fflush(stdout);
  if (fork() == 0) {
    setvbuf(stdout, NULL, _IONBF, 0);
    dup2(STDOUT_FILENO, STDERR_FILENO);
    alarm(SECONDS_ALLOWED);
    input = units;
    size = length;
    drive();
    _exit(0);
  }
  wait(&status);
  if (status != 0) printf("\n@crash %d\n", status);
}
