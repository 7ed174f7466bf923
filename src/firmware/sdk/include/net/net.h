// A small network stack over USB: ARP, IPv4, ping and UDP. The Pico is 192.168.137.2, and the host 192.168.137.1.
// Nothing happens in the background: frames are answered, and your functions called, while net_poll or net_run runs.
#ifndef _NET_NET_H
#define _NET_NET_H

#include "pico/time.h"
#include "usb/usbus.h"

#define NET_ADDRESS(a, b, c, d) ((uint32_t)(a) << 24 | (b) << 16 | (c) << 8 | (d))
#define NET_PICO_ADDRESS NET_ADDRESS(192, 168, 137, 2)
#define NET_HOST_ADDRESS NET_ADDRESS(192, 168, 137, 1)
#define UDP_PAYLOAD_SIZE 1472

typedef struct {
    uint32_t address;
    uint16_t port;
} udp_peer_t;

typedef struct udp_socket {
    struct udp_socket *next;
    uint16_t port;
    /** The data lasts only until this returns. */
    void (*received)(struct udp_socket *socket, udp_peer_t from, uint8_t *data, size_t length);
} udp_socket_t;

/** Makes the Pico a USB network adapter. */
void net_start(void);

/** The same as one part of a device of your own. Call it between usbus_init and usbus_start. */
void net_init(usbus_t *usbus);

/** Whether the host has turned the adapter on. */
bool net_is_up(void);

/** Deals with a frame if one has arrived, and returns whether one had. */
bool net_poll(void);

/** The same, but with no frame it sleeps until an interrupt, or that time at the latest. Returns false after that time. */
bool net_poll_until(absolute_time_t time);

/** Deals with frames for this long. Use it in place of sleep_ms. */
void net_run_for_ms(uint32_t ms);

/** Deals with frames for ever. */
void net_run(void) __attribute__((noreturn));

/** Starts passing on datagrams for the socket's port. */
void udp_listen(udp_socket_t *socket);

/** Sends a datagram, after asking who has the address if need be. Returns 0, -EMSGSIZE or -EHOSTUNREACH. */
int udp_send(const udp_socket_t *socket, udp_peer_t to, const void *data, size_t length);

#endif
