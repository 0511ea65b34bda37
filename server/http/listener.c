#include "http/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Splits HOST, HOST:PORT or [HOST]:PORT. Returns the port's text, "" without one, or NULL if it is malformed.
static const char *split_authority(const char *text, char host[HOST_SIZE]) {
    bool bracketed = *text == '[';
    text += bracketed;
    size_t length = strcspn(text, bracketed ? "]" : ":");
    if (!length || length >= HOST_SIZE || (bracketed && !text[length]))
        return NULL;
    memcpy(host, text, length);
    host[length] = '\0';
    const char *rest = text + length + bracketed, *port = rest + (*rest == ':');
    return (!*rest || *rest == ':') && !port[strspn(port, "0123456789")] ? port : NULL;
}

// IPv4 addresses are compared in their IPv6 form, as a dual-stack socket reports them.
static struct in6_addr as_ipv6(struct in_addr address) {
    struct in6_addr mapped = {.s6_addr = {[10] = 0xff, [11] = 0xff}};
    memcpy(mapped.s6_addr + 12, &address, sizeof address);
    return mapped;
}

typedef union {
    struct sockaddr any;
    struct sockaddr_in ipv4;
    struct sockaddr_in6 ipv6;
} socket_address;

static struct in6_addr host_of(const socket_address *address) {
    return address->any.sa_family == AF_INET ? as_ipv6(address->ipv4.sin_addr) : address->ipv6.sin6_addr;
}

static socket_address local_address(int socket) {
    socket_address address = {.ipv6 = {0}};
    getsockname(socket, &address.any, &(socklen_t){sizeof address});
    return address;
}

static bool is_loopback(struct in6_addr address) {
    return IN6_IS_ADDR_LOOPBACK(&address) || (IN6_IS_ADDR_V4MAPPED(&address) && address.s6_addr[12] == 127);
}

static bool bind_to(http_listener *listener, const struct addrinfo *found, const serve_settings *settings,
                    xs_error *error) {
    socket_address address = {.ipv6 = {0}};
    memcpy(&address, found->ai_addr, found->ai_addrlen < sizeof address ? found->ai_addrlen : sizeof address);
    if (!is_loopback(host_of(&address)) && !settings->tokens && !settings->allow_anonymous)
        return xs_fail(error, XS_INVALID_OPTION,
                       "%s is not a loopback address, so others could reach it. Give --tokens FILE, or "
                       "--allow-anonymous to let anyone in.",
                       listener->host);
    int fd = socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) != 0 ||
        bind(fd, found->ai_addr, found->ai_addrlen) != 0 || listen(fd, SOMAXCONN) != 0) {
        xs_fail(error, XS_NOT_FOUND, "Cannot listen on %s: %s. Choose another --listen.", settings->listen,
                strerror(errno));
        if (fd >= 0)
            close(fd);
        return false;
    }
    address = local_address(fd);
    listener->socket = fd;
    listener->port = ntohs(found->ai_family == AF_INET ? address.ipv4.sin_port : address.ipv6.sin6_port);
    return true;
}

bool listener_open(http_listener *listener, const serve_settings *settings, xs_error *error) {
    const char *port = split_authority(settings->listen, listener->host);
    if (!port || !*port || strtol(port, NULL, 10) > UINT16_MAX)
        return xs_fail(error, XS_INVALID_OPTION,
                       "--listen takes HOST:PORT, such as 127.0.0.1:8080 or [::1]:8080, not \"%s\".",
                       settings->listen);
    struct addrinfo *found, hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    int failure = getaddrinfo(listener->host, port, &hints, &found);
    if (failure)
        return xs_fail(error, XS_INVALID_OPTION, "Cannot listen on %s: %s.", settings->listen,
                       gai_strerror(failure));
    // Clients that know only IPv4 expect to find "localhost" there.
    const struct addrinfo *chosen = found;
    while (chosen->ai_family != AF_INET && chosen->ai_next)
        chosen = chosen->ai_next;
    bool bound = bind_to(listener, chosen, settings, error);
    freeaddrinfo(found);
    return bound;
}

static bool is_own_address(const char *host, int connection) {
    struct in_addr ipv4;
    struct in6_addr address;
    if (inet_pton(AF_INET, host, &ipv4) == 1)
        address = as_ipv6(ipv4);
    else if (inet_pton(AF_INET6, host, &address) != 1)
        return false;
    if (is_loopback(address))
        return true;
    socket_address local = local_address(connection);
    struct in6_addr own = host_of(&local);
    return IN6_ARE_ADDR_EQUAL(&address, &own);
}

// A port after a name in the list is ignored, as it is in the request.
static bool is_in_list(const char *host, const char *list) {
    for (const char *at = list; at && *at; at += strspn(at, ", ")) {
        size_t length = strcspn(at, ", ");
        char entry[HOST_SIZE], name[HOST_SIZE];
        snprintf(entry, sizeof entry, "%.*s", (int)length, at);
        if (strcasecmp(host, split_authority(entry, name) ? name : entry) == 0)
            return true;
        at += length;
    }
    return false;
}

bool listener_owns_name(const http_listener *listener, const char *allowed_hosts, int connection,
                        const char *authority) {
    char host[HOST_SIZE];
    return split_authority(authority, host) &&
           (strcasecmp(host, listener->host) == 0 || strcasecmp(host, "localhost") == 0 ||
            is_own_address(host, connection) || is_in_list(host, allowed_hosts));
}
