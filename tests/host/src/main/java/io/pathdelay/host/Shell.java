package io.pathdelay.host;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.framework.BundleContext;

/** Karaf's shell, as an administrator has it. */
final class Shell {
    private final BundleContext context;

    Shell(BundleContext context) {
        this.context = context;
    }

    /** Returns what the command printed, and throws if it fails. */
    String run(String line) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
        Subject admin = new Subject();
        Stream.of("admin", "manager", "viewer").map(RolePrincipal::new).forEach(admin.getPrincipals()::add);
        try {
            Subject.doAs(admin, (PrivilegedExceptionAction<Boolean>) () -> {
                try (Session session = Services.all(context, SessionFactory.class, null)
                        .get(0)
                        .create(InputStream.nullInputStream(), out, out)) {
                    session.execute(line);
                    return true;
                }
            });
            return printed.toString(StandardCharsets.UTF_8);
        } catch (PrivilegedActionException e) {
            // Only the text: the exception itself would hold on to the plugin's classes.
            throw new IllegalStateException(
                    line + ": " + e.getException() + "\n" + printed.toString(StandardCharsets.UTF_8));
        }
    }
}
