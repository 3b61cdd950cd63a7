/*
 * What the C code of a case may call, and what the driver of each parser uses. It includes nothing, so a generated
 * parser that forgets a header does not compile.
 */

#define log log_word
void log_word(const char *word);
void log_number(const char *label, double number);
void log_format(const char *format, ...);
/* How many units of input the parser has been given so far. */
int units_read(void);

/* The next code of the input, or the eof code past its end. */
int next_code(void);
/* The value that came with the latest code. */
int latest_value(void);
/* The input in a block of exactly its size, so that reading past it is caught. */
unsigned char *input_bytes(int terminated);
int input_length(void);
void report_exit(int exit_flag);
void report_value(double value);

/* Calls `drive` in a process of its own. `units` holds `length` pairs of code and value, then the eof code. */
void play(const char *title, void (*drive)(void), const int *units, int length);
