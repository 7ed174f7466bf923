// IPv4 (RFC 791) without fragments, and the answer to a ping (RFC 792).
#include <string.h>

#include "internal.h"

enum { LENGTH = 2, FRAGMENT = 6, LIFE = 8, PROTOCOL, CHECKSUM, SOURCE = 12, DESTINATION = 16 };
enum { DO_NOT_FRAGMENT = 0x4000, FRAGMENT_BITS = 0x3fff };
enum { ECHO_REPLY = 0, ECHO_REQUEST = 8, ECHO_HEADER = 8 };

uint16_t __ip_checksum(const uint8_t *bytes, size_t length, uint32_t sum) {
    for (size_t n = 0; n < length; n++) sum += n % 2 ? bytes[n] : bytes[n] << 8;
    while (sum >> 16) sum = (sum & 0xffff) + (sum >> 16);
    return ~sum;
}

bool __ip_send(const uint8_t *mac, uint32_t to, uint8_t protocol, size_t length) {
    uint8_t *header = memset(__net_frame + ETHERNET_HEADER, 0, IP_HEADER);
    header[0] = 4 << 4 | IP_HEADER / 4;
    put16(header + LENGTH, IP_HEADER + length);
    put16(header + FRAGMENT, DO_NOT_FRAGMENT);
    header[LIFE] = 64;
    header[PROTOCOL] = protocol;
    put32(header + SOURCE, NET_PICO_ADDRESS);
    put32(header + DESTINATION, to);
    put16(header + CHECKSUM, __ip_checksum(header, IP_HEADER, 0));
    return __ethernet_send(mac, TYPE_IPV4, IP_HEADER + length);
}

static void answer_ping(const uint8_t *mac, uint32_t from, const uint8_t *packet, size_t length) {
    if (length < ECHO_HEADER || get16(packet) != ECHO_REQUEST << 8 || __ip_checksum(packet, length, 0)) return;
    uint8_t *reply = memcpy(IP_PAYLOAD, packet, length);
    put32(reply, ECHO_REPLY << 24);
    put16(reply + 2, __ip_checksum(reply, length, 0));
    __ip_send(mac, from, PROTOCOL_ICMP, length);
}

void __ip_receive(const uint8_t *from_mac, uint8_t *packet, size_t length) {
    if (length < IP_HEADER || packet[0] >> 4 != 4) return;
    size_t header = 4 * (packet[0] & 0xf), total = get16(packet + LENGTH);
    if (header < IP_HEADER || header > total || total > length || __ip_checksum(packet, header, 0)) return;
    if (get32(packet + DESTINATION) != NET_PICO_ADDRESS || get16(packet + FRAGMENT) & FRAGMENT_BITS) return;
    uint32_t from = get32(packet + SOURCE);
    __arp_remember(from, from_mac);
    if (packet[PROTOCOL] == PROTOCOL_ICMP) answer_ping(from_mac, from, packet + header, total - header);
    if (packet[PROTOCOL] == PROTOCOL_UDP) __udp_receive(from, packet + header, total - header);
}
