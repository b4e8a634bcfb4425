package org.apache.commons.logging;

import org.apache.commons.logging.impl.NoOpLog;

/**
 * Takes the place of Commons Logging's factory inside this bundle, and silences the embedded HTTP client. At debug
 * level that client writes out every header, the password included. Failures reach the log through our own code.
 */
public final class LogFactory {
    private static final Log SILENT = new NoOpLog();

    private LogFactory() {}

    public static Log getLog(Class<?> owner) {
        return SILENT;
    }

    public static Log getLog(String name) {
        return SILENT;
    }
}
