package io.pathdelay.dictionary;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dictionary at one moment. Immutable. */
public final class Catalogue {
    private final Map<ElementId, Element> elements = new LinkedHashMap<>();
    private final Map<ElementId, Meaning> meanings = new HashMap<>();
    private final Map<String, Profile> profiles = new LinkedHashMap<>();
    private final List<Definitions> sources;
    private final ProfileChoice choice;
    private final List<String> preferred;

    /** An element's role. Where a record has two elements for one role, the lower rank (the earlier line) wins. */
    record Meaning(Role role, DataType type, int rank) {}

    /** Of two definitions for an element or a profile, the later one holds. */
    public Catalogue(List<Definitions> sources, ProfileChoice choice) {
        this(sources, choice, List.of());
    }

    private Catalogue(List<Definitions> sources, ProfileChoice choice, List<String> preferred) {
        this.sources = List.copyOf(sources);
        this.choice = choice;
        this.preferred = preferred;
        for (Definitions source : sources) {
            source.elements().forEach(element -> elements.put(element.id(), element));
            source.profiles().forEach(profile -> profiles.put(profile.name(), profile));
        }
        for (Element element : elements.values()) {
            Optional.ofNullable(element.role())
                    .flatMap(Role::find)
                    .ifPresent(role -> meanings.put(element.id(), new Meaning(role, element.type(), meanings.size())));
        }
    }

    /** Ordered by number, IANA's first. */
    public List<Element> elements() {
        return elements.values().stream()
                .sorted(Comparator.comparing(Element::id))
                .toList();
    }

    public Optional<Element> element(ElementId id) {
        return Optional.ofNullable(elements.get(id));
    }

    public List<Profile> profiles() {
        return List.copyOf(profiles.values());
    }

    public ProfileChoice choice() {
        return choice;
    }

    /** Throws {@link InvalidInputException}, naming the known ones, if there is no such profile. */
    public Profile profile(String name) {
        Profile profile = profiles.get(Text.trim(name).toLowerCase(Locale.ROOT));
        if (profile == null) {
            throw new InvalidInputException(
                    Text.quoted(name) + " is not a profile; use " + String.join(", ", profiles.keySet()));
        }
        return profile;
    }

    /** A catalogue that tries these profiles first, for every exporter. */
    public Catalogue preferring(List<String> names) {
        return new Catalogue(
                sources,
                choice,
                names.stream().map(name -> profile(name).name()).toList());
    }

    /**
     * Works out, once, how to read the records of a template.
     *
     * @param sender the message's source address; null if that is not known
     */
    public RecordPlan plan(List<Field> fields, @Nullable IpAddress sender) {
        boolean relayed = sender == null || choice.isRelay(sender);
        Profile profile = enabledProfile(fields, sender);
        FieldIndex index = new FieldIndex(this, fields, profile);

        List<Field> reverseFields = FieldIndex.reverseOf(fields);
        Profile reverseProfile = enabledProfile(reverseFields, sender);
        RecordPlan reverse = null;
        if (reverseProfile != null) {
            FieldIndex reverseIndex = new FieldIndex(this, reverseFields, reverseProfile).completedFrom(index);
            reverse = new RecordPlan(this, reverseIndex, null, sender, relayed, null);
        }

        Profile lookalike = profile != null
                ? null
                : profiles.values().stream()
                        .filter(candidate -> candidate.fits(fields))
                        .findFirst()
                        .orElse(null);
        return new RecordPlan(this, index, lookalike, sender, relayed, reverse);
    }

    private @Nullable Profile enabledProfile(List<Field> fields, @Nullable IpAddress sender) {
        return Stream.concat(preferred.stream(), choice.namesFor(sender).stream())
                .flatMap(name -> Stream.ofNullable(profiles.get(name)))
                .filter(candidate -> candidate.fits(fields))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Meaning meaning(ElementId id) {
        return meanings.get(id);
    }
}
