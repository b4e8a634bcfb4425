package io.pathdelay.elasticsearch;

import io.pathdelay.core.store.StoreException;

/** A request that got no reply, or an error. The message is for an operator and holds no secret. */
public final class ElasticsearchException extends StoreException {
    public static final int NO_REPLY = 0;

    private final int status;
    private final String type;

    public ElasticsearchException(String message) {
        this(message, NO_REPLY, "");
    }

    public ElasticsearchException(String message, int status, String type) {
        super(message);
        this.status = status;
        this.type = type;
    }

    /** The HTTP status, or {@link #NO_REPLY}. */
    public int status() {
        return status;
    }

    /** Elasticsearch's name for the error, like {@code cluster_block_exception}; empty if it gave none. */
    public String type() {
        return type;
    }
}
