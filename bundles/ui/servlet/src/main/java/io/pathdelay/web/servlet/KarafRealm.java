package io.pathdelay.web.servlet;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.text.Text;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.callback.UnsupportedCallbackException;
import javax.security.auth.login.LoginContext;
import javax.security.auth.login.LoginException;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The JAAS realm behind Karaf's SSH and JMX: {@code etc/users.properties}, unless the operator has replaced it. */
final class KarafRealm implements Realm {
    private static final Logger LOG = LoggerFactory.getLogger(KarafRealm.class);

    private final WarningLog warnings = new WarningLog(LOG);

    @Override
    public Optional<Set<String>> rolesOf(String user, String password) {
        try {
            LoginContext login = new LoginContext("karaf", answering(user, password));
            login.login();
            Set<String> roles = login.getSubject().getPrincipals(RolePrincipal.class).stream()
                    .map(RolePrincipal::getName)
                    .collect(Collectors.toSet());
            login.logout();
            return Optional.of(roles);
        } catch (LoginException e) {
            warnings.warn("A REST login as " + Text.quoted(user) + " failed: " + Text.causeOf(e));
            return Optional.empty();
        }
    }

    private static CallbackHandler answering(String user, String password) {
        return callbacks -> {
            for (Callback callback : callbacks) {
                if (callback instanceof NameCallback name) {
                    name.setName(user);
                } else if (callback instanceof PasswordCallback secret) {
                    secret.setPassword(password.toCharArray());
                } else {
                    throw new UnsupportedCallbackException(callback);
                }
            }
        };
    }
}
