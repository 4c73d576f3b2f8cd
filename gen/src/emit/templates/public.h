/* The symbols and labels of events and of nodes.  */
enum
{
%insert constants
};

%if exported
#ifdef __cplusplus
extern "C"
#else
extern
#endif
BOGEN_EXPORTED const bogen_tables {{prefix}}tables;

/* One source file defines this macro, and so holds the tables for all.  */
#ifdef {{PREFIX}}DEFINE_TABLES
%end
static const char *const {{prefix}}symbol_names[] =
{
%insert symbol_names
};
%insert data
%if exported
#endif
%end
