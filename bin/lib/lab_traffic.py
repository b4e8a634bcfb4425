"""The programs that bin/lab runs inside its network namespaces. Java has no socket option for an IOAM trace."""

import itertools
import os
import select
import socket
import struct
import sys
import time

NAMESPACE = 123
# Hop limit and node id, interface ids, seconds, and microseconds: four words from each router.
TRACE_TYPE = 0xF00000
ENTRY_WORDS = 4
ROUTERS = 4

TRACED_PORTS = (5001, 5002, 5003)
LOAD_PORT = 5009

# Lets root pass net.core.rmem_max. Python has no name for it.
SO_RCVBUFFORCE = 33


def empty_trace() -> bytes:
    """A hop-by-hop header with room for each router's entry, which the kernels fill in (RFC 9486)."""
    free_words = ENTRY_WORDS * ROUTERS
    trace = struct.pack("!BBHHI", 0, 0, NAMESPACE, ENTRY_WORDS << 11 | free_words, TRACE_TYPE << 8)
    trace += bytes(4 * free_words)
    options = bytes([1, 0, 0x31, len(trace)]) + trace
    return bytes([0, (len(options) + 2) // 8 - 1]) + options


def send(to: str, seconds: float, ports: tuple[int, ...], per_second: int, size: int, traced: bool) -> None:
    with socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as sender:
        if traced:
            sender.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_HOPOPTS, empty_trace())
        start = time.monotonic()
        for number, port in zip(range(int(seconds * per_second)), itertools.cycle(ports)):
            time.sleep(max(0.0, start + number / per_second - time.monotonic()))
            sender.sendto(bytes(size), (to, port))


def receive(sample_port: int, collector: int, seconds: float) -> None:
    """Takes the traffic, and passes softflowd's samples to a socket that was opened outside the namespace."""
    samples = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    samples.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, 4 << 20)
    samples.bind(("127.0.0.1", sample_port))
    sockets = [samples]
    for port in (*TRACED_PORTS, LOAD_PORT):
        sockets.append(socket.socket(socket.AF_INET6, socket.SOCK_DGRAM))
        sockets[-1].bind(("::", port))
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        for ready in select.select(sockets, [], [], 1)[0]:
            datagram = ready.recv(65535)
            if ready is samples:
                os.write(collector, datagram)
                # The samples come in bursts, which could overflow the collector's socket.
                time.sleep(0.0005)


def main(role: str, seconds: str, *arguments: str) -> None:
    if role == "traced":
        send(arguments[0], float(seconds), TRACED_PORTS, 60, 1100, traced=True)
    elif role == "load":
        send(arguments[0], float(seconds), (LOAD_PORT,), 210, 1200, traced=False)
    else:
        try:
            receive(int(arguments[0]), int(arguments[1]), float(seconds))
        except ConnectionRefusedError:
            sys.exit("nothing listens on the collector's UDP port")


if __name__ == "__main__":
    main(*sys.argv[1:])
