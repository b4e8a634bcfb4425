package io.pathdelay.ipfix;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.DataType;
import io.pathdelay.dictionary.Element;
import io.pathdelay.dictionary.RecordPlan;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A layout of one exporter, with its read plan. The plan is made at first use, and again when the dictionary changes. */
final class Template {
    final Layout layout;

    private final @Nullable IpAddress sender;
    private @Nullable RecordPlan plan;
    private int[] listFields = {};

    Template(Layout layout, @Nullable IpAddress sender) {
        this.layout = layout;
        this.sender = sender;
    }

    RecordPlan plan(Catalogue catalogue) {
        if (plan == null || !plan.isFrom(catalogue)) {
            listFields = IntStream.range(0, layout.fields.size())
                    .filter(i -> isRecordList(typeOf(i, catalogue)))
                    .toArray();
            plan = catalogue.plan(layout.fields, sender);
        }
        return plan;
    }

    /** The fields that are lists of records, as of the last {@link #plan}. */
    int[] listFields() {
        return listFields;
    }

    DataType typeOf(int field, Catalogue catalogue) {
        return catalogue
                .element(layout.fields.get(field).id())
                .map(Element::type)
                .orElse(DataType.OCTET_ARRAY);
    }

    static boolean isRecordList(DataType type) {
        return type == DataType.SUB_TEMPLATE_LIST || type == DataType.SUB_TEMPLATE_MULTI_LIST;
    }
}
