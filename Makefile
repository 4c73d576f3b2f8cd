# `make` and `make install` need only cargo and a C compiler with its binutils. See docs/installing.md.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
DESTDIR ?=
CARGO ?= cargo
CARGO_FLAGS ?= --locked
CARGO_TARGET_DIR ?= target
OBJCOPY ?= objcopy
# The cargo profile of the generator. `dev` builds sooner and runs slower.
PROFILE ?= release

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := libbogenfix.so.1

# Where cargo puts what it builds.
ARTIFACTS := $(CARGO_TARGET_DIR)$(if $(CARGO_BUILD_TARGET),/$(CARGO_BUILD_TARGET))
BUILD := $(ARTIFACTS)/make
MACHINE := $(if $(CARGO_BUILD_TARGET),$(firstword $(subst -, ,$(CARGO_BUILD_TARGET))),$(shell uname -m))
GENERATOR := $(BUILD)/$(PROFILE)/bogenlr
LIBRARIES := $(BUILD)/$(SONAME) $(BUILD)/libbogenfix.a
# The installation that the tests, the demo and the benchmark use.
STAGE := $(BUILD)/stage
DIST := bogenlr-$(VERSION)-$(MACHINE)-$(shell uname -s | tr A-Z a-z)
TARBALL ?= $(CARGO_TARGET_DIR)/$(DIST).tar.gz

# Make asks cargo only when a source has changed, so `sudo make install` works without root's own cargo.
RUNTIME_SOURCES := Cargo.toml Cargo.lock $(shell find src -type f)
HEADERS := include/bogenfix.h $(wildcard include/bogenfix/*.h)
GENERATOR_SOURCES := $(RUNTIME_SOURCES) gen/Cargo.toml $(shell find gen/src -type f)

export PREFIX LIBDIR DESTDIR CARGO_TARGET_DIR CC AR OBJCOPY VERSION SONAME BUILD GENERATOR
install-into = DESTDIR= PREFIX="$(1)" LIBDIR="$(1)/lib" packaging/install.sh
with-stage = BOGENLR_PREFIX="$(abspath $(STAGE))"

.PHONY: all libraries install uninstall dist stage test demo bench paper header clean
.PHONY: check-kernel check-bison-examples check-targets check-miri
.DELETE_ON_ERROR:

all: $(GENERATOR) $(LIBRARIES)

libraries: $(LIBRARIES)

$(GENERATOR): $(GENERATOR_SOURCES)
	$(CARGO) build $(CARGO_FLAGS) -p bogenlr --profile $(PROFILE)
	@mkdir -p $(@D)
	cp -f $(ARTIFACTS)/$(patsubst dev,debug,$(PROFILE))/bogenlr $@

# On some machines Rust's arithmetic helpers name the routine for unwinding, which never runs here.
export NO_UNWINDING := -Wl,--defsym=rust_eh_personality=0
# For musl, Rust links statically unless told otherwise, and then builds no shared library.
for-musl = $(findstring musl,$(or $(CARGO_BUILD_TARGET),$(shell $(CARGO) -vV | grep '^host:')))
dynamic = $(if $(for-musl),RUSTFLAGS="$$RUSTFLAGS -C target-feature=-crt-static")

# Less inlining, and no unrolling, copying or padding of code, make the library a tenth smaller. The
# tuned loops stay as they are, whereas `opt-level = "s"` adds up to half to their instructions.
SMALLER := inline-threshold=100 unroll-threshold=0 unroll-runtime=false tail-dup-placement=false tail-dup-size=0 \
  align-loops=1 align-all-functions=2

# Cargo applies link-time optimisation only if no rlib is among the crate types.
# The library is never unloaded, since the destructors of tables that it has used call it.
build-runtime = $(dynamic) $(CARGO) rustc $(CARGO_FLAGS) -p bogenfix --no-default-features --profile runtime \
  --crate-type cdylib,staticlib -- -C link-arg=-Wl,-soname,$(SONAME) -C link-arg=-Wl,-z,defs,-z,nodelete \
  -C link-arg=$(NO_UNWINDING) $(addprefix -Cllvm-args=-,$(SMALLER))

# The script only orders the code. A linker that cannot read it, such as gold, does without.
$(BUILD)/$(SONAME): $(RUNTIME_SOURCES) packaging/first-parse.ld
	$(build-runtime) -C link-arg=-Wl,-T,packaging/first-parse.ld || $(build-runtime)
	@mkdir -p $(@D)
	$(OBJCOPY) --strip-debug $(ARTIFACTS)/runtime/libbogenfix.so $@
	cp -f $(ARTIFACTS)/runtime/libbogenfix.a $(BUILD)/unsealed.a

$(BUILD)/libbogenfix.a: $(BUILD)/$(SONAME) $(HEADERS) packaging/seal.sh
	packaging/seal.sh $(BUILD)/unsealed.a include/bogenfix.h $@

install: all
	@packaging/install.sh install

uninstall:
	@packaging/install.sh uninstall

dist: all
	rm -rf $(BUILD)/$(DIST)
	@$(call install-into,$(BUILD)/$(DIST)) relocatable
	tar -czf "$(TARBALL)" -C $(BUILD) --owner=0 --group=0 --sort=name $(DIST)

stage: $(STAGE)/bin/bogenlr

$(STAGE)/bin/bogenlr: $(GENERATOR) $(LIBRARIES) $(HEADERS) $(wildcard packaging/* docs/*)
	@$(call install-into,$(STAGE)) install

test: stage
	@packaging/need.sh flex bison dot:graphviz clang tcc ld.lld:lld c++:g++ valgrind pkg-config cmake meson \
	  ninja:ninja-build autoconf automake git man:man-db python3
	@packaging/need.sh "$$(clang --print-runtime-dir)/libclang_rt.msan-$(MACHINE).a:libclang-rt-dev"
	$(with-stage) $(CARGO) test $(CARGO_FLAGS) --workspace --no-fail-fast

DEMO := $(CARGO_TARGET_DIR)/demo

demo: stage
	@packaging/need.sh flex dot:graphviz pkg-config
	rm -rf $(DEMO)
	cp -R c-examples $(DEMO)
	for example in pascal calc planner; do \
	  PKG_CONFIG_PATH="$(abspath $(STAGE))/lib/pkgconfig" $(MAKE) -s -C $(DEMO)/$$example || exit; \
	done
	echo '2 ^ 10 - 24' | $(DEMO)/calc/calc
	$(DEMO)/planner/planner <c-examples/planner/breakfast.plan
	$(DEMO)/pascal/pascal c-examples/pascal/lisp.pas
	$(DEMO)/pascal/pascal2 c-examples/pascal/lr2.pas
	$(DEMO)/pascal/pascal --repair c-examples/pascal/slips.pas 2>&1; test $$? = 1
	$(DEMO)/pascal/outline c-examples/pascal/unfinished.pas; test $$? = 1
	$(DEMO)/pascal/pascal --tree c-examples/pascal/countdown.pas >$(DEMO)/tree.dot
	dot -Tsvg -o $(DEMO)/tree.svg -Tpng -o $(DEMO)/tree.png $(DEMO)/tree.dot
	@echo "The parse tree of countdown.pas is in $(DEMO)/tree.svg and $(DEMO)/tree.png."

# The benchmark only starts programs and reads their figures, so it need not be optimised.
bench: stage
	@packaging/need.sh flex bison
	$(with-stage) $(CARGO) bench $(CARGO_FLAGS) -p bogenlr-tests --profile dev --bench compare -- $(if $(RECORD),--record)

paper: stage
	@packaging/need.sh flex bison
	$(with-stage) $(CARGO) bench $(CARGO_FLAGS) -p bogenlr-tests --profile dev --bench compare -- --paper

header:
	BOGEN_BLESS=1 $(CARGO) test $(CARGO_FLAGS) -p bogenlr-tests --test header the_header_matches

check-kernel: stage
	@packaging/need.sh flex bison xz:xz-utils
	$(with-stage) tests/downstream/kernel.sh

check-bison-examples: stage
	@packaging/need.sh flex bison xsltproc /usr/include/readline/readline.h:libreadline-dev
	$(with-stage) tests/downstream/bison-examples.sh

check-targets: stage
	$(with-stage) tests/targets/check.sh $(TARGETS)

# Miri is thousands of times slower, so of the engines' tests it gets short ones. Most enter as C does.
check-miri:
	$(CARGO) +nightly miri test $(CARGO_FLAGS) -p bogenfix --lib
	$(CARGO) +nightly miri test $(CARGO_FLAGS) -p bogenlr --test engines -- c_functions a_paused_parser

clean:
	$(CARGO) clean
