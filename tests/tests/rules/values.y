/* The frame of an invented grammar. A value is the number of a text, from 1, and must be given back
   exactly once. Each line of the input is a sentence, after the number of the action that fails. */
%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *texts[10000], line[1000];
static int count, read_so_far, actions_left, gives_up;

static void yyerror (const char *message) { (void) message; }

static int make (const char *text)
{
  texts[++count] = strcpy ((char *) malloc (strlen (text) + 1), text);
  return count;
}

static const char *text_of (int value)
{
  if (value && (value < 0 || count < value || !texts[value]))
    abort ();
  return value ? texts[value] : "-";
}

static void drop (int value)
{
  if (!value || !text_of (value))
    abort ();
  free (texts[value]);
  texts[value] = NULL;
}

static int node (YYLTYPE at)
{
  char text[40];
  sprintf (text, "(@%d-%d", at.first_column, at.last_column);
  return make (text);
}

void take (int whole, int part, YYLTYPE at)
{
  size_t length = strlen (text_of (whole));
  texts[whole] = (char *) realloc (texts[whole], length + strlen (text_of (part)) + 40);
  sprintf (texts[whole] + length, " %s@%d-%d)", text_of (part), at.first_column, at.last_column);
  if (part)
    drop (part);
}

#define look(Value, At, Here) \
  printf ("%s@%d-%d@%d-%d ", text_of (Value), At.first_column, At.last_column, Here.first_column, Here.last_column)
#define MAY_FAIL(Value) do { if (--actions_left == 0) { drop (Value); if (gives_up) YYABORT; YYERROR; } } while (0)

static int yylex (void)
{
  char token[2] = "";
  token[0] = line[read_so_far++];
  yylloc.last_column = 2 * read_so_far;
  yylloc.first_column = yylloc.last_column - 1;
  yylval.s = token[0] && token[0] <= 'c' ? make (token) : -1;
  return token[0];
}
}
%union { int s; }
%token <s> 'a' 'b' 'c'
%type <s> n0 n1
%list <s> <s> { $$ = make ("["); MAY_FAIL ($$); } { take ($1, $2, @2); MAY_FAIL ($$); }
%destructor { drop ($$); } <s>
%printer { fputs (text_of ($$), yyo); } <s>
%initial-action { @$.first_column = @$.last_column = 0; }
%%
start: n0 { printf ("%s", text_of ($1)); drop ($1); } | error { printf ("error"); } ;
%include "rules.y"
%%
int main (void)
{
#if YYDEBUG
  yydebug = 1;
#endif
  while (scanf ("%d :%999[a-z.]", &actions_left, line) == 2)
    {
      *strchr (line, '.') = 0;
      count = read_so_far = 0;
      gives_up = actions_left % 2;
      yyparse ();
      for (; count; count--)
        if (texts[count])
          abort ();
      putchar ('\n');
    }
  return 0;
}
