%nonassoc '<'
%%
statement
  : 'a' %message("fine") %message("fine too", 'y') 'x' %message("it may come", 'y') 'y'
  | 'b' %message("first") %message("second") 'x'
  | 'c' %message("outer") inner
  | 'd' either 'x' | 'e' both 'x' | 'f' sum ';'
  | error %message("recovering") ';'
  ;
inner: %message("inner") 'x' ;
either: 'x' %message("too late") | 'y' ;
both: 'x' 'y' %message("fine, as all of it ends here") ;
sum: 'x' | sum %message("fine, as precedence refuses it", '<') '<' sum %message("fine, as it may go on") ;
