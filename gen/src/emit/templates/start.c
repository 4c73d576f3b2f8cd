
{{yy}}parse_{{start}}_t
{{yy}}parse_{{start}} ({{parameters}})
{
  static {{yy}}parse_{{start}}_t yy_blank;
  {{yy}}parse_{{start}}_t yy_result = yy_blank;
  yy_outcome_t yy_outcome;
  yy_outcome.yy_has_value = 0;
  yy_result.yystatus = yy_parse_from ({{start_switch}}, &yy_outcome{{more_arguments}});
  yy_result.yynerrs = yy_outcome.yy_errors;
  if (yy_result.yystatus != 0)
    YY_DESTROY_OUTCOME ({{start_number}}, &yy_outcome);
  if (yy_outcome.yy_has_value)
%if start_has_tag
    yy_result.yyvalue = yy_outcome.yy_value.{{start_member}};
%else
    yy_result.yyvalue = yy_outcome.yy_value;
%end
  return yy_result;
}
%if start_is_first && !push

int
yyparse ({{parameters}})
{
  yy_outcome_t yy_outcome;
  int yy_status;
  yy_outcome.yy_has_value = 0;
  yy_status = yy_parse_from ({{start_switch}}, &yy_outcome{{more_arguments}});
  YY_DESTROY_OUTCOME ({{start_number}}, &yy_outcome);
  return yy_status;
}
%end
