package io.pathdelay.simulator.model;

/** A kind of traffic. Its rate counts observed packets, after sampling. */
public record Application(String name, int protocol, int port, int dscp, int packetBytes, double packetsPerSecond) {}
