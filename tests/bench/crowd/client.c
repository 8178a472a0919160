#include "tests/bench/crowd/client.h"

#include <err.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>

/* A packet's first byte. */
enum {
    WS_TEXT = 0x81,
    WS_PING = 0x89,
    WS_PONG = 0x8A,
    MQTT_CONNECT = 0x10,
    MQTT_PUBLISH = 0x30,
    MQTT_SUBSCRIBE = 0x82
};

enum { MAX_SENT_SIZE = 512, PATIENCE_S = 20 };

#define MQTT_TOPIC "\0\4show"

static void send_bytes(const client *self, const void *bytes, size_t size) {
    if (send(self->socket, bytes, size, MSG_NOSIGNAL) != (ssize_t)size)
        err(EXIT_FAILURE, "cannot send");
}

/* WebSocket's mask is zero, which leaves the body as it is. */
static void send_packet(const client *self, int kind, const void *body, size_t size) {
    unsigned char packet[8 + MAX_SENT_SIZE] = {kind};
    size_t used = 1;
    if (self->protocol == MQTT) {
        packet[used++] = size < 128 ? size : 0x80 | (size & 0x7F);
        if (size >= 128)
            packet[used++] = size >> 7;
    } else {
        packet[used++] = 0x80 | (size < 126 ? size : 126);
        if (size >= 126) {
            packet[used++] = size >> 8;
            packet[used++] = size & 0xFF;
        }
        used += 4;
    }
    memcpy(packet + used, body, size);
    send_bytes(self, packet, used + size);
}

void client_send(const client *self, const char *format, ...) {
    char body[MAX_SENT_SIZE] = MQTT_TOPIC;
    const size_t start = self->protocol == MQTT ? sizeof MQTT_TOPIC - 1 : 0;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(body + start, sizeof body - start, format, arguments);
    va_end(arguments);
    send_packet(self, self->protocol == MQTT ? MQTT_PUBLISH : WS_TEXT, body, start + strlen(body + start));
}

void client_read(client *self) {
    memmove(self->input, self->input + self->start, self->end - self->start);
    self->end -= self->start;
    self->start = 0;
    struct timespec stamp;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof stamp)];
    struct msghdr header = {
        .msg_iov = &(struct iovec){self->input + self->end, sizeof self->input - self->end},
        .msg_iovlen = 1,
        .msg_control = control,
        .msg_controllen = sizeof control,
    };
    const ssize_t size = recvmsg(self->socket, &header, 0);
    if (size < 0)
        err(EXIT_FAILURE, "cannot read");
    if (size == 0)
        errx(EXIT_FAILURE, "the server hung up, or sent a message that is too large");
    self->end += (size_t)size;
    if (CMSG_FIRSTHDR(&header))
        memcpy(&stamp, CMSG_DATA(CMSG_FIRSTHDR(&header)), sizeof stamp);
    else
        clock_gettime(CLOCK_REALTIME, &stamp); /* The kernel takes a moment to start stamping. */
    self->arrived_s = (double)stamp.tv_sec + (double)stamp.tv_nsec * 1e-9;
}

/* Returns the packet's first byte, or 0 if it has not all come. No length that is met here takes over two bytes. */
static int take_packet(client *self, message *body) {
    const unsigned char *at = self->input + self->start;
    const size_t size = self->end - self->start;
    if (size < 2)
        return 0;
    const bool is_long = self->protocol == MQTT ? at[1] >= 128 : at[1] >= 126;
    const size_t long_head_size = self->protocol == MQTT ? 3 : 4;
    const size_t head_size = is_long ? long_head_size : 2;
    if (size < head_size)
        return 0;
    *body = (message){at + head_size, at[1]};
    if (is_long)
        body->size = self->protocol == MQTT ? (at[1] & 0x7F) | at[2] << 7 : at[2] << 8 | at[3];
    if (size < head_size + body->size)
        return 0;
    self->start += head_size + body->size;
    return at[0];
}

bool client_take(client *self, message *taken) {
    int kind;
    while ((kind = take_packet(self, taken)) == WS_PING)
        send_packet(self, WS_PONG, taken->bytes, taken->size);
    return kind != 0;
}

static void await_packet(client *self) {
    for (message passed; !client_take(self, &passed);)
        client_read(self);
}

static void greet_websocket(client *self) {
    static const char request[] = "GET /api/v1/ws HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\n"
                                  "Connection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
                                  "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";
    send_bytes(self, request, sizeof request - 1);
    const unsigned char *gap;
    while (!(gap = memmem(self->input, self->end, "\r\n\r\n", 4)))
        client_read(self);
    if (memcmp(self->input, "HTTP/1.1 101", 12) != 0)
        errx(EXIT_FAILURE, "the server refused: %.*s", (int)self->end, (const char *)self->input);
    self->start = (size_t)(gap + 4 - self->input);
    await_packet(self);
}

static void greet_mqtt(client *self) {
    static const char connection[] = "\0\4MQTT\4\2\0\0\0\0";   /* A clean session, with no keep-alive and no name. */
    static const char subscription[] = "\0\1" MQTT_TOPIC "\0"; /* At most once, the cheapest. */
    send_packet(self, MQTT_CONNECT, connection, sizeof connection - 1);
    await_packet(self);
    send_packet(self, MQTT_SUBSCRIBE, subscription, sizeof subscription - 1);
    await_packet(self);
}

void client_connect(client *self, protocol spoken, int port) {
    const struct sockaddr_in server = {
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    const struct timeval patience = {.tv_sec = PATIENCE_S};
    self->protocol = spoken;
    self->socket = socket(AF_INET, SOCK_STREAM, 0);
    if (self->socket < 0 || connect(self->socket, (const struct sockaddr *)&server, sizeof server) != 0)
        err(EXIT_FAILURE, "cannot connect to port %d", port);
    setsockopt(self->socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(self->socket, SOL_SOCKET, SO_TIMESTAMPNS, &(int){1}, sizeof(int));
    setsockopt(self->socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    if (spoken == MQTT)
        greet_mqtt(self);
    else
        greet_websocket(self);
}
