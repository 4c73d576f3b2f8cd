# Needs flex, and BogenLR where pkg-config finds it.

BOGENLR ?= $(shell pkg-config --variable=bogenlr bogenfix)
CFLAGS ?= -O2 -Wall -Wextra
RUNTIME = $(shell pkg-config --cflags --libs bogenfix) -Wl,-rpath,$(shell pkg-config --variable=libdir bogenfix)

licences: main.c scanner.c spdx.h
	$(CC) $(CFLAGS) -o $@ main.c scanner.c $(RUNTIME)

spdx.h: spdx.y
	$(BOGENLR) $(YFLAGS) --tables=$@ spdx.y

scanner.c: scanner.l
	flex -o $@ scanner.l

clean:
	rm -f licences spdx.h scanner.c

.PHONY: clean
