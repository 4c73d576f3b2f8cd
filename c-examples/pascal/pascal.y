/* The syntax of ISO 7185 Pascal, level 1. It is LALR(1), without precedence declarations.

   Where the standard tells identifiers apart by their declarations (a constant from a variable from
   a function without parameters, say), one rule stands for all of them. */

%expect 0
%define parse.context

%token T_IDENTIFIER "identifier" T_INTEGER "integer" T_REAL "real number" T_STRING "string"
%token T_ASSIGN ":=" T_DOTS ".." T_UNEQUAL "<>" T_AT_MOST "<=" T_AT_LEAST ">="
%token T_AND "and" T_ARRAY "array" T_BEGIN "begin" T_CASE "case" T_CONST "const" T_DIV "div"
%token T_DO "do" T_DOWNTO "downto" T_ELSE "else" T_END "end" T_FILE "file" T_FOR "for"
%token T_FUNCTION "function" T_GOTO "goto" T_IF "if" T_IN "in" T_LABEL "label" T_MOD "mod"
%token T_NIL "nil" T_NOT "not" T_OF "of" T_OR "or" T_PACKED "packed" T_PROCEDURE "procedure"
%token T_PROGRAM "program" T_RECORD "record" T_REPEAT "repeat" T_SET "set" T_THEN "then" T_TO "to"
%token T_TYPE "type" T_UNTIL "until" T_VAR "var" T_WHILE "while" T_WITH "with"

/* What messages call these, in place of the tokens that begin them. */
%nterm constant "a constant" type "a type" statement "a statement"
%nterm expression "an expression" term "an operand" factor "an operand"

%%

program
  : "program" "identifier"[name] ';' block %message("a program ends in a period") '.'
  | "program" "identifier"[name] '(' identifiers ')' ';' block %message("a program ends in a period") '.'
  ;
identifiers : "identifier" | identifiers ',' "identifier" ;

block : label_part constant_part type_part variable_part routines compound_statement ;

label_part : %empty | "label" labels ';' ;
labels : "integer" | labels ',' "integer" ;

/* ---- Constants ---- */

constant_part : %empty | "const" constant_definitions ;
constant_definitions : constant_definition | constant_definitions constant_definition ;
constant_definition : "identifier"[name] %message("a constant is defined with =", ":=") '=' constant ';' ;

constant : magnitude | sign magnitude | "string" ;
magnitude : "integer" | "real number" | "identifier" ;
sign : '+' | '-' ;
constants : constant | constants ',' constant ;

/* ---- Types ---- */

type_part : %empty | "type" type_definitions ;
type_definitions : type_definition | type_definitions type_definition ;
type_definition : "identifier"[name] '=' type ';' ;

type : ordinal_type | structured_type | "packed" structured_type | '^' "identifier" ;
ordinal_type : "identifier" | '(' identifiers ')' | constant ".." constant ;
ordinal_types : ordinal_type | ordinal_types ',' ordinal_type ;

structured_type
  : "array" '[' ordinal_types ']' "of" type
  | "record" fields "end"
  | "set" "of" ordinal_type
  | "file" "of" type
  ;

fields
  : %empty
  | fixed_part
  | fixed_part ';'
  | fixed_part ';' variant_part
  | variant_part
  ;
fixed_part : typed_names | fixed_part ';' typed_names ;
typed_names : identifiers ':' type ;

variant_part
  : "case" variant_selector "of" variants
  | "case" variant_selector "of" variants ';'
  ;
variant_selector : "identifier" | "identifier" ':' "identifier" ;
variants : variant | variants ';' variant ;
variant : constants ':' '(' fields ')' ;

/* ---- Variables ---- */

variable_part : %empty | "var" variable_declarations ;
variable_declarations : typed_names ';' | variable_declarations typed_names ';' ;

variable
  : "identifier"
  | variable '[' expressions ']'
  | variable '.' "identifier"
  | variable '^'
  ;
variables : variable | variables ',' variable ;

/* ---- Procedures and functions ---- */

routines : %empty | routines routine ';' ;

routine
  : heading ';' block
  | heading ';' "identifier"                /* a directive, such as forward */
  | "function" "identifier"[name] ';' block /* the body of a function declared forward */
  ;
heading
  : "procedure" "identifier"[name] formal_parameters
  | "function" "identifier"[name] formal_parameters ':' "identifier"
  ;

formal_parameters : %empty | '(' parameter_sections ')' ;
parameter_sections : parameter_section | parameter_sections ';' parameter_section ;
parameter_section
  : identifiers ':' parameter_type
  | "var" identifiers ':' parameter_type
  | heading
  ;
parameter_type
  : "identifier"
  | "packed" "array" '[' index_bounds ']' "of" "identifier"
  | "array" '[' index_list ']' "of" parameter_type
  ;
index_list : index_bounds | index_list ';' index_bounds ;
index_bounds : "identifier" ".." "identifier" ':' "identifier" ;

/* ---- Statements ----

   An open statement ends in an `if` that an `else` could still join. Only a closed one may stand
   before `else`, which so belongs to the nearest `if`. */

compound_statement : "begin" statements "end" ;
statements : statement | statements ';' %message("no ';' may come before else", "else") statement ;

statement : open_statement | closed_statement ;
open_statement : open_body | "integer" ':' open_body ;
closed_statement : closed_body | "integer" ':' closed_body ;

open_body
  : "if" expression %message("a condition ends in then") "then" statement
  | "if" expression "then" closed_statement "else" open_statement
  | head "do" open_statement
  ;

closed_body
  : %empty
  | variable %message("assign with :=", '=') ":=" expression
  | "identifier"
  | "identifier" '(' arguments ')'
  | "goto" "integer"
  | compound_statement
  | "if" expression "then" closed_statement "else" closed_statement
  | "case" expression "of" cases "end"
  | "case" expression "of" cases ';' "end"
  | "repeat" statements "until" expression
  | head "do" closed_statement
  ;

head
  : "while" expression
  | "for" "identifier" %message("assign with :=", '=') ":=" expression direction expression
  | "with" variables
  ;
direction : "to" | "downto" ;

cases : case | cases ';' case ;
case : constants ':' statement ;

/* The widths are for write and writeln. */
arguments : argument | arguments ',' argument ;
argument : expression | expression ':' expression | expression ':' expression ':' expression ;

/* ---- Expressions ---- */

expressions : expression | expressions ',' expression ;
expression : sum | sum relation sum ;
relation : '=' | "<>" | '<' | '>' | "<=" | ">=" | "in" ;

sum : term | sign term | sum adding_operator term ;
adding_operator : '+' | '-' | "or" ;

term : factor | term multiplying_operator factor ;
multiplying_operator : '*' | '/' | "div" | "mod" | "and" ;

factor
  : variable
  | "integer"
  | "real number"
  | "string"
  | "nil"
  | "identifier" '(' expressions ')'
  | '[' ']'
  | '[' members ']'
  | '(' expression ')'
  | "not" factor
  ;
members : member | members ',' member ;
member : expression | expression ".." expression ;
