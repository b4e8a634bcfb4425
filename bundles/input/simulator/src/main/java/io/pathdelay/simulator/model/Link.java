package io.pathdelay.simulator.model;

/**
 * One direction of a connection.
 *
 * @param egressInterface the ifIndex on {@code from}
 * @param ingressInterface the ifIndex on {@code to}
 * @param micros the delay with empty queues, and also the routing metric
 */
public record Link(Node from, int egressInterface, Node to, int ingressInterface, int micros) {}
