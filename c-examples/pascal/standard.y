/* The language of pascal.y, written as ISO 7185 writes it: with options, repetitions and groups,
   and with no rule that is only there for the parser's sake. Its tokens have the same codes.

   Where the standard tells identifiers apart by their declarations, one rule stands for all of them. */

%token T_IDENTIFIER "identifier" T_INTEGER "integer" T_REAL "real number" T_STRING "string"
%token T_ASSIGN ":=" T_DOTS ".." T_UNEQUAL "<>" T_AT_MOST "<=" T_AT_LEAST ">="
%token T_AND "and" T_ARRAY "array" T_BEGIN "begin" T_CASE "case" T_CONST "const" T_DIV "div"
%token T_DO "do" T_DOWNTO "downto" T_ELSE "else" T_END "end" T_FILE "file" T_FOR "for"
%token T_FUNCTION "function" T_GOTO "goto" T_IF "if" T_IN "in" T_LABEL "label" T_MOD "mod"
%token T_NIL "nil" T_NOT "not" T_OF "of" T_OR "or" T_PACKED "packed" T_PROCEDURE "procedure"
%token T_PROGRAM "program" T_RECORD "record" T_REPEAT "repeat" T_SET "set" T_THEN "then" T_TO "to"
%token T_TYPE "type" T_UNTIL "until" T_VAR "var" T_WHILE "while" T_WITH "with"

/* An `else` belongs to the nearest `if`. */
%precedence "then"
%precedence "else"
%expect 0

%%

program : "program" "identifier" ('(' identifier_list ')')? ';' block '.' ;
identifier_list : "identifier" (',' "identifier")* ;

block
  : ("label" "integer" (',' "integer")* ';')?
    ("const" (constant_definition ';')+)?
    ("type" (type_definition ';')+)?
    ("var" (variable_declaration ';')+)?
    ((procedure_declaration | function_declaration) ';')*
    compound_statement
  ;

/* ---- Constants and types ---- */

constant_definition : "identifier" '=' constant ;
constant : sign? ("integer" | "real number" | "identifier") | "string" ;
sign : '+' | '-' ;

type_definition : "identifier" '=' type_denoter ;
type_denoter : ordinal_type | "packed"? structured_type | '^' "identifier" ;
ordinal_type : "identifier" | '(' identifier_list ')' | constant ".." constant ;
structured_type
  : "array" '[' ordinal_type (',' ordinal_type)* ']' "of" type_denoter
  | "record" field_list "end"
  | "set" "of" ordinal_type
  | "file" "of" type_denoter
  ;

/* One token does not tell whether a `;` goes on with a part or ends it, so the parts are inlined. */
field_list : ((fixed_part (';' variant_part)? | variant_part) ';'?)? ;
%rule %inline fixed_part : record_section (';' record_section)* ;
record_section : identifier_list ':' type_denoter ;
%rule %inline variant_part : "case" ("identifier" ':')? "identifier" "of" variant (';' variant)* ;
variant : case_constant_list ':' '(' field_list ')' ;
case_constant_list : constant (',' constant)* ;

/* ---- Variables ---- */

variable_declaration : identifier_list ':' type_denoter ;
variable_access : "identifier" ('[' expression (',' expression)* ']' | '.' "identifier" | '^')* ;

/* ---- Procedures and functions ---- */

procedure_declaration : procedure_heading ';' (directive | block) ;
function_declaration : function_heading ';' (directive | block) | "function" "identifier" ';' block ;
directive : "identifier" ;
procedure_heading : "procedure" "identifier" formal_parameter_list? ;
function_heading : "function" "identifier" formal_parameter_list? ':' "identifier" ;

formal_parameter_list : '(' formal_parameter_section (';' formal_parameter_section)* ')' ;
formal_parameter_section
  : "var"? identifier_list ':' ("identifier" | conformant_array_schema)
  | procedure_heading
  | function_heading
  ;
conformant_array_schema
  : "packed" "array" '[' index_type_specification ']' "of" "identifier"
  | "array" '[' index_type_specification (';' index_type_specification)* ']'
    "of" ("identifier" | conformant_array_schema)
  ;
index_type_specification : "identifier" ".." "identifier" ':' "identifier" ;

/* ---- Statements ---- */

compound_statement : "begin" statement_sequence "end" ;
statement_sequence : statement (';' statement)* ;
statement : ("integer" ':')? (simple_statement | structured_statement) ;

simple_statement
  : %empty
  | variable_access ":=" expression
  | "identifier" ('(' actual_parameter (',' actual_parameter)* ')')?
  | "goto" "integer"
  ;
/* The widths are for write and writeln. */
actual_parameter : expression (':' expression (':' expression)?)? ;

structured_statement
  : compound_statement
  | "if" expression "then" statement ("else" statement)?
  | "case" expression "of" case_list_element (';' case_list_element)* ';'? "end"
  | "repeat" statement_sequence "until" expression
  | "while" expression "do" statement
  | "for" "identifier" ":=" expression ("to" | "downto") expression "do" statement
  | "with" variable_access (',' variable_access)* "do" statement
  ;
case_list_element : case_constant_list ':' statement ;

/* ---- Expressions ---- */

expression : simple_expression (relational_operator simple_expression)? ;
relational_operator : '=' | "<>" | '<' | '>' | "<=" | ">=" | "in" ;
simple_expression : sign? term (adding_operator term)* ;
adding_operator : '+' | '-' | "or" ;
term : factor (multiplying_operator factor)* ;
multiplying_operator : '*' | '/' | "div" | "mod" | "and" ;

factor
  : variable_access
  | "integer"
  | "real number"
  | "string"
  | "nil"
  | "identifier" '(' expression (',' expression)* ')'
  | '[' (member_designator (',' member_designator)*)? ']'
  | '(' expression ')'
  | "not" factor
  ;
member_designator : expression (".." expression)? ;
