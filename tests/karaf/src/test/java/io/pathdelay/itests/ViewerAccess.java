package io.pathdelay.itests;

import static io.pathdelay.testkit.karaf.Distribution.ADMIN;
import static io.pathdelay.testkit.karaf.Distribution.VIEWER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pathdelay.testkit.karaf.Distribution;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.channel.ChannelShell;
import org.apache.sshd.client.channel.ClientChannel;
import org.apache.sshd.client.channel.ClientChannelEvent;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.sftp.client.SftpClientFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a login with {@code viewer} and {@code ssh} can and cannot do in the distribution's shell. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ViewerAccess {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String SECRET = "open-sesame";
    private static final Pattern REFUSED = Pattern.compile("Command not found|Insufficient credentials");

    private final Distribution app;
    private final SshClient client = SshClient.setUpDefaultClient();

    ViewerAccess(Distribution app) {
        this.app = app;
    }

    @BeforeAll
    void setASecret() throws IOException {
        // Nothing of the user's own SSH settings or keys is read.
        client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
        client.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
        client.start();
        // Karaf's own command, so that its configuration has the secret without waiting for File Install's scan.
        Path file = app.home().resolve("etc/io.pathdelay.collector.cfg");
        await().atMost(PATIENCE).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            run(ADMIN, "config:property-set -p io.pathdelay.collector tls.key.password " + SECRET);
            assertThat(run(ADMIN, "config:list")).contains(SECRET);
            assertThat(file).content().contains(SECRET);
        });
    }

    @AfterAll
    void stopClient() {
        client.stop();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "config:list",
                "config:property-list -p io.pathdelay.collector",
                "config:property-get -p io.pathdelay.collector tls.key.password",
                "cl io.pathdelay.collector",
                "cat etc/io.pathdelay.collector.cfg",
                "grep password etc/io.pathdelay.collector.cfg",
                "head -n 99 etc/io.pathdelay.collector.cfg",
                "echo ($.context getProperty karaf.etc)"
            })
    void whatShowsAnAdminFilesAndSecretsIsRefused(String line) throws IOException {
        assertThat(run(ADMIN, line)).containsAnyOf(SECRET, app.home().toString());
        assertThat(run(VIEWER, line)).containsPattern(REFUSED).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "config:install",
                "config:property-set",
                "feature:install",
                "feature:repo-add",
                "feature:requirement-add",
                "feature:requirement-remove",
                "bundle:install",
                "bundle:load-test",
                "kar:install",
                "jaas:user-add",
                "log:set",
                "ssh:sshd",
                "dev:dump-create",
                "system:property",
                "shell:exec",
                "shell:source",
                "pathdelay:import",
                "pathdelay:simulate",
                "pathdelay:objective-set",
                "pathdelay:objective-remove"
            })
    void commandsThatWriteAreRefused(String command) throws IOException {
        assertThat(run(ADMIN, command + " --help")).doesNotContainPattern(REFUSED);
        assertThat(run(VIEWER, command + " --help")).containsPattern(REFUSED);
    }

    @Test
    void noFileCanBeWrittenByRedirection() throws IOException {
        assertThat(run(VIEWER, "echo text > etc/written.txt")).containsPattern(REFUSED);
        assertThat(app.home().resolve("etc/written.txt")).doesNotExist();
    }

    @Test
    void sftpScpAndJmxAreAbsent() throws IOException {
        try (ClientSession session = logIn(VIEWER)) {
            assertThatThrownBy(() -> SftpClientFactory.instance()
                            .createSftpClient(session)
                            .close())
                    .isInstanceOf(IOException.class);
        }
        assertThat(run(VIEWER, "scp -f etc/users.properties")).containsPattern(REFUSED);
        assertThat(run(ADMIN, "feature:list --installed")).contains("ssh").doesNotContain("management");
    }

    @Test
    void readingWorksAndHidesSecrets() throws IOException {
        assertThat(run(VIEWER, "pathdelay:config | grep -i PASSWORD"))
                .contains("********")
                .doesNotContain(SECRET);
        assertThat(run(VIEWER, "pathdelay:status | head -n 40")).contains("collector");
        assertThat(run(VIEWER, "bundle:list")).contains("Path Delay");
        assertThat(run(VIEWER, "pathdelay:top --help")).contains("--limit");
    }

    /** A command that the file does not name would fall to admins, whether or not that was meant. */
    @Test
    void theAclNamesEachOfOurCommands() throws IOException {
        String acl = Files.readString(app.home().resolve("etc/org.apache.karaf.command.acl.pathdelay.cfg"));
        List<String> commands = Pattern.compile("pathdelay:([a-z-]+)")
                .matcher(run(ADMIN, "help"))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(commands)
                .contains("status", "import")
                .allSatisfy(command -> assertThat(acl).containsPattern("(?m)^" + command + " = "));
    }

    @Test
    void aTerminalOpensWithoutAnError() throws IOException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        try (ClientSession session = logIn(VIEWER);
                ChannelShell terminal = session.createShellChannel()) {
            terminal.setPtyType("xterm-256color");
            terminal.setOut(screen);
            terminal.setErr(screen);
            terminal.open().verify(PATIENCE);
            await().atMost(PATIENCE).until(() -> screen.toString(UTF_8).contains("viewer@pathdelay>"));
            terminal.getInvertedIn().write("pathdelay:status; logout\r".getBytes(UTF_8));
            terminal.getInvertedIn().flush();
            assertThat(terminal.waitFor(Set.of(ClientChannelEvent.CLOSED), PATIENCE))
                    .contains(ClientChannelEvent.CLOSED);
        }
        assertThat(screen.toString(UTF_8))
                .contains("collector")
                .doesNotContain("Error")
                .doesNotContainPattern(REFUSED);
    }

    private ClientSession logIn(String user) throws IOException {
        ClientSession session = client.connect(user, "127.0.0.1", app.sshPort())
                .verify(PATIENCE)
                .getSession();
        session.addPasswordIdentity(app.password());
        session.auth().verify(PATIENCE);
        return session;
    }

    private String run(String user, String line) throws IOException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (ClientSession session = logIn(user);
                ClientChannel channel = session.createExecChannel(line)) {
            channel.setOut(printed);
            channel.setErr(printed);
            channel.open().verify(PATIENCE);
            channel.waitFor(Set.of(ClientChannelEvent.CLOSED), PATIENCE);
        }
        return printed.toString(UTF_8);
    }
}
