/* ---- The tokens that wait behind yychar ---- */

typedef struct
{
  int yy_code;
  YYSTYPE yy_value;
%if locations
  YYLTYPE yy_location;
%end
} yy_unread_t;

/* These copy between a yy_unread_t and the variables that the scanner and the actions see.  */
#define YY_PUT_ASIDE(Slot) ((Slot).yy_code = yychar, (Slot).yy_value = yylval, YY_COPY_LOCATION ((Slot).yy_location, yylloc))
#define YY_BRING_BACK(Slot) (yychar = (Slot).yy_code, yylval = (Slot).yy_value, YY_COPY_LOCATION (yylloc, (Slot).yy_location))

/* A ring whose size is a power of two.  */
typedef struct
{
  yy_unread_t *yy_ring; /* the array below, or a block from YYMALLOC */
  unsigned yy_size, yy_head, yy_length, yy_told;
  yy_unread_t yy_current; /* yychar and its value, while the scanner reads further or a function needs them */
  yy_unread_t yy_first_ring[{{queue_size}}];
} yy_queue_t;

#define YY_RING_AT(Queue, Index) ((Queue).yy_ring[((Queue).yy_head + (Index)) & ((Queue).yy_size - 1)])
#define YY_QUEUED(Index) YY_RING_AT (yyps->yy_queue, Index)
#define YY_QUEUE_LENGTH (yyps->yy_queue.yy_length)
/* The current token counts as 0 here, and has been put aside.  */
#define YY_UNREAD(Index) (*((Index) ? &YY_QUEUED ((Index) - 1) : &yyps->yy_queue.yy_current))

/* How many of the tokens the library knows of. Only a repair reads others.  */
%if repair
#define YY_TOLD (yyps->yy_queue.yy_told)
#define YY_COUNT_TOLD(Operator) ((void) Operator YY_TOLD)
%else
#define YY_TOLD YY_QUEUE_LENGTH
#define YY_COUNT_TOLD(Operator) ((void) 0)
%end

/* Makes the first queued token the current one.  */
#define YY_DEQUEUE() (YY_TELL_DEQUEUED (), YY_BRING_BACK (YY_QUEUED (0)), yyps->yy_queue.yy_head++, YY_QUEUE_LENGTH--)
#define YY_DEQUEUE_OR(Otherwise) do { if (YY_RARELY (YY_QUEUE_LENGTH)) YY_DEQUEUE (); else Otherwise; } while (0)
%if !peeks
#define YY_TELL_DEQUEUED() YY_USE (0)
%end

#define YY_OPEN_QUEUE(Queue) \
  ((Queue).yy_ring = (Queue).yy_first_ring, (Queue).yy_size = {{queue_size}}, (Queue).yy_head = (Queue).yy_length = (Queue).yy_told = 0)
#define YY_CLOSE_QUEUE(Queue) \
  do \
    { \
      if ((Queue).yy_ring != (Queue).yy_first_ring) \
        { \
          YY_DESTRUCT (yy_unread_t, (Queue).yy_ring, (Queue).yy_size); \
          YYFREE ((Queue).yy_ring); \
        } \
    } \
  while (0)

/* Makes room for YY_COUNT more tokens, and says whether there was memory for that.  */
static int
yy_make_room (yy_queue_t *yy_queue, unsigned yy_count{{more_parameters}})
{
%insert unused_parameters
  while (yy_queue->yy_size - yy_queue->yy_length < yy_count)
    {
      const yy_index_t yy_size = yy_queue->yy_size;
      unsigned yy_moved;
      yy_unread_t *yy_ring;
      if (YY_CAST (unsigned, -1) / 4 < yy_size || YY_CAST (yy_index_t, -1) / 2 / sizeof *yy_ring < yy_size)
        return 0;
      yy_ring = YY_CAST (yy_unread_t *, YYMALLOC (2 * yy_size * sizeof *yy_ring));
      if (!yy_ring)
        return 0;
      YY_CONSTRUCT (yy_unread_t, yy_ring, 2 * yy_size);
      for (yy_moved = 0; yy_moved < yy_queue->yy_length; yy_moved++)
        yy_ring[yy_moved] = YY_RING_AT (*yy_queue, yy_moved);
      YY_CLOSE_QUEUE (*yy_queue);
      yy_queue->yy_ring = yy_ring;
      yy_queue->yy_head = 0;
      yy_queue->yy_size *= 2;
    }
  return 1;
}
