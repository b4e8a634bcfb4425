package io.pathdelay.ipfix;

import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.Field;
import java.util.ArrayList;
import java.util.List;

/** Parses the records of a template set or an options template set (RFC 7011, 3.4 and 8.1). */
final class TemplateSet {
    static final int TEMPLATES = 2;
    static final int OPTIONS_TEMPLATES = 3;
    static final int FIRST_DATA_ID = 256;

    private static final int RECORD_HEADER_BYTES = 4;
    private static final int ENTERPRISE_BIT = 0x8000;

    private final byte[] data;
    private final int end;
    private final int setId;
    private int at;

    private TemplateSet(int setId, byte[] data, int from, int end) {
        this.setId = setId;
        this.data = data;
        this.at = from;
        this.end = end;
    }

    static List<Step> parse(int setId, byte[] data, int from, int end) throws MalformedException {
        TemplateSet set = new TemplateSet(setId, data, from, end);
        List<Step> steps = new ArrayList<>();
        while (end - set.at >= RECORD_HEADER_BYTES && !isZeros(data, set.at, end)) {
            steps.add(set.nextRecord());
        }
        return steps;
    }

    static boolean isZeros(byte[] data, int from, int end) {
        for (int i = from; i < end; i++) {
            if (data[i] != 0) {
                return false;
            }
        }
        return true;
    }

    private Step nextRecord() throws MalformedException {
        int id = nextShort();
        int fieldCount = nextShort();
        boolean options = setId == OPTIONS_TEMPLATES;
        if (fieldCount == 0) {
            if (id != setId && id < FIRST_DATA_ID) {
                throw new MalformedException("it withdraws the reserved template id " + id);
            }
            return id == setId ? new Step.WithdrawAll(options) : new Step.Withdraw(id);
        }
        int scopeCount = options ? nextShort() : 0;
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < fieldCount; i++) {
            int number = nextShort();
            int length = nextShort();
            long enterprise =
                    (number & ENTERPRISE_BIT) == 0 ? ElementId.IANA : ((long) nextShort() << 16) | nextShort();
            fields.add(new Field(new ElementId(enterprise, number & ~ENTERPRISE_BIT), length));
        }
        Layout layout = new Layout(fields, options);
        boolean validScope = !options || (scopeCount > 0 && scopeCount <= fieldCount);
        return layout.isUsable() && validScope ? new Step.Define(id, layout) : new Step.Reject(id);
    }

    private int nextShort() throws MalformedException {
        if (at + 2 > end) {
            throw new MalformedException("a template runs past the end of its set");
        }
        at += 2;
        return Bytes.u16(data, at - 2);
    }
}
