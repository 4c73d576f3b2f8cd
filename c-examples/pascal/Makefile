# Needs flex, and BogenLR where pkg-config finds it.

BOGENLR ?= $(shell pkg-config --variable=bogenlr bogenfix)
CFLAGS ?= -O2 -Wall -Wextra
RUNTIME = $(shell pkg-config --cflags --libs bogenfix) -Wl,-rpath,$(shell pkg-config --variable=libdir bogenfix)

all: pascal pascal2 outline

# The same scanner and main program serve both grammars, each of which has its own pascal.h.
pascal: main.c scanner.c lr1/pascal.h
	$(CC) $(CFLAGS) -Ilr1 -o $@ main.c scanner.c $(RUNTIME)

pascal2: main.c scanner.c lr2/pascal.h
	$(CC) $(CFLAGS) -Ilr2 -DLR2_STATEMENTS -o $@ main.c scanner.c $(RUNTIME)

outline: outline.c scanner.c lr1/pascal.h
	$(CC) $(CFLAGS) -Ilr1 -o $@ outline.c scanner.c $(RUNTIME)

lr1/pascal.h: pascal.y
	mkdir -p lr1
	$(BOGENLR) $(YFLAGS) --tables=$@ pascal.y

lr2/pascal.h: pascal.y lr2-statements.y
	mkdir -p lr2
	cat pascal.y lr2-statements.y >lr2/pascal.y
	$(BOGENLR) $(YFLAGS) -l 2 --tables=$@ lr2/pascal.y

scanner.c: scanner.l
	flex -o $@ scanner.l

clean:
	rm -rf pascal pascal2 outline scanner.c lr1 lr2

.PHONY: all clean
