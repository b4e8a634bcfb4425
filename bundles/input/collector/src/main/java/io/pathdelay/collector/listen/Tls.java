package io.pathdelay.collector.listen;

import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/**
 * Mutual TLS as BCP 195 recommends: versions 1.3 and 1.2, and only ciphers with forward secrecy and AEAD.
 *
 * @param certificate our certificate and its chain, as PEM
 * @param key its private key, as PKCS #8 PEM
 * @param authorities the certificates that exporters' own must chain to, as PEM
 */
public record Tls(String certificate, String key, String keyPassword, String authorities) {
    private static final List<String> CIPHERS = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384");

    /** Leaves out the password. */
    @Override
    public String toString() {
        return "TLS with " + certificate;
    }

    /** Changes when one of the files is replaced, as when a certificate is renewed. */
    List<Long> fileTimes() {
        return Stream.of(certificate, key, authorities)
                .map(name -> Path.of(name).toFile().lastModified())
                .toList();
    }

    SslContext context() {
        try {
            return SslContextBuilder.forServer(
                            file("tls.certificate.file", certificate),
                            file("tls.key.file", key),
                            keyPassword.isEmpty() ? null : keyPassword)
                    .trustManager(file("tls.authorities.file", authorities))
                    .sslProvider(SslProvider.JDK)
                    .clientAuth(ClientAuth.REQUIRE)
                    .protocols("TLSv1.3", "TLSv1.2")
                    .ciphers(CIPHERS)
                    .sessionCacheSize(Connections.MAX_TOTAL)
                    .build();
        } catch (SSLException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    "TLS cannot be set up: " + Text.causeOf(e)
                            + ". Certificates must be PEM, and the key PKCS #8 PEM with the right tls.key.password",
                    e);
        }
    }

    /** The JDK does not check the dates of a certificate that is itself among the authorities. */
    static Optional<String> checkPeer(SSLSession session) {
        try {
            ((X509Certificate) session.getPeerCertificates()[0]).checkValidity();
            return Optional.empty();
        } catch (CertificateException | SSLPeerUnverifiedException e) {
            return Optional.of(describe(e));
        }
    }

    static String describe(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof NotSslRecordException) {
            return "the exporter does not speak TLS";
        }
        return root instanceof CertificateExpiredException
                ? "the certificate has expired (" + root.getMessage() + ")"
                : Text.causeOf(root);
    }

    private static File file(String setting, String name) {
        if (name.isEmpty() || !Files.isReadable(Path.of(name))) {
            throw new InvalidInputException("tls.port needs " + setting + " to name a file that can be read");
        }
        return Path.of(name).toFile();
    }
}
