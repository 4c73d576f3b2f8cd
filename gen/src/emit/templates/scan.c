%if push
          if (yy_pushed_is_read)
            goto yy_suspend;
          yy_pushed_is_read = 1;
          YYDPRINTF ((stderr, "Reading a token\n"));
          yychar = yypushed_char;
%if pure
          if (yypushed_val)
            yylval = *yypushed_val;
%if locations
          if (yypushed_loc)
            yylloc = *yypushed_loc;
%end
%else
          yylval = *yypushed_val;
%if locations
          yylloc = *yypushed_loc;
%end
%end
%else
          YYDPRINTF ((stderr, "Reading a token\n"));
          yychar = yylex ({{lex_arguments}});
%end
