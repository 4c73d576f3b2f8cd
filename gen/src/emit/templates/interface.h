%if api_prefix
#ifndef {{YY}}DEBUG
# if defined YYDEBUG
#  if YYDEBUG
#   define {{YY}}DEBUG 1
#  else
#   define {{YY}}DEBUG 0
#  endif
# else
#  define {{YY}}DEBUG {{trace}}
# endif
#endif
%else
#ifndef YYDEBUG
# define YYDEBUG {{trace}}
#endif
%end
#if {{YY}}DEBUG
extern int {{yy}}debug;
#endif
%insert code_requires

/* The codes that the scanner returns.  */
#ifndef {{YY}}TOKENTYPE
# define {{YY}}TOKENTYPE
# define {{token_guard}}
enum {{api}}tokentype
{
%insert token_enumerators
};
typedef enum {{api}}tokentype {{api}}token_kind_t;
#endif
%if yacc
%insert token_macros
%end
%if !value_supplied

/* The type of semantic values.  */
#if ! defined {{YY}}STYPE && ! defined {{YY}}STYPE_IS_DECLARED
%if value_union
%insert union_head
{
%insert union_members
};
typedef union {{union_name}} {{YY}}STYPE;
%elif value_named
%insert value_typedef
%else
typedef int {{YY}}STYPE;
%end
# define {{YY}}STYPE_IS_TRIVIAL 1
# define {{YY}}STYPE_IS_DECLARED 1
#endif
%end
%if locations

/* The type of locations.  */
%if location_type
%insert location_typedef
%else
#if ! defined {{YY}}LTYPE && ! defined {{YY}}LTYPE_IS_DECLARED
typedef struct {{YY}}LTYPE {{YY}}LTYPE;
struct {{YY}}LTYPE
{
  int first_line;
  int first_column;
  int last_line;
  int last_column;
};
# define {{YY}}LTYPE_IS_TRIVIAL 1
# define {{YY}}LTYPE_IS_DECLARED 1
#endif
%end
%end

%if !pure
extern {{YY}}STYPE {{yy}}lval;
%if locations
extern {{YY}}LTYPE {{yy}}lloc;
%end

%end
%if posix
#if ! defined {{yy}}error && ! defined {{YY}}ERROR_IS_DECLARED
void {{yy}}error ({{error_parameters}}const char *msg);
#endif
#if ! defined {{yy}}lex && ! defined {{YY}}LEX_IS_DECLARED
int {{yy}}lex ({{lex_parameters}});
#endif

%end
%if pull
int {{yy}}parse ({{parameters}});
%insert start_declarations
%end
%if push
#ifndef YYPUSH_MORE_DEFINED
# define YYPUSH_MORE_DEFINED
enum { YYPUSH_MORE = 4 };
#endif
typedef struct {{yy}}pstate {{yy}}pstate;
{{yy}}pstate *{{yy}}pstate_new (void);
void {{yy}}pstate_delete ({{yy}}pstate *yyps);
int {{yy}}push_parse ({{yy}}pstate *yyps{{pushed_parameters}}{{more_parameters}});
%if pull
int {{yy}}pull_parse ({{yy}}pstate *yyps{{more_parameters}});
%end
%end
%insert code_provides
