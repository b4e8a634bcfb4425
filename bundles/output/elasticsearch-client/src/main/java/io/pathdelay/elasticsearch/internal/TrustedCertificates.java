package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** The certificates that a node's own must lead to. With none, Java's trust store decides, as it does for OpenNMS. */
record TrustedCertificates(Set<Certificate> certificates) {
    static final TrustedCertificates JAVA_DEFAULT = new TrustedCertificates(Set.of());

    /** Reads PEM certificates, or a PKCS #12 or JKS trust store. */
    static TrustedCertificates read(Path file, String password) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            boolean pem = new String(bytes, StandardCharsets.ISO_8859_1).contains("-----BEGIN");
            Set<Certificate> found = pem
                    ? Set.copyOf(CertificateFactory.getInstance("X.509")
                            .generateCertificates(new ByteArrayInputStream(bytes)))
                    : fromStore(file, password);
            if (found.isEmpty()) {
                throw new IOException("no certificate can be read from it");
            }
            return new TrustedCertificates(found);
        } catch (IOException | GeneralSecurityException e) {
            throw new InvalidInputException(
                    "elasticsearch.trust.file: cannot use " + file + ": " + Text.causeOf(e)
                            + ". Give PEM certificates, or a trust store and elasticsearch.trust.password",
                    e);
        }
    }

    SSLContext context() throws IOException {
        try {
            if (certificates.isEmpty()) {
                return SSLContext.getDefault();
            }
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : certificates) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException("Cannot set up TLS: " + Text.causeOf(e), e);
        }
    }

    private static Set<Certificate> fromStore(Path file, String password) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(file.toFile(), password.isEmpty() ? null : password.toCharArray());
        Set<Certificate> found = new HashSet<>();
        for (String alias : Collections.list(store.aliases())) {
            Optional.ofNullable(store.getCertificate(alias)).ifPresent(found::add);
        }
        return found;
    }
}
