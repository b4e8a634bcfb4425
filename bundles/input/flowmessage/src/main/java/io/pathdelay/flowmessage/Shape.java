package io.pathdelay.flowmessage;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.DataType;
import io.pathdelay.dictionary.Element;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.Field;
import io.pathdelay.dictionary.RecordPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Stands in for the template, which OpenNMS does not pass on: one exporter's sequence of raw values, with its plan. */
final class Shape {
    /** A profile may ask for an element of a certain length; none is longer than this. */
    private static final int LONGEST_NUMBER = 8;

    private static final Set<String> COUNTED_ROLES = Set.of("packets", "octets", "exporter", "originalExporter");

    final RecordPlan plan;

    /** For each field of the plan: the raw value that holds it, or -1 if it need not be read, and its type. */
    final int[] rawIndexes;

    final DataType[] types;

    private final IpAddress exporter;
    private final byte[][] names;
    private final int[] lengths;

    Shape(FlowMessage message, IpAddress exporter, Vocabulary vocabulary) {
        this.exporter = exporter;
        names = new byte[message.rawCount][];
        lengths = new int[message.rawCount];
        List<Field> fields = new ArrayList<>();
        List<Integer> indexes = new ArrayList<>();
        for (int i = 0; i < message.rawCount; i++) {
            names[i] = Arrays.copyOfRange(message.data, message.nameStarts[i], message.nameEnds[i]);
            lengths[i] = lengthOf(message, i);
            Optional<ElementId> id = vocabulary.find(message.rawName(i), exporter);
            if (id.isPresent()) {
                fields.add(new Field(id.get(), lengths[i]));
                indexes.add(i);
            }
        }
        Catalogue catalogue = vocabulary.catalogue();
        plan = catalogue.plan(fields, exporter);
        types = new DataType[fields.size()];
        rawIndexes = new int[fields.size()];
        for (int i = 0; i < types.length; i++) {
            Optional<Element> element = catalogue.element(fields.get(i).id());
            types[i] = element.map(Element::type).orElse(DataType.OCTET_ARRAY);
            boolean needed = plan.profile() != null
                    || plan.reverse() != null
                    || element.map(Element::role)
                            .filter(COUNTED_ROLES::contains)
                            .isPresent();
            rawIndexes[i] = needed ? indexes.get(i) : -1;
        }
    }

    /** Cheap, and equal for messages of one shape. */
    static int hash(FlowMessage message, IpAddress exporter) {
        int hash = exporter.hashCode();
        for (int i = 0; i < message.rawCount; i++) {
            hash = 31 * hash + message.nameEnds[i] - message.nameStarts[i];
        }
        return hash ^ (hash >>> 16);
    }

    boolean matches(FlowMessage message, IpAddress sender) {
        if (message.rawCount != names.length || !exporter.equals(sender)) {
            return false;
        }
        for (int i = 0; i < names.length; i++) {
            if (!Arrays.equals(names[i], 0, names[i].length, message.data, message.nameStarts[i], message.nameEnds[i])
                    || lengths[i] != lengthOf(message, i)) {
                return false;
            }
        }
        return true;
    }

    private static int lengthOf(FlowMessage message, int index) {
        if (message.kinds[index] != WireValues.UNDECLARED) {
            return Field.VARIABLE_LENGTH;
        }
        int length = message.rawContent(index).length();
        return length > LONGEST_NUMBER ? Field.VARIABLE_LENGTH : length;
    }
}
