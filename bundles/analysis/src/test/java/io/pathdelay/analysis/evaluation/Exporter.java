package io.pathdelay.analysis.evaluation;

import io.pathdelay.analysis.evaluation.Delays.Measurement;
import io.pathdelay.testkit.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One node's flow cache, which it empties into IPFIX messages. */
final class Exporter {

    private static final String COUNTERS = "34/4 2/8 530/4 531/4 532/4 533/8";
    private static final String TIMES = "152/8 153/8 ";
    private static final int MESSAGE_BYTES = 1400;
    private static final int TEMPLATES_EVERY = 600;

    /** @param template whether it holds a template, not records */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Message(int node, byte[] bytes, boolean template) {}

    private record Entry(double from, double to, Measurement measured) {

        Entry plus(Entry other) {
            return new Entry(Math.min(from, other.from), Math.max(to, other.to), measured.plus(other.measured));
        }
    }

    private final int node;
    private final Plan plan;
    private final Map<String, Map<ByteBuffer, Entry>> cache = new LinkedHashMap<>();
    private final List<String> templates = new ArrayList<>();
    private final Map<String, Integer> announced = new HashMap<>();
    private long sequence;

    Exporter(int node, Plan plan) {
        this.node = node;
        this.plan = plan;
    }

    void count(RecordForm.Key key, double from, double to, Measurement measured) {
        cache.computeIfAbsent(key.template(), template -> new LinkedHashMap<>())
                .merge(key.values(), new Entry(from, to, measured), Entry::plus);
    }

    void export(int now, Consumer<Message> network) {
        long seconds = Scenario.time(now).getEpochSecond();
        cache.forEach((template, entries) -> {
            if (!templates.contains(template)) {
                templates.add(template);
            }
            int id = 256 + templates.indexOf(template);
            if (now - announced.getOrDefault(template, -TEMPLATES_EVERY) >= TEMPLATES_EVERY) {
                announced.put(template, now);
                byte[] set = Wire.template(id, template + (plan.form.isBare() ? "" : TIMES) + COUNTERS);
                network.accept(new Message(node, Wire.message(seconds, sequence, 1, set), true));
            }
            List<byte[]> records = entries.entrySet().stream()
                    .map(entry -> encode(entry.getKey(), entry.getValue()))
                    .toList();
            int perMessage = MESSAGE_BYTES / records.get(0).length;
            for (int first = 0; first < records.size(); first += perMessage) {
                List<byte[]> part = records.subList(first, Math.min(records.size(), first + perMessage));
                byte[] set = Wire.set(id, part.toArray(byte[][]::new));
                network.accept(new Message(node, Wire.message(seconds, sequence, 1, set), false));
                sequence += part.size();
            }
        });
        cache.clear();
    }

    /** Negative delays wrap around, as they do in a router. */
    private byte[] encode(ByteBuffer key, Entry entry) {
        ByteBuffer record = ByteBuffer.allocate(key.remaining() + (plan.form.isBare() ? 32 : 48));
        record.put(key.duplicate());
        if (!plan.form.isBare()) {
            record.putLong(Scenario.time(entry.from()).toEpochMilli());
            record.putLong(Scenario.time(entry.to()).toEpochMilli());
        }
        Measurement measured = entry.measured();
        return record.putInt(plan.sampling)
                .putLong(measured.packets())
                .putInt((int) Math.round(measured.sum() / measured.packets()))
                .putInt((int) Math.floor(measured.min()))
                .putInt((int) Math.ceil(measured.max()))
                .putLong(Math.round(measured.sum()))
                .array();
    }
}
