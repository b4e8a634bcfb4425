package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opennms.integration.api.v1.scv.Credentials;
import org.opennms.integration.api.v1.scv.SecureCredentialsVault;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Looks services up when they are needed. A Blueprint reference would need the vault's class, which may be absent. */
public final class KarafHost implements Host {
    private static final String VAULT = "org.opennms.integration.api.v1.scv.SecureCredentialsVault";

    private final BundleContext context;

    public KarafHost(BundleContext context) {
        this.context = context;
    }

    @Override
    public Path etc() {
        return Path.of(System.getProperty("karaf.etc", "etc"));
    }

    @Override
    public Optional<Map<String, String>> configuration(String pid) {
        return using(ConfigurationAdmin.class.getName(), admin -> propertiesOf((ConfigurationAdmin) admin, pid));
    }

    @Override
    public Optional<String> secret(String alias, String key) {
        try {
            return using(VAULT, vault -> Vault.read(vault, alias, key));
        } catch (LinkageError e) {
            throw new InvalidInputException(
                    "The secure vault was installed after Path Delay; run bundle:refresh io.pathdelay.elasticsearch",
                    e);
        }
    }

    private <T> Optional<T> using(String serviceName, Function<Object, Optional<T>> use) {
        ServiceReference<?> reference = context.getServiceReference(serviceName);
        if (reference == null) {
            return Optional.empty();
        }
        try {
            return Optional.<Object>ofNullable(context.getService(reference)).flatMap(use);
        } finally {
            context.ungetService(reference);
        }
    }

    private static Optional<Map<String, String>> propertiesOf(ConfigurationAdmin admin, String pid) {
        try {
            // Unlike getConfiguration, this neither creates OpenNMS's configuration nor binds it to our bundle.
            Configuration[] found = admin.listConfigurations("(service.pid=" + pid + ")");
            if (found == null) {
                return Optional.empty();
            }
            Dictionary<String, Object> properties = found[0].getProperties();
            return Optional.of(Collections.list(properties.keys()).stream()
                    .collect(Collectors.toMap(key -> key, key -> String.valueOf(properties.get(key)))));
        } catch (IOException | InvalidSyntaxException e) {
            throw new InvalidInputException("Cannot read the configuration " + pid + ": " + Text.causeOf(e), e);
        }
    }

    /** Loaded only where there is a vault. */
    private static final class Vault {
        static Optional<String> read(Object vault, String alias, String key) {
            Credentials credentials = ((SecureCredentialsVault) vault).getCredentials(alias);
            if (credentials == null) {
                return Optional.empty();
            }
            return Optional.ofNullable(
                    switch (key.toLowerCase(Locale.ROOT)) {
                        case "username" -> credentials.getUsername();
                        case "password" -> credentials.getPassword();
                        default -> credentials.getAttribute(key);
                    });
        }
    }
}
