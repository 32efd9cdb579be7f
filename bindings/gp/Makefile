# Builds the library that cylindra.gp loads, against an installed Cylindra or wherever these two variables point.
CYLINDRA_CFLAGS ?= $(shell pkg-config --cflags cylindra)
CYLINDRA_LIBS ?= $(shell pkg-config --libs cylindra) -Wl,-rpath,$(shell pkg-config --variable=libdir cylindra)
CFLAGS ?= -O2 -Wall -Wextra

# PARI's own symbols come from the gp that loads it.
libcylindra-gp.so: $(wildcard *.c) job.h
	$(CC) $(CFLAGS) $(CYLINDRA_CFLAGS) -shared -fPIC $(filter %.c,$^) -o $@ $(CYLINDRA_LIBS)
