// UDP (RFC 768): two port numbers, a length and a checksum.
#include <errno.h>
#include <string.h>

#include "internal.h"

enum { FROM_PORT = 0, TO_PORT = 2, LENGTH = 4, CHECKSUM = 6 };

static udp_socket_t *sockets;

// It also covers both addresses, the protocol and the length.
static uint16_t checksum(uint32_t peer, const uint8_t *packet, size_t length) {
    uint32_t addresses = (peer >> 16) + (peer & 0xffff) + (NET_PICO_ADDRESS >> 16) + (NET_PICO_ADDRESS & 0xffff);
    return __ip_checksum(packet, length, addresses + PROTOCOL_UDP + length);
}

void udp_listen(udp_socket_t *socket) {
    for (udp_socket_t *other = sockets; other; other = other->next) {
        if (other == socket) return;
    }
    socket->next = sockets;
    sockets = socket;
}

int udp_send(const udp_socket_t *socket, udp_peer_t to, const void *data, size_t length) {
    if (length > UDP_PAYLOAD_SIZE) return -EMSGSIZE;
    const uint8_t *mac = __arp_find(to.address);
    if (!mac) return -EHOSTUNREACH;
    uint8_t *packet = IP_PAYLOAD;
    memcpy(packet + UDP_HEADER, data, length);
    length += UDP_HEADER;
    put16(packet + FROM_PORT, socket->port);
    put16(packet + TO_PORT, to.port);
    put16(packet + LENGTH, length);
    put16(packet + CHECKSUM, 0);
    // 0 would mean that there is no checksum.
    uint16_t sum = checksum(to.address, packet, length);
    put16(packet + CHECKSUM, sum ? sum : 0xffff);
    return __ip_send(mac, to.address, PROTOCOL_UDP, length) ? 0 : -EHOSTUNREACH;
}

void __udp_receive(uint32_t from, uint8_t *packet, size_t length) {
    if (length < UDP_HEADER || get16(packet + LENGTH) < UDP_HEADER || get16(packet + LENGTH) > length) return;
    length = get16(packet + LENGTH);
    if (get16(packet + CHECKSUM) && checksum(from, packet, length)) return;
    udp_socket_t *socket = sockets;
    while (socket && socket->port != get16(packet + TO_PORT)) socket = socket->next;
    udp_peer_t peer = {from, get16(packet + FROM_PORT)};
    if (socket && socket->received) socket->received(socket, peer, packet + UDP_HEADER, length - UDP_HEADER);
}
