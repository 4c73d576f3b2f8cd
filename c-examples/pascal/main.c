/* pascal [--repair] [--tree] [FILE]

   Checks the syntax of a Pascal program. With --repair it mends each error and goes on. With --tree
   it prints the parse tree for Graphviz.
   The exit status is 0 for a program, 1 for a syntax error and 2 for any other trouble. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pascal.h"

extern char *yytext;
extern int yyleng;
struct yy_buffer_state *yy_scan_buffer(char *buffer, size_t size);
int yylex(void);
int yylex_destroy(void);

/* ---- The input. Events name tokens by position, so each token's place in the text is kept. ---- */

struct token {
  size_t start, end;
  size_t line, line_start;
};

static const char *name = "stdin";
static char *source, *scanned; /* flex writes into the text that it scans, so it gets a copy */
static size_t source_length;
static struct token *tokens;
static size_t token_count;

static void fail(void) {
  perror(name);
  exit(2);
}

/* Makes room for one more element. The array doubles whenever its length is a power of two. */
static void *extend(void *array, size_t length, size_t size) {
  if ((length & (length - 1)) == 0 && !(array = realloc(array, (2 * length + 1) * size)))
    fail();
  return array;
}

static void read_source(FILE *file) {
  for (int byte; source = extend(source, source_length, 1), (byte = getc(file)) != EOF;)
    source[source_length++] = (char) byte;
  if (ferror(file) || !(scanned = calloc(source_length + 2, 1)))
    fail();
  yy_scan_buffer(memcpy(scanned, source, source_length), source_length + 2);
}

/* The empty place at which the token before this position ends. */
static struct token gap_before(size_t position) {
  struct token gap = position ? tokens[position - 1] : (struct token) {.line = 1};
  gap.start = gap.end;
  return gap;
}

static bogen_status push_token(bogen_parser *parser) {
  int code = yylex();
  int has_text = code == T_IDENTIFIER || code == T_INTEGER || code == T_REAL || code == T_STRING;
  struct token token = gap_before(token_count);
  if (code != 0 && code != '{') { /* the end, perhaps inside a comment, has no place of its own */
    for (; scanned + token.start < yytext; token.start++)
      if (source[token.start] == '\n')
        token.line++, token.line_start = token.start + 1;
    token.end = token.start + (size_t) yyleng;
  }
  tokens = extend(tokens, token_count, sizeof *tokens);
  tokens[token_count++] = token;
  return bogen_parser_push(parser, code, has_text ? yytext : NULL);
}

/* ---- Messages ---- */

/* Shows the line of a token, and marks the token in it. */
static void show(struct token place) {
  const char *text = source + place.line_start, *end = memchr(text, '\n', source_length - place.line_start);
  fprintf(stderr, "%5zu | %.*s\n      | ", place.line, (int) ((end ? end : source + source_length) - text), text);
  for (size_t at = place.line_start; at < place.start; at++)
    fputc(source[at] == '\t' ? '\t' : ' ', stderr);
  for (size_t at = place.start; at == place.start || at < place.end; at++)
    fputc('^', stderr);
  fputc('\n', stderr);
}

static bogen_status report(bogen_parser *parser, struct token place) {
  char message[1000];
  bogen_explanation explanation;
  bogen_status status;

  if ((status = bogen_parser_message(parser, message, sizeof message, NULL)) != BOGEN_OK
      || (status = bogen_parser_explain(parser, &explanation)) != BOGEN_OK)
    return status;
  fprintf(stderr, "%s:%zu:%zu: %s", name, place.line, place.start - place.line_start + 1, message);
  if (explanation.symbol != BOGEN_NOT_FOUND) /* the message ends by naming this token */
    fprintf(stderr, " at line %zu", tokens[explanation.position].line);
  fputc('\n', stderr);
  show(place);
  return BOGEN_OK;
}

/* ---- The parse ---- */

static bogen_status parse(bogen_parser *parser, size_t *repairs) {
  bogen_event event;
  bogen_failure failure;
  bogen_status status = BOGEN_OK;

  while (status == BOGEN_OK && (status = bogen_parser_next(parser, &event)) == BOGEN_OK && event.kind != BOGEN_ACCEPTED) {
    if (event.kind == BOGEN_NEED_TOKEN) {
      status = push_token(parser);
    } else if (event.kind == BOGEN_REPAIRING && (status = bogen_parser_next(parser, &event)) == BOGEN_OK) {
      /* This is the first edit. What is missing may belong on an earlier line. */
      status = report(parser, event.kind == BOGEN_INSERTED ? gap_before(event.position) : tokens[event.position]);
      ++*repairs;
    }
  }
  if (status == BOGEN_SYNTAX_ERROR && bogen_parser_failure(parser, &failure) == BOGEN_OK) {
    bogen_status reported = report(parser, tokens[failure.position]);
    status = reported == BOGEN_OK ? status : reported;
  }
  return status;
}

int main(int argc, char **argv) {
  uint32_t flags = 0;
  size_t repairs = 0;
  bogen_parser *parser = NULL;
  int next = 1;

  for (; next < argc && (strcmp(argv[next], "--tree") == 0 || strcmp(argv[next], "--repair") == 0); next++)
    flags |= argv[next][2] == 't' ? BOGEN_WITH_TREE : BOGEN_WITH_REPAIR;
  if (argc > next + 1) {
    fprintf(stderr, "usage: %s [--repair] [--tree] [FILE]\n", argv[0]);
    return 2;
  }
  if (next < argc && !freopen(name = argv[next], "r", stdin))
    fail();
  read_source(stdin);

  /* For a bare verdict, bogen_accept would be all. */
  bogen_status status = bogen_parser_new(&pascal_tables, flags, &parser);
  if (status == BOGEN_OK)
    status = parse(parser, &repairs);
  if (status == BOGEN_OK && flags & BOGEN_WITH_TREE)
    status = bogen_parser_write_tree(parser, stdout);
  else if (status == BOGEN_OK && repairs)
    printf("%s: accepted after %zu repair%s\n", name, repairs, repairs == 1 ? "" : "s");
  else if (status == BOGEN_OK)
    printf("%s: accepted, %zu tokens\n", name, token_count - 1);

  if (status != BOGEN_OK && status != BOGEN_SYNTAX_ERROR)
    fprintf(stderr, "%s: %s\n", name, bogen_status_message(status));

  bogen_parser_free(parser);
  yylex_destroy();
  free(tokens);
  free(scanned);
  free(source);
  return status == BOGEN_OK ? repairs != 0 : status == BOGEN_SYNTAX_ERROR ? 1 : 2;
}
