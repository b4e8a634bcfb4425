package io.pathdelay.dictionary;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A profile while its lines are being read. */
final class ProfileDraft {
    private static final Pattern DELAY_ELEMENT = Pattern.compile("([\\d:.]+)(?:\\s*/\\s*([1-8]))?\\s+(\\S.*)");
    private static final Duration COARSEST_UNIT = Duration.ofSeconds(1);

    private final String name;
    private final String origin;
    private final String place;
    private final Map<Profile.Statistic, List<Profile.DelayElement>> delayElements =
            new EnumMap<>(Profile.Statistic.class);
    private final Map<Dimension, ElementId> otherElements = new EnumMap<>(Dimension.class);
    private String description = "";
    private List<Field> requires = List.of();
    private List<ElementId> excludes = List.of();
    private Set<Profile.Quirk> quirks = Set.of();

    ProfileDraft(String name, String origin, String place) {
        this.name = name;
        this.origin = origin;
        this.place = place;
    }

    void define(String part, String value) {
        switch (part) {
            case "description" -> description = value;
            case "mean", "min", "max", "sum" -> defineStatistic(Text.choice(Profile.Statistic.class, part), value);
            case "requires" ->
                requires = Text.items(value).stream().map(ProfileDraft::field).toList();
            case "excludes" ->
                excludes = Text.items(value).stream().map(ElementId::parse).toList();
            case "quirks" ->
                quirks = Text.items(value).stream()
                        .map(word -> Text.choice(Profile.Quirk.class, word))
                        .collect(Collectors.toUnmodifiableSet());
            default -> otherElements.put(dimension(part), ElementId.parse(value));
        }
    }

    Profile build() {
        List<ElementId> ids = delayElements.values().stream()
                .flatMap(List::stream)
                .map(Profile.DelayElement::id)
                .toList();
        if (ids.isEmpty()) {
            throw new InvalidInputException(place + ": profile " + name + " has no mean, min, max or sum");
        }
        if (Set.copyOf(ids).size() < ids.size()) {
            throw new InvalidInputException(place + ": profile " + name + " uses one element for two values");
        }
        return new Profile(
                name,
                description,
                Collections.unmodifiableMap(delayElements),
                Collections.unmodifiableMap(otherElements),
                requires,
                excludes,
                quirks,
                origin);
    }

    private void defineStatistic(Profile.Statistic statistic, String value) {
        int usualLength = statistic == Profile.Statistic.SUM ? 8 : 4;
        List<Profile.DelayElement> elements = new ArrayList<>();
        for (String choice : value.split("[,;]", -1)) {
            Matcher element = DELAY_ELEMENT.matcher(Text.trim(choice));
            if (!element.matches()) {
                throw new InvalidInputException(
                        Text.quoted(choice) + " is not an element and its unit; write it like 530 us or 2011:521/8 ns");
            }
            int length = element.group(2) == null ? usualLength : Integer.parseInt(element.group(2));
            elements.add(
                    new Profile.DelayElement(ElementId.parse(element.group(1)), length, unitNanos(element.group(3))));
        }
        delayElements.put(statistic, List.copyOf(elements));
    }

    private static long unitNanos(String unit) {
        try {
            Duration length = Durations.parse(Character.isDigit(unit.charAt(0)) ? unit : "1" + unit);
            if (!length.isZero() && length.compareTo(COARSEST_UNIT) <= 0) {
                return length.toNanos();
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    Text.quoted(unit) + " is not a unit; use ns, us, ms, s or a multiple like 10us", e);
        }
        throw new InvalidInputException(Text.quoted(unit) + " is not a unit from 1ns to 1s");
    }

    private static Field field(String text) {
        int slash = text.indexOf('/');
        return slash < 0
                ? new Field(ElementId.parse(text), Field.VARIABLE_LENGTH)
                : new Field(ElementId.parse(text.substring(0, slash)), (int)
                        Text.wholeNumber(text.substring(slash + 1), 1, Field.VARIABLE_LENGTH - 1));
    }

    private static Dimension dimension(String part) {
        return Dimension.find(part)
                .filter(dimension -> dimension != Dimension.NODE && dimension.kind() != Dimension.Kind.TEXT_SET)
                .orElseThrow(
                        () -> new InvalidInputException(
                                Text.quoted(part) + " is not part of a profile; use mean, min, "
                                        + "max, sum, description, requires, excludes, quirks or a dimension with a single value"));
    }
}
