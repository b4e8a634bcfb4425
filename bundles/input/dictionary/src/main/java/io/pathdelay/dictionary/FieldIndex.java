package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each role and each statistic stands in one template. Used while a plan is made. */
final class FieldIndex {
    private static final ElementId PADDING = ElementId.iana(210);

    private final List<Field> fields;
    private final @Nullable Profile profile;
    private final Map<Role, List<Slot>> slots = new HashMap<>();

    /** @param fields in the order of the record */
    FieldIndex(Catalogue catalogue, List<Field> fields, @Nullable Profile profile) {
        this.fields = fields;
        this.profile = profile;
        for (int i = 0; i < fields.size(); i++) {
            Catalogue.Meaning meaning = meaningOf(fields.get(i), catalogue);
            if (meaning != null) {
                DataType type = meaning.type();
                slots.computeIfAbsent(meaning.role(), role -> new ArrayList<>())
                        .add(new Slot(
                                i, fields.get(i).id(), type, type.minLength(), type.maxLength(), meaning.rank(), 1));
            }
        }
    }

    /** A biflow's reverse elements under the numbers of the forward ones, with padding in place of all other fields. */
    static List<Field> reverseOf(List<Field> fields) {
        return fields.stream()
                .map(field -> new Field(
                        field.id().enterprise() == ElementId.REVERSE
                                ? ElementId.iana(field.id().number())
                                : PADDING,
                        field.length()))
                .toList();
    }

    /** Gives a reverse direction the roles that it lacks from the forward one: its source is that one's destination. */
    FieldIndex completedFrom(FieldIndex forward) {
        forward.slots.forEach((role, found) -> {
            Role reversed = role.reversed();
            if (reversed != null) {
                slots.putIfAbsent(reversed, found);
            }
        });
        return this;
    }

    @Nullable
    Profile profile() {
        return profile;
    }

    boolean hasAny(Role... roles) {
        return Stream.of(roles).anyMatch(slots::containsKey);
    }

    /** The fields of several roles: those of the first role first. */
    Slot[] byPreference(Role... roles) {
        return Stream.of(roles).map(this::byPreference).flatMap(Stream::of).toArray(Slot[]::new);
    }

    /** The role's fields in the order of the template, where an outer header comes before an inner one. */
    Slot[] inOrder(Role role) {
        return slots.getOrDefault(role, List.of()).toArray(Slot.NONE);
    }

    /** The role's fields, the preferred element first; of a repeated element, the first occurrence first. */
    Slot[] byPreference(Role role) {
        Slot[] sorted = inOrder(role);
        Arrays.sort(sorted, Comparator.comparingInt(Slot::rank));
        return sorted;
    }

    Slot[] byPreference(Profile.Statistic statistic) {
        List<Slot> found = new ArrayList<>();
        if (profile != null) {
            for (Profile.DelayElement element : profile.delayElements().getOrDefault(statistic, List.of())) {
                for (int i = 0; i < fields.size(); i++) {
                    if (fields.get(i).id().equals(element.id())) {
                        found.add(new Slot(
                                i, element.id(), DataType.UNSIGNED64, 1, element.maxLength(), 0, element.unitNanos()));
                    }
                }
            }
        }
        return found.toArray(Slot.NONE);
    }

    private Catalogue.@Nullable Meaning meaningOf(Field field, Catalogue catalogue) {
        if (profile != null) {
            if (profile.carriesDelay(field.id())) {
                return null;
            }
            for (Map.Entry<Dimension, ElementId> other : profile.otherElements().entrySet()) {
                if (other.getValue().equals(field.id())) {
                    return new Catalogue.Meaning(new Role.Of(other.getKey()), typeFor(other.getKey(), field), -1);
                }
            }
        }
        return catalogue.meaning(field.id());
    }

    private static DataType typeFor(Dimension dimension, Field field) {
        return switch (dimension.kind()) {
            case ADDRESS -> field.length() == 4 ? DataType.IPV4_ADDRESS : DataType.IPV6_ADDRESS;
            case NUMBER -> DataType.UNSIGNED32;
            case TEXT, TEXT_SET -> dimension == Dimension.SEGMENT_LIST ? DataType.OCTET_ARRAY : DataType.STRING;
        };
    }
}
