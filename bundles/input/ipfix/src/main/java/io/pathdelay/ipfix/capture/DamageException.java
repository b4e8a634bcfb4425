package io.pathdelay.ipfix.capture;

/** A file cannot be read past some point. */
final class DamageException extends Exception {
    DamageException(String cause) {
        super(cause);
    }
}
