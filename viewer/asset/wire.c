#include "viewer/asset/wire.h"

#include "common/base/clock.h"
#include "common/base/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/socket.h>

enum { MAX_BODY_SIZE = 512 << 20 };

/* Whether to go on after a call that moved `moved` bytes. A socket with a timeout comes here at least that often. */
static bool may_go_on(const tw_wire *wire, ssize_t moved) {
    const bool connected = moved > 0 || (moved < 0 && (errno == EAGAIN || errno == EINTR));
    return connected && !(wire->given_up && *wire->given_up) && tw_clock_monotonic_s() < wire->deadline_s;
}

static bool send_all(const tw_wire *wire, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t moved = send(wire->socket, bytes + done, size - done, MSG_NOSIGNAL);
        if (!may_go_on(wire, moved))
            return false;
        done += moved > 0 ? (size_t)moved : 0;
    }
    return true;
}

static bool receive_all(const tw_wire *wire, char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t moved = recv(wire->socket, bytes + done, size - done, 0);
        if (!may_go_on(wire, moved))
            return false;
        done += moved > 0 ? (size_t)moved : 0;
    }
    return true;
}

bool tw_wire_send(const tw_wire *wire, const tw_message *message, const void *body) {
    return send_all(wire, (const char *)message, sizeof *message) && send_all(wire, body, message->size);
}

void *tw_wire_receive(const tw_wire *wire, tw_message *message) {
    if (!receive_all(wire, (char *)message, sizeof *message) || message->size > MAX_BODY_SIZE)
        return NULL;
    char *body = tw_memory_allocate(message->size + 1, 1);
    if (receive_all(wire, body, message->size))
        return body;
    free(body);
    return NULL;
}
