package io.pathdelay.dictionary.internal;

import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.dictionary.DictionaryExtension;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.dictionary.ReadingCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The built-in definitions, then other bundles', then the operator's files; a later one overrides an earlier. */
public final class DictionaryComponent extends Component implements Dictionary, Configurable {
    private static final Logger LOG = LoggerFactory.getLogger(DictionaryComponent.class);

    static final Setting<List<String>> PROFILES = Setting.of(
            "profiles",
            "rfc9951, huawei",
            "Profiles for every exporter, tried in this order",
            text -> Text.items(text.toLowerCase(Locale.ROOT)));
    static final Setting<Map<IpPrefix, List<String>>> EXPORTER_PROFILES = Setting.of(
            "exporter.profiles",
            "",
            "Prefixes, each followed by the profiles to try first for its exporters",
            ProfileChoice::parseByPrefix);
    static final Setting<List<IpPrefix>> RELAYS = Setting.prefixes(
            "relays",
            "127.0.0.0/8, ::1",
            "Prefixes of senders that pass on routers' messages, and so may name the router in element 403, 404, 130 or 131");

    private final Definitions builtIn = Definitions.builtIn();
    private final DefinitionFiles files;
    private final List<Extension> extensions = new ArrayList<>();
    private final Services services;
    private final Configuration configuration;
    private final Monitor monitor;
    private List<Definitions> sources = List.of(builtIn);
    private boolean configured;
    private volatile Catalogue catalogue = new Catalogue(sources, choiceOf(Settings.DEFAULTS));
    private volatile List<String> problems = List.of();

    private record Extension(
            @Nullable Definitions definitions, @Nullable String problem) {}

    public DictionaryComponent(Services services, Configuration configuration, Monitor monitor) {
        this.services = services;
        this.configuration = configuration;
        this.monitor = monitor;
        this.files = new DefinitionFiles(configuration.folder().resolve("pathdelay.d"));
    }

    @Override
    protected void open() {
        ReadingCounters.ALL.forEach(counter -> monitor.totals().add(counter, 0));
        own(files.watcher().start(this::refresh));
        own(services.watch(DictionaryExtension.class, this::add));
        own(configuration.register(this));
        own(monitor.register(this::status));
    }

    @Override
    public Catalogue catalogue() {
        return catalogue;
    }

    private synchronized Registration add(DictionaryExtension service) {
        Extension extension = parse(service);
        extensions.add(extension);
        rebuild(catalogue.choice());
        return () -> remove(extension);
    }

    private static Extension parse(DictionaryExtension service) {
        try {
            return new Extension(Definitions.parse(service.name(), service.definitions()), null);
        } catch (RuntimeException e) {
            return new Extension(null, Text.causeOf(e));
        }
    }

    private synchronized void remove(Extension extension) {
        extensions.remove(extension);
        rebuild(catalogue.choice());
    }

    @Override
    public String pid() {
        return "io.pathdelay.dictionary";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PROFILES, EXPORTER_PROFILES, RELAYS);
    }

    @Override
    public synchronized void apply(Settings settings) {
        ProfileChoice choice = choiceOf(settings);
        // At the start, the bundle that brings a profile may not be up yet.
        if (configured) {
            refresh();
            Set<String> accepted = catalogue.choice().allNames();
            choice.allNames().stream().filter(name -> !accepted.contains(name)).forEach(catalogue::profile);
        }
        configured = true;
        rebuild(choice);
    }

    synchronized void refresh() {
        files.refresh();
        rebuild(catalogue.choice());
    }

    private void rebuild(ProfileChoice choice) {
        List<Definitions> current = new ArrayList<>(List.of(builtIn));
        extensions.stream()
                .flatMap(extension -> Stream.ofNullable(extension.definitions()))
                .forEach(current::add);
        current.addAll(files.definitions());
        if (!current.equals(sources) || !choice.equals(catalogue.choice())) {
            sources = current;
            catalogue = new Catalogue(current, choice);
        }

        List<String> found = new ArrayList<>(files.problems());
        extensions.stream()
                .flatMap(extension -> Stream.ofNullable(extension.problem()))
                .forEach(found::add);
        Set<String> missing = choice.allNames();
        catalogue.profiles().forEach(profile -> missing.remove(profile.name()));
        missing.forEach(name -> found.add("The profile " + Text.quoted(name) + " is enabled, but nothing defines it"));
        found.stream()
                .filter(problem -> !problems.contains(problem))
                .forEach(problem -> LOG.warn("{}", Text.printable(problem)));
        problems = List.copyOf(found);
    }

    private PartStatus status() {
        List<String> current = problems;
        return current.isEmpty()
                ? new PartStatus(
                        "dictionary",
                        PartStatus.State.OK,
                        catalogue.elements().size() + " elements, "
                                + catalogue.profiles().size() + " profiles")
                : new PartStatus("dictionary", PartStatus.State.WARNING, String.join("; ", current));
    }

    private static ProfileChoice choiceOf(Settings settings) {
        return new ProfileChoice(settings.get(PROFILES), settings.get(EXPORTER_PROFILES), settings.get(RELAYS));
    }
}
