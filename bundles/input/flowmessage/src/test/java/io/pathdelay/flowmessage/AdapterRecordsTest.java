package io.pathdelay.flowmessage;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.Element;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.testkit.opennms.Proto;
import io.pathdelay.testkit.opennms.RawValues;
import io.pathdelay.testkit.wire.RouterRecords;
import io.pathdelay.testkit.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AdapterRecordsTest {
    /** OpenNMS's own dictionary ends here, and it passes later elements on as bytes. */
    private static final int LAST_DECLARED = 470;

    private static final IpAddress RELAY = IpAddress.parse("127.0.0.1");
    private static final Catalogue CATALOGUE = new Catalogue(
            List.of(Definitions.builtIn()),
            new ProfileChoice(List.of("rfc9951"), Map.of(), List.of(IpPrefix.parse("127.0.0.0/8"))));

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record OneMessage(long millis, byte[] bytes) implements FlowLog {
        @Override
        public String location() {
            return "Default";
        }

        @Override
        public IpAddress exporter() {
            return RELAY;
        }

        @Override
        public int port() {
            return 40_000;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public long receivedAtMillis(int entry) {
            return millis;
        }

        @Override
        public byte[] message(int entry) {
            return bytes;
        }
    }

    @ParameterizedTest
    @MethodSource("io.pathdelay.testkit.wire.RouterRecords#all")
    void behindOpenNmsOnAnyOfItsThreads(RouterRecords.Case sent) {
        FlowLogReader first = new FlowLogReader();
        List<Wire.Spec> fields = Wire.specs(sent.template());
        List<DelayRecord> found = new ArrayList<>();
        for (int i = 0; i < sent.records().size(); i++) {
            long millis = (RouterRecords.EXPORT_SECONDS + 60L * i) * 1000;
            Proto message = new Proto().number(1, millis).number(33, 2);
            for (int field = 0; field < fields.size(); field++) {
                message.message(
                        36, rawValue(fields.get(field), sent.records().get(i).get(field)));
            }
            found.addAll(first.forAnotherThread()
                    .read(
                            new OneMessage(millis, message.toBytes()),
                            CATALOGUE,
                            DeclaredElements.UNKNOWN,
                            new CountingTally()));
        }

        assertThat(found).map(RouterRecords::describe).isEqualTo(sent.expected());
    }

    private static Proto rawValue(Wire.Spec field, Object value) {
        byte[] bytes = Wire.value(value, field.length());
        if (field.enterprise() >= 0 || field.id() > LAST_DECLARED) {
            return RawValues.undeclared((field.enterprise() < 0 ? "" : field.enterprise() + ":") + field.id(), bytes);
        }
        Element element = CATALOGUE.element(ElementId.iana(field.id())).orElseThrow();
        return switch (element.type()) {
            case IPV4_ADDRESS, IPV6_ADDRESS -> RawValues.address(element.name(), IpAddress.of(bytes));
            case OCTET_ARRAY -> RawValues.octets(element.name(), bytes);
            case STRING -> RawValues.text(element.name(), (String) value);
            case DATE_TIME_MILLISECONDS -> RawValues.time(element.name(), (Long) value);
            default -> RawValues.unsigned(element.name(), ((Number) value).longValue());
        };
    }
}
