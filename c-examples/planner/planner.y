/* Reads tasks with what each needs, and prints an order in which to do them:

       tea: water cup   water: kettle

   Nothing marks the end of a task. So at `water` the parser cannot know whether the list goes on or
   the next task begins: only the token behind it tells. An LALR(1) parser would need a scanner that
   looks ahead for the colon. Here one line does it. */

%define lr.lookahead 2
%expect 0

%code requires {
struct task {
  struct task *next;
  struct need *needs;
  enum { WAITING, BEGUN, DONE } progress;
  char name[];
};

struct need {
  struct need *next;
  struct task *task;
};
}

%code provides {
/* The one task of this name. Unlike yytext, it stays valid while the scanner reads ahead. */
struct task *task_named(const char *name);
}

%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int yylex(void);
void yyerror(const char *message);
static void add_need(struct task *task, struct task *needed);
}

%define api.value.type {struct task *}
%define parse.error detailed
%locations

%token NAME "name"

%%

plan : %empty | plan task ;

task
  : NAME ':'
  | task NAME  { add_need($1, $2); $$ = $1; }
  ;

%%

static struct task *tasks;

static void *allocate(size_t bytes) {
  void *block = calloc(1, bytes);
  if (!block) {
    perror("planner");
    exit(2);
  }
  return block;
}

struct task *task_named(const char *name) {
  struct task **place = &tasks;
  while (*place && strcmp((*place)->name, name) != 0)
    place = &(*place)->next;
  if (!*place) {
    *place = allocate(sizeof **place + strlen(name) + 1);
    strcpy((*place)->name, name);
  }
  return *place;
}

static void add_need(struct task *task, struct task *needed) {
  struct need **place = &task->needs;
  while (*place)
    place = &(*place)->next;
  *place = allocate(sizeof **place);
  (*place)->task = needed;
}

/* Prints the task after all that it needs. Gives 1 if that is impossible. */
static int schedule(struct task *task) {
  if (task->progress == BEGUN) {
    fprintf(stderr, "%s needs itself\n", task->name);
    return 1;
  }
  if (task->progress == WAITING) {
    task->progress = BEGUN;
    for (struct need *need = task->needs; need; need = need->next)
      if (schedule(need->task))
        return 1;
    task->progress = DONE;
    puts(task->name);
  }
  return 0;
}

void yyerror(const char *message) {
  fprintf(stderr, "line %d: %s\n", yylloc.first_line, message);
}

int main(void) {
  int failed = yyparse();
  for (struct task *task = tasks; task && !failed; task = task->next)
    failed = schedule(task);
  return failed;
}
