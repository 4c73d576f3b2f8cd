#ifndef {{header_guard}}
# define {{header_guard}}

%include interface.h

#endif /* {{header_guard}} */
