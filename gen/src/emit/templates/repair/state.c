/* ---- What a parse keeps for its repairs ---- */

typedef enum
{
  YYEDIT_INSERT = BOGEN_EDIT_INSERT,   /* yynew goes before yyold */
  YYEDIT_DELETE = BOGEN_EDIT_DELETE,   /* yyold goes */
  YYEDIT_REPLACE = BOGEN_EDIT_REPLACE, /* yynew takes the place of yyold */
  YYEDIT_SWAP = BOGEN_EDIT_SWAP        /* yynew, which came after yyold, goes before it */
} yyedit_kind_t;

typedef struct
{
  yyedit_kind_t yykind;
  yysymbol_kind_t yyold, yynew;
%if locations
  YYLTYPE yylocation; /* that of yyold; for an insertion, the empty one at the gap */
%end
  int yy_shares_gap; /* it is an insertion right after another */
} yyedit_t;

typedef struct
{
  uint64_t yy_shift_count;
  yyedit_t *yy_edits; /* from YYMALLOC, with a bogen_repair behind them; or null before the first error */
  unsigned yy_bad;    /* during a repair: how far behind yychar the bad token is ...  */
  int yy_edit_count;  /* ... and how many edits have been found */
  uint16_t yy_history[BOGEN_REPAIR_HISTORY] YY_ALIGNED_AS (uint16_t); /* a ring of the shifted tokens */
} yy_repair_t;
