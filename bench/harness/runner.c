/* The process that times one C parser, as compare.ts describes it. Argument: the input file. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Two NULs follow the text, as flex needs to scan it in place. Gives a sum of what was parsed, or -1 for an error. */
long parse_text(unsigned char *text, size_t length);

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static unsigned char *read_file(const char *path, size_t *length) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) return NULL;
  *length = ftell(file);
  rewind(file);
  unsigned char *text = calloc(*length + 2, 1);
  if (!text || fread(text, 1, *length, file) != *length) return NULL;
  fclose(file);
  return text;
}

int main(int argc, char **argv) {
  size_t length;
  unsigned char *text = argc == 2 ? read_file(argv[1], &length) : NULL;
  if (!text) {
    fprintf(stderr, "%s: expected one readable file\n", argv[0]);
    return 2;
  }
  setvbuf(stdout, NULL, _IOLBF, 0);

  long first = parse_text(text, length);
  if (first < 0) {
    puts("rejected");
    return 0;
  }
  printf("%ld\n", first);

  for (double turn; scanf("%lf", &turn) == 1;) {
    double start = now(), elapsed;
    long count = 0;
    do {
      if (parse_text(text, length) != first) return 1;
      count++;
      elapsed = now() - start;
    } while (elapsed < turn);
    printf("%.9f\n", elapsed / count);
  }
  return 0;
}
