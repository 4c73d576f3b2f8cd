%insert arrays
%if one_of_two_plans
#if YY_REPORTS_ALL
%insert second_plan
#else
%insert first_plan
#endif
%else
%insert first_plan
%insert second_plan
%insert tree_plan
%end
%if runtime
%if cache

/* The bound, in bytes, on what the runtime remembers about this grammar between parses.  */
#ifndef YYCACHE_LIMIT
# define YYCACHE_LIMIT BOGEN_DEFAULT_CACHE_LIMIT
#endif
static bogen_cache {{prefix}}cache = { YYCACHE_LIMIT, 0, { BOGEN_NULL, BOGEN_NULL, BOGEN_NULL, BOGEN_NULL } };
static bogen_cache_users {{prefix}}cache_users;

#ifdef __GNUC__
/* Gives the cache back when the program ends or its plugin is unloaded, unless a thread still parses.  */
__attribute__ ((__destructor__)) static void
{{prefix}}unload (void)
{
  if ({{prefix}}cache_users.bogen_unload)
    {{prefix}}cache_users.bogen_unload (&{{prefix}}cache, &{{prefix}}cache_users);
}
#endif
%end

static const bogen_supplement {{prefix}}supplement = {
  {
    {{rule_acts}},
%if cache
    &{{prefix}}cache_users,
%else
    BOGEN_NULL,
%end
    { /* the plans */
      {{first_plan}},
      {{second_plan}}
    },
    { {{ahead_flags}}, {{rule_rank}}, {{fickle_tokens}} }
  },
  {{tree_plan}},
  {{fallback}},
  {{avoided}},
  { {{spellings_starts}}, {{spellings}} },
  { {{exits_starts}}, {{exits}} },
  {{risky_tokens}},
  {{repair_budget}},
  {{accepting_rules}},
  {{accepting_tokens}},
  {{shapes}},
  {{shape_flags}},
  { {{rule_labels_starts}}, {{rule_labels}} },
  { {{label_names_starts}}, {{label_names}} },
  { {{rule_names_starts}}, {{rule_names}} },
  { {{token_identifiers_starts}}, {{token_identifiers}} },
  { /* the guide */
    {{item_next}},
    { {{beginnings_starts}}, {{beginnings}} },
    {{traits}},
    {{openers}},
    { {{hints_starts}}, {{hints}} },
    {{counts_empties}},
    {{described}},
    { {{hint_texts_starts}}, {{hint_texts}} },
    { {{descriptions_starts}}, {{descriptions}} }
  }
};

{{linkage}}const bogen_tables {{prefix}}tables = {
  BOGEN_MAGIC,
  {{version}}, /* format version */
  {{engine}}, /* engine */
  {{lookahead}}, /* lookahead */
  {{default_reductions}}, /* default reductions */
  {{token_count}}, {{symbol_count}}, {{rule_count}}, /* tokens, symbols, rules */
%if cache
  &{{prefix}}cache,
%else
  BOGEN_NULL,
%end
%if conditional_names
#if {{names_condition}}
  {{names}},
#else
  { BOGEN_NULL, 0 },
#endif
%else
  {{names}},
%end
  {{code_symbol}},
  {{rule_lhs}},
  {{rule_length}},
  { &{{prefix}}supplement, 1, 0 },
  {{token_sets}},
  { /* the automaton */
    {{state_symbol}},
    {{state_flags}},
    {{state_default}},
    {{state_singles}},
    {{state_gotos}},
    {{state_groups}},
    { {{singles_starts}}, {{singles}} },
    { {{groups_starts}}, {{groups}} },
    {{usual_target}},
    { {{contests_starts}}, {{contests}} },
    { {{kernels_starts}}, {{kernels}} }
  },
  { /* the items */
    {{rule_item}},
    {{rule_level}},
    {{item_rule}},
    {{item_symbol}},
    {{token_precedence}},
    {{nullable}},
    {{first}},
    {{follow}},
    { {{starters_starts}}, {{starters}} },
    { {{corners_starts}}, {{corners}} },
    { {{empty_rules_starts}}, {{empty_rules}} }
  }
};
%end
