package io.pathdelay.collector.listen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.pathdelay.collector.listen.DatagramFile.Datagram;
import io.pathdelay.core.model.IpAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatagramFileTest {
    @TempDir
    Path folder;

    @Test
    void datagramsComeOutWholeAndInOrderAsTheRingFillsWrapsAndEmpties() throws IOException {
        Random random = new Random(1);
        int added = 0;
        int taken = 0;
        int refused = 0;
        try (DatagramFile file = new DatagramFile(folder.resolve("datagrams"), 3 * DatagramFile.PAGE_BYTES)) {
            for (int step = 0; step < 6000; step++) {
                boolean filling = step / 1000 % 2 == 0;
                if (random.nextInt(10) >= (filling ? 7 : 3)) {
                    if (file.size() > 0) {
                        assertSame(file, taken++);
                    }
                } else if (file.add(datagram(added))) {
                    added++;
                } else {
                    refused++;
                }
            }
            while (file.size() > 0) {
                assertSame(file, taken++);
            }
            assertThat(folder).isEmptyDirectory();
        }
        assertThat(taken).isEqualTo(added);
        assertThat(refused).isPositive();
    }

    @Test
    void aFileThatCannotBeMadeLosesNothingThatWasTakenIn() throws IOException {
        Path notAFolder = Files.createFile(folder.resolve("file"));
        DatagramFile file = new DatagramFile(notAFolder.resolve("datagrams"), 1 << 20);
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 1000; i++) {
                        file.add(datagram(i));
                    }
                })
                .isInstanceOf(IOException.class);
        assertThat(file.size()).isPositive();
        for (int i = 0; file.size() > 0; i++) {
            assertSame(file, i);
        }
    }

    private static void assertSame(DatagramFile file, int number) throws IOException {
        assertThat(file.oldestArrival()).isEqualTo(number);
        Datagram found = file.take();
        Datagram expected = datagram(number);
        assertThat(found.address()).isEqualTo(expected.address());
        assertThat(found.port()).isEqualTo(expected.port());
        assertThat(ByteBufUtil.equals(found.content(), expected.content())).isTrue();
    }

    /** From empty to the largest that UDP carries. */
    private static Datagram datagram(int number) {
        byte[] content = new byte[number % 3 == 0 ? 65_535 : number % 7 * 200];
        new Random(number).nextBytes(content);
        return new Datagram(number, new IpAddress(-number, number), 65_535 - number, Unpooled.wrappedBuffer(content));
    }
}
