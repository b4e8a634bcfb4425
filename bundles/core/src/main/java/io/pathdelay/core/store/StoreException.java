package io.pathdelay.core.store;

import java.io.IOException;

/** The store cannot do this now, but may later. The message names the cause, for an operator. */
public class StoreException extends IOException {
    public StoreException(String message) {
        super(message);
    }

    public StoreException(String message, Throwable cause) {
        super(message, cause);
    }
}
