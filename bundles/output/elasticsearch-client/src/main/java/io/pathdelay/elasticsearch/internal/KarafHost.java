package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opennms.integration.api.v1.scv.Credentials;
import org.opennms.integration.api.v1.scv.SecureCredentialsVault;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** OpenNMS's settings and vault, as Karaf's services offer them. */
public final class KarafHost implements Host {
    private final Followed<ConfigurationAdmin> configurationAdmin;
    private final Followed<?> vault;

    public KarafHost(Services services) {
        configurationAdmin = services.follow(ConfigurationAdmin.class);
        vault = followVault(services);
    }

    @Override
    public Path etc() {
        return Path.of(System.getProperty("karaf.etc", "etc"));
    }

    @Override
    public Optional<Map<String, String>> configuration(String pid) {
        return Optional.ofNullable(configurationAdmin.get()).flatMap(admin -> propertiesOf(admin, pid));
    }

    @Override
    public Optional<String> secret(String alias, String key) {
        return Optional.ofNullable(vault.get()).flatMap(found -> Vault.read(found, alias, key));
    }

    private static Followed<?> followVault(Services services) {
        try {
            return services.follow(SecureCredentialsVault.class);
        } catch (NoClassDefFoundError outsideOpenNms) {
            return Followed.none();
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
