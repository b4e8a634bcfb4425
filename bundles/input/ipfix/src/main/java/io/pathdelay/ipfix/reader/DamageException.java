package io.pathdelay.ipfix.reader;

/** A file cannot be read past some point. */
final class DamageException extends Exception {
    DamageException(String cause) {
        super(cause);
    }
}
