/* ---- Owners ----

   The owner of a value is the symbol whose %destructor and %printer apply to it. Mostly that is its own.  */

%if carriers
/* For an option or a group it depends on what was matched, so a further stack keeps it. It is -1 for an absent value.  */
#ifdef yyoverflow
# error "yyoverflow cannot move the stack that options and groups with a %destructor or a %printer need"
#endif
YY_ATTRIBUTE_UNUSED
%insert carriers
#define YY_OWNER_AT(Kind, Index) (yy_is_carrier[Kind] ? yyps->yy_owners[Index] : YY_CAST (int, Kind))
#define YY_AND_OWNERS(Do) Do (int, yy_owners)
#define YY_OPEN_OWNERS(First) (yyps->yy_owners = First (yy_first_owners))
%else
#define YY_OWNER_AT(Kind, Index) YY_CAST (int, Kind)
#define YY_AND_OWNERS(Do)
#define YY_OPEN_OWNERS(First) ((void) 0)
%end
