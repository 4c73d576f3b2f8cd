
/* ---- Four statements that need two tokens of lookahead ----

   Appended to pascal.y, these rules make the grammar of figure 5.1 in Steinhausen's thesis on
   BogenLR (2011). After QQQ, the next token is EEE in all four, and only the one behind it tells
   whether to shift or by which rule to reduce. */

%token T_AAA "AAA" T_BBB "BBB" T_CCC "CCC" T_DDD "DDD" T_EEE "EEE" T_QQQ "QQQ" ;

statement
  : start_a "AAA"
  | start_b "BBB"
  | start_c "EEE" "CCC"
  | start_d "EEE" "DDD"
  ;
start_a : "QQQ" middle ;
start_b : "QQQ" middle ;
start_c : "QQQ" ;
start_d : "QQQ" ;
middle : "EEE" ;
