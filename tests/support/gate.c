/* Preloaded into a headless viewer, it holds a rehearsal at its end for as long as a test likes: a glFinish on any but
 * the main thread says so on stderr, waits until the file GATE_FILE exists, and removes it. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void procedure(void);
procedure *eglGetProcAddress(const char *name); /* NOLINT(readability-identifier-naming) */

static procedure *look_up(const char *name) {
    procedure *(*real)(const char *);
    *(void **)&real = dlsym(RTLD_NEXT, "eglGetProcAddress");
    return real(name);
}

static void finish(void) {
    const char *gate = getenv("GATE_FILE");
    look_up("glFinish")();
    if (!gate || gettid() == getpid())
        return;
    fputs("at the gate\n", stderr);
    while (unlink(gate) != 0)
        usleep(10000);
}

procedure *eglGetProcAddress(const char *name) {
    return strcmp(name, "glFinish") == 0 ? finish : look_up(name);
}
