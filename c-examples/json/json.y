/* JSON, as RFC 8259 has it. */

%token STRING "string" NUMBER "number" TRUE "true" FALSE "false" NULL_LITERAL "null"

%%

value : object | array | "string" | "number" | "true" | "false" | "null" ;

object : '{' separated_list(',', member) '}' ;
member : "string"[key] ':' value[content] ;

array : '[' (value[item] (',' value[item])*)? ']' ;
