package io.pathdelay.ipfix.writer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessagePackerTest {
    private final MessagePacker packer = new MessagePacker(7);

    @Test
    void writesTheLayoutOfRfc7011() {
        ExportTemplate<String> template = new ExportTemplate<>(
                256, 1, List.of(ExportField.number(10, 2, text -> 0x1234), ExportField.text(82, text -> text)));
        packer.define(template);
        packer.add(template, "ab");
        assertThat(packer.take(Instant.ofEpochSecond(5)).stream().map(HexFormat.of()::formatHex))
                .containsExactly("000a002b000000050000000000000007" + "00030012010000020001000a00020052ffff"
                        + "010000091234026162");
    }

    @Test
    void sequenceNumbersCountTheRecordsOfEarlierMessages() {
        ExportTemplate<String> template = new ExportTemplate<>(256, 0, List.of(ExportField.text(82, text -> text)));
        packer.define(template);
        for (int i = 0; i < 10; i++) {
            packer.add(template, "x".repeat(300));
        }
        assertThat(packer.take(Instant.EPOCH).stream()
                        .map(message -> ByteBuffer.wrap(message).getInt(8)))
                .containsExactly(0, 4, 8);
        assertThat(packer.take(Instant.EPOCH)).isEmpty();
    }
}
