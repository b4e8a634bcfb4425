package io.pathdelay.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import io.pathdelay.testkit.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest {
    @TempDir
    Path folder;

    private final int port = Ports.free();
    private X509Bundle authority;
    private X509Bundle expiredButListed;
    private Rig rig;

    @BeforeEach
    void start() throws Exception {
        authority = certificate("authority", 10).setIsCertificateAuthority(true).buildSelfSigned();
        expiredButListed =
                certificate("old router", -1).setIsCertificateAuthority(true).buildSelfSigned();
        install(certificate("collector", 10).buildIssuedBy(authority));
        rig = new Rig(folder);
        // Relative paths start at etc.
        rig.configure("tls.certificate.file", "collector.pem");
        rig.configure("tls.key.file", folder.resolve("collector.key"));
        rig.configure(
                "tls.authorities.file",
                Files.writeString(
                        folder.resolve("ca.pem"),
                        authority.getCertificatePEM() + expiredButListed.getCertificatePEM()));
        rig.configure("tls.port", port);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.3", "TLSv1.2"})
    void anExporterWithAGoodCertificateIsHeard(String protocol) throws Exception {
        send(
                certificate("router", 10).buildIssuedBy(authority),
                socket -> socket.setEnabledProtocols(new String[] {protocol}));
        rig.awaitCount("storedRecords", 1);
    }

    @ParameterizedTest
    @CsvSource({
        "expired, has expired",
        "expired but listed, has expired",
        "unknown, certif",
        "missing, certificate",
        "CBC, cipher"
    })
    void othersAreRefusedWithTheCause(String kind, String cause) throws Exception {
        X509Bundle identity = switch (kind) {
            case "expired" -> certificate("router", -1).buildIssuedBy(authority);
            case "expired but listed" -> expiredButListed;
            case "unknown" ->
                certificate("router", 10)
                        .buildIssuedBy(certificate("authority", 10)
                                .setIsCertificateAuthority(true)
                                .buildSelfSigned());
            case "missing" -> null;
            default -> certificate("router", 10).buildIssuedBy(authority);
        };
        send(identity, socket -> {
            if (kind.equals("CBC")) {
                socket.setEnabledCipherSuites(new String[] {"TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256"});
            }
        });

        rig.awaitCount("failedHandshakes", 1);
        rig.awaitCount("connections", 0);
        assertThat(rig.count("messages")).isZero();
        assertThat(rig.notes())
                .singleElement()
                .asString()
                .startsWith("The last TLS handshake failed")
                .containsAnyOf(cause, "ignature");
    }

    @ParameterizedTest
    @CsvSource({
        "PE1.example.net., pe1.example.net, , true",
        "*.example.net, other, pe1.example.net, true",
        "pe1.example.net, pe1.example.net, pe2.example.net, false",
        "*.example.net, pe1.lab.example.net, , false",
        "pe1.example.net, *.example.net, , false"
    })
    void withAListOfNamesACertificateNeedsOneOfThem(String allowed, String commonName, String dnsName, boolean heard)
            throws Exception {
        rig.configure("tls.allowed.names", "192.0.2.1, " + allowed);
        CertificateBuilder router = certificate(commonName, 10);
        send((dnsName == null ? router : router.addSanDnsName(dnsName)).buildIssuedBy(authority), socket -> {});

        assertThat(rig.count("messages")).isEqualTo(heard ? 1 : 0);
        assertThat(String.join("", rig.notes()).contains("tls.allowed.names does not list"))
                .isEqualTo(!heard);
    }

    @Test
    void takingANameOffTheListEndsItsConnection() throws Exception {
        try (SSLSocket socket = connect(certificate("pe1", 10).buildIssuedBy(authority))) {
            socket.getOutputStream().write(Rig.withTemplate(36));
            rig.awaitCount("messages", 1);
            rig.configure("tls.allowed.names", "pe2");
            socket.getOutputStream().write(Rig.withTemplate(36));
            rig.awaitCount("connections", 0);
        }
        assertThat(rig.count("messages")).isEqualTo(1);
    }

    @Test
    void aRenewedCertificateIsPickedUp() throws Exception {
        X509Bundle router = certificate("router", 10).buildIssuedBy(authority);
        install(certificate("renewed", 20).buildIssuedBy(authority));
        Files.setLastModifiedTime(
                folder.resolve("collector.key"), FileTime.from(Instant.now().plusSeconds(60)));
        await().ignoreExceptions().until(() -> {
            try (SSLSocket socket = connect(router)) {
                return socket.getSession().getPeerPrincipal().getName().equals("CN=renewed");
            }
        });
    }

    @Test
    void aBadKeyIsRefusedWithoutShowingThePassword() {
        assertThatThrownBy(() -> rig.configure("tls.key.password", "hunter2"))
                .hasMessageContaining("TLS cannot be set up")
                .hasMessageNotContaining("hunter2");
        assertThat(rig.part("collector").summary()).contains("TLS 127.0.0.1:" + port);
    }

    private void install(X509Bundle collector) throws IOException {
        Files.writeString(folder.resolve("collector.pem"), collector.getCertificatePathPEM());
        Files.writeString(folder.resolve("collector.key"), collector.getPrivateKeyPEM());
    }

    /** Whether the client notices a refusal depends on timing, so only the collector's view is checked. */
    private void send(X509Bundle identity, Consumer<SSLSocket> setUp) throws Exception {
        try (SSLSocket socket = connect(identity)) {
            setUp.accept(socket);
            socket.getOutputStream().write(Rig.withTemplate(36));
            await().until(() -> rig.count("messages") + rig.count("failedHandshakes") > 0);
        } catch (IOException refused) {
            rig.awaitCount("failedHandshakes", 1);
        }
    }

    private SSLSocket connect(X509Bundle identity) throws Exception {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(
                identity == null ? null : identity.toKeyManagerFactory().getKeyManagers(),
                new TrustManager[] {authority.toTrustManager()},
                null);
        return (SSLSocket) context.getSocketFactory().createSocket(Rig.LOOPBACK, port);
    }

    static CertificateBuilder certificate(String name, int daysLeft) {
        return new CertificateBuilder()
                .subject("CN=" + name)
                .notBefore(Instant.now().minus(Duration.ofDays(5)))
                .notAfter(Instant.now().plus(Duration.ofDays(daysLeft)));
    }
}
