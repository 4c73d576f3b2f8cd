/* ---- Drawings in Graphviz's DOT language, on standard output ---- */

#if YY_DRAWS_TREE
/* The tree is a forest with one root for each entry of the stack.  */
# define YY_TREE_DROP() (yyps->yy_tree ? YY_USE (bogen_tree_drop (yyps->yy_tree, 1)) : YY_USE (0))
# define YY_TREE_FORGET() (yyps->yy_tree = YY_NULLPTR)
# define YY_TREE_FREE() bogen_tree_free (yyps->yy_tree)

/* The generator's own symbols come last, and make no node.  */
static bogen_status
yy_draw_reduction (yy_parser_t *yyps, unsigned yy_rule)
{
  const int yy_symbol = YY_CAST (int, yy_data_rule_lhs[yy_rule]);
  return bogen_tree_branch (yyps->yy_tree, yy_symbol < {{first_helper}} ? yysymbol_name (YY_CAST (yysymbol_kind_t, yy_symbol)) : "",
                            yy_data_rule_length[yy_rule]);
}
#else
# define YY_TREE_DROP() ((void) 0)
# define YY_TREE_FORGET() ((void) 0)
# define YY_TREE_FREE() ((void) 0)
#endif

#if YY_DRAWS_TREE || YY_DRAWS_GRAPH
static bogen_status
yy_draw_shift (yy_parser_t *yyps, yy_step_t yy_step)
{
  yysymbol_kind_t yy_symbol = YY_SYMBOL_AT (yy_step, yy_step.yy_depth);
  bogen_status yy_status = BOGEN_OK;
# if YY_DRAWS_TREE
  yy_status = bogen_tree_leaf (yyps->yy_tree, yysymbol_name (yy_symbol), YY_NULLPTR);
# endif
  if (yy_symbol == {{SYMBOL}}YYEOF)
    return yy_status;
# if YY_DRAWS_TREE == 2
  if (yy_status == BOGEN_OK)
    yy_status = bogen_tree_write (yyps->yy_tree, stdout);
# endif
%if graph_engine
# if YY_DRAWS_GRAPH
  if (yy_status == BOGEN_OK)
    yy_status = bogen_machine_write_graph (yyps->yy_machine, YY_ROW (yy_step), YY_DEPTH (yy_step), stdout);
# endif
%end
  return yy_status;
}
#endif
