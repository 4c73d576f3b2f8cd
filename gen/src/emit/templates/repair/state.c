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
  unsigned yy_place; /* of yyold among the unread tokens */
} yyedit_t;

enum { YY_FIRST_EDITS = 16 };

typedef struct
{
  /* The mender lives in this room, unless a later library needs more.  */
  uint64_t yy_mender_room[640] YY_ALIGNED_AS (uint64_t);
  uint64_t yy_shift_count;
  bogen_mender *yy_mender; /* null before the first error */
  yyedit_t *yy_edits;      /* the array below, or a block from YYMALLOC */
  unsigned yy_bad;         /* during a repair: how far behind yychar the bad token is, ...  */
  unsigned yy_given;       /* ... how many tokens the mender has, until it is done, ...  */
  int yy_edit_count;       /* ... and how many edits it has found */
  yyedit_t yy_first_edits[YY_FIRST_EDITS];
  uint16_t yy_history[BOGEN_REPAIR_HISTORY] YY_ALIGNED_AS (uint16_t); /* a ring of the shifted tokens */
} yy_repair_t;
