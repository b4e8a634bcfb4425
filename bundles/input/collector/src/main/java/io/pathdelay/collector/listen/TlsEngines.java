package io.pathdelay.collector.listen;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * Makes the JDK's engines for mutual TLS and DTLS as BCP 195 recommends: version 1.2 or later, and only ciphers with
 * forward secrecy and AEAD. A renewed certificate serves new sessions, and those that are open go on.
 */
final class TlsEngines {
    private static final List<String> CIPHERS_1_3 =
            List.of("TLS_AES_128_GCM_SHA256", "TLS_AES_256_GCM_SHA384", "TLS_CHACHA20_POLY1305_SHA256");
    private static final List<String> CIPHERS_1_2 = List.of(
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384");

    /** Our handshake messages then cross any IPv6 path without IP fragments. */
    private static final int DTLS_DATAGRAM_BYTES = 1200;

    private record Contexts(SSLContext tls, SSLContext dtls) {}

    private volatile @Nullable Contexts contexts;
    private @Nullable TlsFiles loaded;
    private FileWatcher watcher = FileWatcher.of();

    /** Reads the files if they, or their content, are new. After a failure the earlier ones still serve. */
    void load(TlsFiles files) {
        if (files.equals(loaded) && !watcher.changed()) {
            return;
        }
        loaded = null;
        watcher = new FileWatcher(files::paths);
        watcher.changed();
        try {
            contexts = new Contexts(context("TLS", files), context("DTLS", files));
            loaded = files;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    "TLS cannot be set up: " + Text.causeOf(e)
                            + ". Certificates must be PEM, and the key PKCS #8 PEM with the right tls.key.password",
                    e);
        }
    }

    SSLEngine forStream() {
        SSLParameters parameters = new SSLParameters(
                Stream.concat(CIPHERS_1_3.stream(), CIPHERS_1_2.stream()).toArray(String[]::new),
                new String[] {"TLSv1.3", "TLSv1.2"});
        return server(requireNonNull(contexts).tls(), parameters);
    }

    SSLEngine forDatagrams() {
        SSLParameters parameters = new SSLParameters(CIPHERS_1_2.toArray(String[]::new), new String[] {"DTLSv1.2"});
        parameters.setMaximumPacketSize(DTLS_DATAGRAM_BYTES);
        SSLEngine engine = server(requireNonNull(contexts).dtls(), parameters);
        // The limit would also refuse larger records from the exporter. Lifted again, it stays in force for output
        // only.
        parameters.setMaximumPacketSize(0);
        engine.setSSLParameters(parameters);
        return engine;
    }

    private static SSLEngine server(SSLContext context, SSLParameters parameters) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        parameters.setNeedClientAuth(true);
        engine.setSSLParameters(parameters);
        return engine;
    }

    private static SSLContext context(String protocol, TlsFiles files) throws GeneralSecurityException, IOException {
        SSLContext context = SSLContext.getInstance(protocol);
        context.init(files.keyManagers().getKeyManagers(), files.trustManagers().getTrustManagers(), null);
        context.getServerSessionContext().setSessionCacheSize(Connections.MAX_TOTAL);
        return context;
    }
}
