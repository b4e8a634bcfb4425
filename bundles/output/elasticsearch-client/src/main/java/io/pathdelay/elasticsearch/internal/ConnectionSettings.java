package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.http.HttpHost;

/**
 * Everything that decides a connection: our settings, with OpenNMS's where ours are empty.
 *
 * @param inherited whether the nodes are OpenNMS's
 * @param vaultAdvice see {@link Placeholders#vaultAdvice}
 */
record ConnectionSettings(
        List<HttpHost> nodes,
        boolean inherited,
        Map<HttpHost, Login> logins,
        String indexPrefix,
        TrustedCertificates trust,
        Duration timeout,
        String vaultAdvice) {

    static ConnectionSettings resolve(Settings own, Host host) throws IOException {
        if (own.isStandIn(ClientSettings.URL) || own.isStandIn(ClientSettings.INDEX_PREFIX)) {
            throw new InvalidInputException(
                    "It is unclear which cluster is meant; correct " + ClientComponent.PID + ".cfg");
        }
        Placeholders placeholders = new Placeholders(host);
        OpenNmsSettings openNms = new OpenNmsSettings(host, placeholders);
        boolean inherited = own.get(ClientSettings.URL).isEmpty();
        List<HttpHost> nodes = inherited ? openNms.nodes() : own.get(ClientSettings.URL);
        if (nodes.isEmpty()) {
            throw new InvalidInputException("No Elasticsearch is configured; set elasticsearch.url, or elasticUrl in "
                    + OpenNmsSettings.PID + ".cfg");
        }
        Map<HttpHost, Login> logins = new HashMap<>();
        for (HttpHost node : nodes) {
            loginFor(node, own, openNms, host, placeholders).ifPresent(login -> logins.put(node, login));
        }
        String prefix = own.get(ClientSettings.INDEX_PREFIX);
        return new ConnectionSettings(
                nodes,
                inherited,
                logins,
                prefix.isEmpty() ? ClientSettings.indexPrefix(openNms.indexPrefix()) : prefix,
                trust(own, host),
                own.get(ClientSettings.TIMEOUT),
                placeholders.vaultAdvice());
    }

    static TrustedCertificates trust(Settings own, Host host) {
        String file = own.get(ClientSettings.TRUST_FILE);
        return file.isEmpty()
                ? TrustedCertificates.JAVA_DEFAULT
                : TrustedCertificates.read(
                        host.etc().resolve(file), new Placeholders(host).fill(own.get(ClientSettings.TRUST_PASSWORD)));
    }

    /** The nodes, for a message. */
    String urls() {
        return nodes.stream().map(HttpHost::toURI).collect(Collectors.joining(", "));
    }

    private static Optional<Login> loginFor(
            HttpHost node, Settings own, OpenNmsSettings openNms, Host host, Placeholders placeholders)
            throws IOException {
        String user = own.get(ClientSettings.USER);
        if (!user.isEmpty()) {
            return Optional.of(new Login(placeholders.fill(user), placeholders.fill(own.get(ClientSettings.PASSWORD))));
        }
        // OpenNMS's password goes only where OpenNMS itself sends it.
        return CredentialsFile.loginFor(node, host, placeholders)
                .or(() -> openNms.nodes().contains(node) ? openNms.globalLogin() : Optional.empty());
    }
}
