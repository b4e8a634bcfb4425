package io.pathdelay.simulator.model;

import io.pathdelay.core.model.IpAddress;

/** An IPv4 5-tuple that is encapsulated at {@code entry} and leaves the network at {@code exit}. */
public record Flow(
        Customer customer,
        Application application,
        IpAddress source,
        int sourcePort,
        IpAddress destination,
        Node entry,
        Node exit) {}
