package io.pathdelay.collector.listen;

import io.netty.handler.ssl.SslContext;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * The PEM files that TLS and DTLS work with, as the settings name them.
 *
 * @param etc where a relative name starts, unless the working directory has that file
 * @param certificate our certificate and its chain
 * @param key its private key, in PKCS #8
 * @param authorities the certificates that exporters' own must chain to
 */
public record TlsFiles(Path etc, String certificate, String key, String keyPassword, String authorities) {
    /** Leaves out the password. */
    @Override
    public String toString() {
        return "TLS with " + certificate;
    }

    List<Path> paths() {
        return Stream.of(certificate, key, authorities)
                .filter(name -> !name.isEmpty())
                .map(this::resolve)
                .toList();
    }

    KeyManagerFactory keyManagers() throws GeneralSecurityException, IOException {
        return Pem.keyManagers(file("tls.certificate.file", certificate), file("tls.key.file", key), keyPassword);
    }

    TrustManagerFactory trustManagers() throws GeneralSecurityException, IOException {
        return Pem.trustManagers(file("tls.authorities.file", authorities));
    }

    private Path resolve(String name) {
        return Files.exists(Path.of(name)) ? Path.of(name) : etc.resolve(name);
    }

    private File file(String setting, String name) {
        if (name.isEmpty() || !Files.isReadable(resolve(name))) {
            throw new InvalidInputException("TLS and DTLS need " + setting + " to name a file that can be read"
                    + (name.isEmpty()
                            ? ""
                            : ", which " + Text.printable(resolve(name).toString()) + " is not"));
        }
        return resolve(name).toFile();
    }

    /** Netty reads PEM, but offers that only to subclasses, and DTLS needs the result outside Netty. */
    private abstract static class Pem extends SslContext {
        static KeyManagerFactory keyManagers(File certificate, File key, String password)
                throws GeneralSecurityException, IOException {
            String secret = password.isEmpty() ? null : password;
            return buildKeyManagerFactory(
                    toX509Certificates(certificate), null, toPrivateKey(key, secret), secret, null, null);
        }

        static TrustManagerFactory trustManagers(File authorities) throws GeneralSecurityException, IOException {
            return buildTrustManagerFactory(toX509Certificates(authorities), null, null);
        }
    }
}
