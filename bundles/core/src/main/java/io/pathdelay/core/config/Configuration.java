package io.pathdelay.core.config;

import io.pathdelay.core.Registration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of every part. A bad value, typed or edited in, never replaces a good one. */
public interface Configuration {
    /** Applies the part's settings before it returns, and again whenever they change. Bad ones throw nothing here. */
    Registration register(Configurable part);

    /** The folder of the files: Karaf's {@code etc}. */
    Path folder();

    /** Every setting of the running parts, as it is in force. */
    List<Value> values();

    /** Checks that a key exists and that the value is well-formed, and changes nothing. */
    void validate(String key, String text);

    /** Validates, applies and saves a value; null stands for the default. After a failure the old value is in force. */
    Value set(String key, @Nullable String text) throws IOException;

    /** What is wrong in the files now, each with its file and line. */
    List<String> problems();

    /**
     * A setting as it may be shown: a secret's {@code text} is masked.
     *
     * @param origin its file, or the environment variable or system property that overrides it
     */
    record Value(String pid, String key, String text, String defaultText, String description, String origin) {
        public Value(String pid, String key, String text, String defaultText, String description) {
            this(pid, key, text, defaultText, description, "etc/" + pid + ".cfg");
        }
    }
}
