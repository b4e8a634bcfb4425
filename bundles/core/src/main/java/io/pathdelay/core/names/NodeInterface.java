package io.pathdelay.core.names;

import io.pathdelay.core.model.IpAddress;

/** An interface, which an index identifies only together with its node. */
public record NodeInterface(IpAddress node, long ifIndex) {}
