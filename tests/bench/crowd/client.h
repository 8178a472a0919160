/* The least that a client of WebSocket (RFC 6455) or MQTT 3.1.1 can do. A library's client would cost more than the
 * servers that it is there to measure. It talks to loopback only, and any failure ends the program. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum protocol { WEBSOCKET, MQTT } protocol;

enum { CLIENT_MAX_MESSAGE_SIZE = 32 << 10 };

typedef struct client {
    protocol protocol;
    int socket;
    double arrived_s;  /* The date at which the kernel took in the last byte that has been read. */
    size_t start, end; /* What has not been taken of `input`. */
    unsigned char input[CLIENT_MAX_MESSAGE_SIZE];
} client;

typedef struct message {
    const unsigned char *bytes; /* Until the next read. */
    size_t size;
} message;

/* `self` is zeroed. Returns once the server has greeted it, and it would hear of a message. */
void client_connect(client *self, protocol spoken, int port);

void client_send(const client *self, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Waits for more input. */
void client_read(client *self);

/* Takes the next whole message of what has been read, and answers any pings before it. */
bool client_take(client *self, message *taken);
