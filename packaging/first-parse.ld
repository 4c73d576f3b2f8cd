/* Puts the code that the graph engine needs for a first parse together, behind that which the
   loader runs. The kernel maps neighbouring pages at once, so this spares most of its page faults.
   The patterns match parts of Rust's mangled names. One that matches nothing only costs time.  */
SECTIONS
{
  .text.first_parse :
  {
    *(.text.bogen_machine_size .text.bogen_machine_open .text.bogen_machine_move .text.bogen_machine_release)
    *(.text.*move_slowly* .text.*make_unknown_move* .text.*begin_work* .text.*relieve*)
    *(.text.*7machine6record* .text.*7machine4step* .text.*8decision4work* .text.*8decision10candidates*)
    *(.text.*8bogenfix5cache* .text.*8bogenfix6states* .text.*8bogenfix6format* .text.*7format1*)
    *(.text.*6memory7growing* .text.*6memory6buffer* .text.*finish_grow* .text.*max_by_key* .text.*drop_in_place*Work*)
    *(.text.*8decision6recall* .text.*8decision7bounded* .text.*8bogenfix6search* .text.*drop_in_place*Claim*)
  }
}
INSERT AFTER .init;
