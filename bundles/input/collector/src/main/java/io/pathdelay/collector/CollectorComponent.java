package io.pathdelay.collector;

import static java.util.Objects.requireNonNull;

import io.pathdelay.collector.imports.CaptureImporter;
import io.pathdelay.collector.listen.AllowedNames;
import io.pathdelay.collector.listen.Endpoints;
import io.pathdelay.collector.listen.ListenerContext;
import io.pathdelay.collector.listen.Listeners;
import io.pathdelay.collector.listen.TlsFiles;
import io.pathdelay.collector.listen.TrustedExporters;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.ipfix.Limits;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The listeners and the importer, under one configuration. */
public final class CollectorComponent extends Component implements Configurable {
    private static final int MAX_NAMES = 200_000;

    static final Setting<List<IpPrefix>> TRUSTED = Setting.prefixes(
            "trusted.exporters", "127.0.0.0/8, ::1", "Prefixes whose messages are read; all others are refused");
    static final Setting<IpAddress> ADDRESS = Setting.of(
            "listen.address", "127.0.0.1", "Local address of the listeners; 0.0.0.0 or :: for all", IpAddress::parse);
    static final Setting<Integer> UDP_PORT = port("udp.port", "4739", "Port for IPFIX over UDP, or off");
    static final Setting<Long> UDP_BUFFER = Setting.size(
            "udp.buffer", "16MB", "4KB", "1GB", "Socket buffer that rides out bursts; the kernel may grant less");
    static final Setting<Integer> TCP_PORT = port("tcp.port", "4739", "Port for IPFIX over TCP, or off");
    static final Setting<Integer> TLS_PORT =
            port("tls.port", "off", "Port for IPFIX over mutual TLS, usually 4740, or off");
    static final Setting<Integer> DTLS_PORT =
            port("dtls.port", "off", "UDP port for IPFIX over mutual DTLS, usually 4740, or off");
    static final Setting<String> TLS_CERTIFICATE = Setting.text(
            "tls.certificate.file",
            "",
            "The collector's certificate and chain (PEM), for TLS and DTLS. A relative path starts at etc");
    static final Setting<String> TLS_KEY = Setting.text("tls.key.file", "", "Its private key (PKCS #8 PEM)");
    static final Setting<String> TLS_KEY_PASSWORD =
            Setting.secret("tls.key.password", "The key's password, if it has one");
    static final Setting<String> TLS_AUTHORITIES =
            Setting.text("tls.authorities.file", "", "Certificates that exporters' certificates must chain to (PEM)");
    static final Setting<AllowedNames> TLS_NAMES = Setting.of(
            "tls.allowed.names",
            "",
            "Names of which an exporter's certificate must have one, like pe1.example.net or *.core.example.net. With"
                    + " none, any certificate of the authorities will do",
            AllowedNames::parse);
    static final Setting<Long> IMPORT_MAX_SIZE =
            Setting.size("import.max.size", "4GB", "1KB", "1TB", "Largest file to import, packed or unpacked");

    private final Configuration configuration;
    private final Monitor monitor;
    private final TrustedExporters trust;
    private final NameTable names = new NameTable(MAX_NAMES);
    private final CaptureImporter importer;
    private final ListenerContext shared;
    private final Path templateFile;
    private volatile @Nullable Listeners listeners;
    private boolean configured;

    /** {@code dataFolder} is Karaf's; templates are kept below it. */
    public CollectorComponent(
            Services services,
            Configuration configuration,
            Monitor monitor,
            Dictionary dictionary,
            DelayInput input,
            Path dataFolder) {
        this.configuration = configuration;
        this.monitor = monitor;
        Limits limits = Limits.forThisHeap();
        Followed<PacketMeter> meter = services.follow(PacketMeter.class);
        trust = new TrustedExporters(monitor.totals());
        importer = new CaptureImporter(services.follow(DelayStore.class), dictionary, monitor, limits, meter);
        shared = new ListenerContext(dictionary, input, meter, monitor, trust, limits, names);
        templateFile = dataFolder.resolve("pathdelay/templates.state");
    }

    public static Path karafData() {
        return Path.of(System.getProperty("karaf.data", "data"));
    }

    @Override
    protected void open() {
        Listeners started = new Listeners(shared, templateFile);
        own(started::close);
        listeners = started;
        own(configuration.register(this));
        own(monitor.register(started::status));
        own(monitor.register(trust::status));
    }

    public Importer importer() {
        return importer;
    }

    /** Interface names from the option records that the listeners have received. */
    public NameSource liveNames() {
        return names;
    }

    public NameSource importedNames() {
        return importer.names();
    }

    @Override
    public String pid() {
        return "io.pathdelay.collector";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                TRUSTED,
                ADDRESS,
                UDP_PORT,
                UDP_BUFFER,
                TCP_PORT,
                TLS_PORT,
                DTLS_PORT,
                TLS_CERTIFICATE,
                TLS_KEY,
                TLS_KEY_PASSWORD,
                TLS_AUTHORITIES,
                TLS_NAMES,
                IMPORT_MAX_SIZE);
    }

    @Override
    public void apply(Settings settings) {
        if (!configured) {
            // A port that is taken at the start must not keep the other listeners and the importer from working.
            applyLimits(settings);
        }
        TlsFiles tls = new TlsFiles(
                configuration.folder(),
                settings.get(TLS_CERTIFICATE),
                settings.get(TLS_KEY),
                settings.get(TLS_KEY_PASSWORD),
                settings.get(TLS_AUTHORITIES));
        requireNonNull(listeners)
                .listen(new Endpoints(
                        settings.get(ADDRESS),
                        settings.get(UDP_PORT),
                        settings.get(UDP_BUFFER).intValue(),
                        settings.get(TCP_PORT),
                        settings.get(TLS_PORT),
                        settings.get(DTLS_PORT),
                        tls));
        applyLimits(settings);
        configured = true;
    }

    private void applyLimits(Settings settings) {
        trust.trust(settings.get(TRUSTED), settings.get(TLS_NAMES));
        importer.limitSize(settings.get(IMPORT_MAX_SIZE));
    }

    private static Setting<Integer> port(String key, String byDefault, String description) {
        return Setting.of(key, byDefault, description, text -> {
            try {
                return text.equalsIgnoreCase("off") ? Endpoints.OFF : (int) Text.wholeNumber(text, 1, 65_535);
            } catch (InvalidInputException e) {
                throw new InvalidInputException(e.getMessage() + ", or off", e);
            }
        });
    }
}
