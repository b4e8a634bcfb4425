package org.opennms.core.ipc.sink.api;

public interface Message {}
