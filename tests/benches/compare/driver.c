/* driver MODE FILE: parses FILE, and prints a figure, the number of tokens and the actions' checksum.

     alone   nanoseconds per token, with the tokens already in an array
     scan    the same, with the flex scanner at work on text in memory
     cold    nanoseconds for the first parse of this process
     memory  KiB that the process held at most, after one parse

   With -DPASCAL, FILE is Pascal text. Otherwise it holds token codes. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "pascal.h"

unsigned checksum;
extern unsigned yylval;

static int *tokens;
static const int *next_token;

static void fail(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

#ifdef PASCAL
int pascal_lex(void);
void pascal_restart(FILE *);

__attribute__((noinline)) static int read_token(void) {
  static const int character_codes[256] = {CHARACTER_CODES};
  int code = pascal_lex();
  return code < 256 ? character_codes[code] : code;
}
#else
static FILE *codes;

static void pascal_restart(FILE *file) {
  codes = file;
}

__attribute__((noinline)) static int read_token(void) {
  int code;
  return fscanf(codes, "%d", &code) == 1 ? code : 0;
}
#endif

__attribute__((noinline)) int yylex(void) {
  int code = next_token ? *next_token++ : read_token();
  yylval = (unsigned) code;
  return code;
}

void yyerror(const char *message) {
  fail(message);
}

#ifdef LEMON
unsigned yylval;
void *ParseAlloc(void *(*)(size_t));
void Parse(void *, int, unsigned), ParseFree(void *, void (*)(void *));

static int yyparse(void) {
  void *parser = ParseAlloc(malloc);
  for (int code; (code = yylex()) != 0;)
    Parse(parser, code - FIRST_CODE + 1, yylval);
  Parse(parser, 0, 0);
  ParseFree(parser, free);
  return 0;
}
#else
int yyparse(void);
#endif

static void parse(FILE *text) {
  if (text) {
    rewind(text);
    pascal_restart(text);
  }
  next_token = text ? NULL : tokens;
  if (yyparse() != 0)
    fail("not accepted");
}

static double nanoseconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

static double time_per_parse(FILE *text) {
  parse(text);
  double start = nanoseconds(CLOCK_PROCESS_CPUTIME_ID), spent;
  long parses = 0;
  do
    parse(text), parses++;
  while ((spent = nanoseconds(CLOCK_PROCESS_CPUTIME_ID) - start) < 25e6);
  return spent / parses;
}

static double peak_memory(void) {
  char line[200];
  FILE *status = fopen("/proc/self/status", "r");
  while (status && fgets(line, sizeof line, status))
    if (strncmp(line, "VmHWM:", 6) == 0)
      return atof(line + 6);
  fail("no VmHWM in /proc/self/status");
  return 0;
}

int main(int argc, char **argv) {
  static char text[1 << 22];
  static int room[sizeof text];
  FILE *file = argc == 3 ? fopen(argv[2], "r") : NULL;
  size_t length = file ? fread(text, 1, sizeof text, file) : 0, count = 0;
  double figure;
  if (length == 0 || length == sizeof text)
    fail("usage: driver alone|scan|cold|memory FILE, of less than 4 MiB");

  file = fmemopen(text, length, "r");
  pascal_restart(file);
  for (tokens = room; (tokens[count] = read_token()) != 0;)
    count++;

  if (strcmp(argv[1], "cold") == 0) {
    nanoseconds(CLOCK_MONOTONIC);
    double start = nanoseconds(CLOCK_MONOTONIC);
    parse(NULL);
    figure = nanoseconds(CLOCK_MONOTONIC) - start;
  } else if (strcmp(argv[1], "memory") == 0) {
    parse(NULL);
    figure = peak_memory();
  } else {
    figure = time_per_parse(strcmp(argv[1], "scan") == 0 ? file : NULL) / count;
  }
  printf("%f %zu %u\n", figure, count, checksum);
  return 0;
}
