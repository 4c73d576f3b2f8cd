/* Commands for the pins of a microcontroller. The program parses a script from its own memory, and writes on the serial
   port what the script does and how much of the C stack the parse has taken. It has no heap and no <stdio.h>. */
%{
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#define YYINITDEPTH 24
#define YYMAXDEPTH 24
#define YYMALLOC(size) ((void *) 0)
#define YYFREE(block) ((void) (block))

static int yylex (void);
static void yyerror (const char *message);
static void say (const char *text, int number);
static int registers[4];
%}

%token NUMBER REGISTER
%left '|'
%left '&'
%nonassoc '<' '>'
%left '+' '-'
%left '*'
%precedence '!'

%%

script: %empty | script command ';' | script error ';' { yyerrok; } ;
command:
  'h' value              { say ("high ", $2); }
| 'l' value              { say ("low ", $2); }
| 'w' value              { say ("wait ", $2); }
| 'p' value ',' value    { say ("pulse ", $2 * 1000 + $4); }
| REGISTER '=' value     { registers[$1] = $3; }
;
value:
  NUMBER
| REGISTER               { $$ = registers[$1]; }
| value '|' value        { $$ = $1 | $3; }
| value '&' value        { $$ = $1 & $3; }
| value '<' value        { $$ = $1 < $3; }
| value '>' value        { $$ = $1 > $3; }
| value '+' value        { $$ = $1 + $3; }
| value '-' value        { $$ = $1 - $3; }
| value '*' value        { $$ = $1 * $3; }
| '!' value              { $$ = !$2; }
| '(' value ')'          { $$ = $2; }
;

%%

static const char *next = "A=2+3*4;hA-1;w(A+6)*50;l1<2<3;p!0,7|8;h((((((((((((((((((((((((1";

static int yylex (void)
{
  if ('A' <= *next && *next <= 'D')
    return yylval = *next++ - 'A', REGISTER;
  if (*next < '0' || '9' < *next)
    return *next++;
  for (yylval = 0; '0' <= *next && *next <= '9'; next++)
    yylval = 10 * yylval + *next - '0';
  return NUMBER;
}

static void put (char letter)
{
  loop_until_bit_is_set (UCSR0A, UDRE0);
  UDR0 = (unsigned char) letter;
}

static void say (const char *text, int number)
{
  int power = 1;
  while (*text)
    put (*text++);
  while (10 <= number / power)
    power *= 10;
  for (; power && 0 <= number; power /= 10)
    put ((char) ('0' + number / power % 10));
  put ('\n');
}

static void yyerror (const char *message) { say (message, -1); }

extern unsigned char __heap_start;

/* The free memory is painted first, so that the deepest write shows afterwards. */
int main (void)
{
  int (*volatile parse) (void) = yyparse;
  volatile unsigned char *const top = (volatile unsigned char *) SP, *at;
  UCSR0B = _BV (TXEN0);
  for (at = &__heap_start; at <= top; at++)
    *at = 0xA5;
  say ("result ", parse ());
  for (at = &__heap_start; *at == 0xA5; at++)
    continue;
  say ("stack ", top + 1 - at);
  /* Asleep without interrupts, it ends the simulation. */
  cli ();
  sleep_mode ();
  return 0;
}
