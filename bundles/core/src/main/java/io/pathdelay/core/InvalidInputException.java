package io.pathdelay.core;

/** Something that a person typed, edited or uploaded cannot be used. The message names the cause and the cure. */
public class InvalidInputException extends RuntimeException {
    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same fault, with the place (a file and line, a parameter) in front. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(place + ": " + getMessage(), this);
    }
}
