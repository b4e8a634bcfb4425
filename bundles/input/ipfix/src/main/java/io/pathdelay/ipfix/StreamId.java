package io.pathdelay.ipfix;

/** One observation domain on one transport session of an exporter: the scope of template ids and sequence numbers. */
record StreamId(int port, boolean reliable, int session, long domain) {
    static StreamId of(Sender sender, MessageHeader header) {
        return new StreamId(sender.port(), sender.reliable(), sender.session(), header.domain());
    }

    boolean belongsTo(Sender sender) {
        return port == sender.port() && reliable == sender.reliable() && session == sender.session();
    }
}
