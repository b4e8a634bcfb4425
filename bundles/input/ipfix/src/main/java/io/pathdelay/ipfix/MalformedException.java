package io.pathdelay.ipfix;

/** A message is not valid IPFIX. Cheap to throw, because a sender decides how often that happens. */
final class MalformedException extends Exception {
    MalformedException(String reason) {
        super(reason, null, false, false);
    }
}
