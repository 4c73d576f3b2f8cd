%%
s: ‘a’ { puts("open); }
 | s;
