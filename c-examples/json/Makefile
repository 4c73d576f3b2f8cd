# Needs Python 3, and BogenLR where pkg-config finds it.

BOGENLR ?= $(shell pkg-config --variable=bogenlr bogenfix)
CFLAGS ?= -O2 -Wall -Wextra
RUNTIME = $(shell pkg-config --cflags --libs bogenfix) -Wl,-rpath,$(shell pkg-config --variable=libdir bogenfix)

# The header is the library's only source. It depends on libbogenfix, so loading it gives both.
libjson_tables.so: json.h
	$(CC) $(CFLAGS) -shared -fPIC -DJSON_DEFINE_TABLES -o $@ -x c json.h -x none -Wl,--no-as-needed $(RUNTIME)

json.h: json.y
	$(BOGENLR) $(YFLAGS) --export-tables --tables=$@ json.y

clean:
	rm -f libjson_tables.so json.h

.PHONY: clean
