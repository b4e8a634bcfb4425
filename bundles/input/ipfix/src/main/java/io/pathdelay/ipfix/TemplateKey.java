package io.pathdelay.ipfix;

/** A template's name within its exporter. */
record TemplateKey(StreamId stream, int id) {}
