package io.pathdelay.collector;

import static io.pathdelay.collector.TlsTest.certificate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import io.pathdelay.testkit.Ports;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exporter is OpenSSL's client, behind a relay that can lose datagrams. */
@Tag("slow")
class DtlsTest {
    private static final Path OPENSSL = Path.of("/usr/bin/openssl");
    private static final int CHANGE_CIPHER_SPEC = 20;
    private static final int HANDSHAKE = 22;
    private static final int CLIENT_HELLO = 1;
    private static final int SERVER_HELLO = 2;

    @TempDir
    Path folder;

    private final int port = Ports.free();
    private final List<Process> clients = new ArrayList<>();
    private X509Bundle authority;
    private X509Bundle router;
    private DatagramRelay relay;
    private Rig rig;

    @BeforeAll
    static void needsOpenSsl() {
        assumeTrue(Files.isExecutable(OPENSSL), "OpenSSL is not installed");
    }

    @BeforeEach
    void start() throws Exception {
        authority = certificate("authority", 10).setIsCertificateAuthority(true).buildSelfSigned();
        router = certificate("pe1.example.net", 10).buildIssuedBy(authority);
        CertificateBuilder large = certificate("collector", 10);
        IntStream.range(0, 100).forEach(i -> large.addSanDnsName("collector" + i + ".example.net"));
        X509Bundle collector = large.buildIssuedBy(authority);
        rig = new Rig(folder);
        rig.configure("tls.certificate.file", write("collector.pem", collector.getCertificatePathPEM()));
        rig.configure("tls.key.file", write("collector.key", collector.getPrivateKeyPEM()));
        rig.configure("tls.authorities.file", write("ca.pem", authority.getCertificatePEM()));
        rig.configure("tls.allowed.names", "*.example.net");
        rig.configure("dtls.port", port);
        relay = new DatagramRelay(port);
    }

    @AfterEach
    void stop() {
        clients.forEach(Process::destroyForcibly);
        relay.close();
        rig.close();
    }

    @Test
    void anExporterIsHeardOverANarrowPathUntilItSaysGoodbye() throws IOException {
        relay.losesToClient = datagram -> datagram.length > 1200;
        Process client = connect(router, relay.port());
        send(client, Rig.withTemplate(36), 1);
        send(client, Rig.dataOnly(200), 201);
        assertThat(rig.part("collector").summary()).contains("DTLS 127.0.0.1:" + port);

        client.getOutputStream().close();
        rig.awaitCount("connections", 0);
        assertThat(rig.count("unreadableDtlsMessages") + rig.count("failedHandshakes"))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"expired, has expired", "unknown, ertif", "missing, ertificate", "unlisted, tls.allowed.names"})
    void othersAreRefusedWithTheCause(String kind, String cause) throws Exception {
        X509Bundle identity = switch (kind) {
            case "expired" -> certificate("pe1.example.net", -1).buildIssuedBy(authority);
            case "unknown" ->
                certificate("pe1.example.net", 10)
                        .setIsCertificateAuthority(true)
                        .buildSelfSigned();
            case "unlisted" -> certificate("pe1.example.org", 10).buildIssuedBy(authority);
            default -> null;
        };
        Process client = connect(identity, relay.port());

        await().atMost(Duration.ofSeconds(30)).until(() -> !client.isAlive());
        rig.awaitCount("failedHandshakes", 1);
        assertThat(rig.count("connections")).isZero();
        assertThat(rig.notes())
                .singleElement()
                .asString()
                .startsWith("The last DTLS handshake")
                .contains(cause);
    }

    @Test
    void ourOwnTimerRepeatsALostHandshakeMessage() throws IOException {
        AtomicInteger hellos = new AtomicInteger();
        // The first two are the greeting, and the greeting with the cookie. So the client's timer cannot help.
        relay.losesToServer = datagram -> is(datagram, CLIENT_HELLO) && hellos.incrementAndGet() > 2;
        relay.losesToClient = once(datagram -> is(datagram, SERVER_HELLO));

        send(connect(router, relay.port()), Rig.withTemplate(36), 1);
    }

    @Test
    void aLostEndOfTheHandshakeIsSentAgain() throws IOException {
        relay.losesToClient = once(datagram -> datagram[0] == CHANGE_CIPHER_SPEC);
        send(connect(router, relay.port()), Rig.withTemplate(36), 1);
    }

    @Test
    void damagedRepeatedAndPlainMessagesAreCountedAndTheSessionGoesOn() throws IOException {
        Process client = connect(router, relay.port());
        send(client, Rig.withTemplate(36), 1);
        byte[] genuine = relay.lastToServer;
        byte[] damaged = genuine.clone();
        damaged[10] = 99; // A sequence number that has not been used, so that the check is what fails.
        byte[] tooShort = Arrays.copyOf(damaged, 16);
        tooShort[11] = 0;
        tooShort[12] = 3;

        for (byte[] datagram : List.of(genuine, damaged, tooShort, Arrays.copyOf(genuine, 30), Rig.withTemplate(1))) {
            relay.inject(datagram);
        }

        rig.awaitCount("unreadableDtlsMessages", 5);
        send(client, Rig.dataOnly(1), 2);
    }

    @Test
    void anExporterThatRestartsOnItsPortGetsANewSessionWithoutTheOldTemplates() throws Exception {
        Process crashed = connect(router, relay.port());
        send(crashed, Rig.withTemplate(36), 1);
        crashed.destroyForcibly().waitFor();

        Process restarted = connect(router, relay.port());
        send(restarted, Rig.dataOnly(2), 1);
        rig.awaitCount("waitingSets", 1);
        send(restarted, Rig.withTemplate(36), 4);
        assertThat(rig.count("connections")).isEqualTo(1);
    }

    @Test
    void greetingsThatAreNeverFinishedAreBoundedAndDisplaceNoSession() throws IOException {
        AtomicBoolean first = new AtomicBoolean(true);
        byte[][] hello = new byte[1][];
        relay.losesToServer = datagram -> {
            hello[0] = first.getAndSet(false) ? datagram : hello[0];
            return false;
        };
        Process client = connect(router, relay.port());
        send(client, Rig.withTemplate(36), 1);

        relay.inject(hello[0]);
        List<DatagramSocket> others = new ArrayList<>();
        try {
            for (int i = 0; i < 260; i++) {
                DatagramSocket other = new DatagramSocket(0, Rig.LOOPBACK);
                others.add(other);
                other.setSoTimeout(30_000);
                other.send(new DatagramPacket(hello[0], hello[0].length, Rig.LOOPBACK, port));
                other.receive(new DatagramPacket(new byte[2000], 2000));
            }
        } finally {
            others.forEach(DatagramSocket::close);
        }

        assertThat(rig.count("evictedDtlsSessions")).isEqualTo(5);
        send(client, Rig.dataOnly(1), 2);
    }

    @Test
    void anExporterThatLeavesSessionsBehindLosesTheOldest() throws IOException {
        Process oldest = connect(router, port);
        rig.awaitCount("connections", 1);
        for (int i = 0; i < 32; i++) {
            connect(router, port);
        }
        rig.awaitCount("evictedDtlsSessions", 1);
        rig.awaitCount("connections", 32);
        await().until(() -> !oldest.isAlive());
    }

    @Test
    void aStopTellsTheExporter() throws IOException {
        Process client = connect(router, relay.port());
        send(client, Rig.withTemplate(36), 1);
        rig.collector.close();
        await().until(() -> !client.isAlive());
    }

    private Process connect(X509Bundle identity, int to) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(OPENSSL.toString(), "s_client", "-dtls1_2", "-nocommands", "-nbio"));
        command.addAll(List.of("-connect", "127.0.0.1:" + to, "-CAfile", "ca.pem", "-verify_return_error"));
        if (identity != null) {
            String name = "router" + clients.size() + ".pem";
            write(name, identity.getCertificatePEM() + identity.getPrivateKeyPEM());
            command.addAll(List.of("-cert", name));
        }
        Process client = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        clients.add(client);
        return client;
    }

    private void send(Process client, byte[] message, int storedAfterwards) throws IOException {
        long before = rig.count("messages");
        client.getOutputStream().write(message);
        client.getOutputStream().flush();
        rig.awaitCount("messages", before + 1);
        rig.awaitCount("storedRecords", storedAfterwards);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static boolean is(byte[] datagram, int handshakeType) {
        return datagram[0] == HANDSHAKE && datagram[4] == 0 && datagram[13] == handshakeType;
    }

    private static Predicate<byte[]> once(Predicate<byte[]> chosen) {
        AtomicBoolean due = new AtomicBoolean(true);
        return datagram -> chosen.test(datagram) && due.getAndSet(false);
    }
}
