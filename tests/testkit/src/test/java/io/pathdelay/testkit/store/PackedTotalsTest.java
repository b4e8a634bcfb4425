package io.pathdelay.testkit.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsBuilder;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.TotalsStore;
import io.pathdelay.core.totals.packed.BlockReader;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.PackedTotals;
import io.pathdelay.core.totals.packed.TotalsBlock;
import io.pathdelay.core.totals.packed.TotalsPlan;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The blocks that both stores keep, without a store around them. */
class PackedTotalsTest extends TotalsContract {
    /** {@link #SAMPLE} in format 1. */
    private static final byte[] VERSION_1 = HexFormat.of()
            .parseHex("01020aa48c1e04c00002013127059402071020010db8000000000000000000000002"
                    + "11010936343530303a3130301704c6336400080202050cb917e907");

    private static final DelayRecord SAMPLE = record().at(NOON.plusSeconds(130))
            .delay(3, 250)
            .with(Dimension.EGRESS_INTERFACE, 276L)
            .with(Dimension.NEXT_HOP, "2001:db8::2")
            .with(Dimension.COMMUNITY, List.of("64500:100"))
            .with(Dimension.DESTINATION, "198.51.100.7")
            .build();
    private static final TotalsQuery EVERYTHING =
            new TotalsQuery(Selection.ALL, TotalsLevel.PREFIXES.dimensions(), 600_000, false, 9);

    private final MemoryStore store = new MemoryStore();

    @Override
    protected DelayStore store() {
        return store;
    }

    @Override
    protected TotalsStore totals() {
        return this::throughBlocks;
    }

    @Test
    void theFirstFormatIsStillRead() throws IOException {
        BlockReader reader = new BlockReader(EVERYTHING);
        reader.add(VERSION_1);
        assertThat(lines(reader.build())).isEqualTo(lines(TotalsBuilder.of(EVERYTHING, List.of(SAMPLE))));
    }

    @Test
    void aNewerOrDamagedBlockIsRefused() {
        byte[] newer = VERSION_1.clone();
        newer[0]++;
        assertThatThrownBy(() -> new PackedTotals().add(newer)).hasMessageContaining("format 2");
        for (int length = 1; length < VERSION_1.length; length++) {
            byte[] cut = Arrays.copyOf(VERSION_1, length);
            assertThatThrownBy(() -> new BlockReader(EVERYTHING).add(cut)).hasMessageContaining("damaged");
        }
    }

    @Test
    void hugeFiguresKeepEveryBit() throws IOException {
        write(record().delay(new Delay(Long.MAX_VALUE, 7, -3, 1, (1L << 59) + 4096, Delay.Basis.SUM, null)));
        assertAgree(store.all(), EVERYTHING);
    }

    @Test
    void onlyTheEndsOfARangeNeedMinutesAndRecords() {
        long noon = NOON.toEpochMilli();
        long hour = BlockStep.HOUR.millis();
        TimeRange range = TimeRange.ofMillis(noon + 600_000, noon + 5 * hour + 61_000);
        TotalsPlan plan = TotalsPlan.of(new TotalsQuery(new Selection(range, List.of()), List.of(), 0, false, 9));
        assertThat(plan.pieces())
                .containsExactly(
                        new TotalsPlan.Piece(BlockStep.TEN_MINUTES, noon, noon + hour),
                        new TotalsPlan.Piece(BlockStep.HOUR, noon + hour, noon + 5 * hour),
                        new TotalsPlan.Piece(BlockStep.MINUTE, noon + 5 * hour, noon + 6 * hour));
        assertThat(plan.fromRecords()).containsExactly(TimeRange.ofMillis(range.toMillis() - 1000, range.toMillis()));
    }

    /** Packs each half of the records by itself and merges the two, as a store does. */
    private List<TotalsSeries> throughBlocks(TotalsQuery query) throws StoreException {
        List<DelayRecord> all = store.all();
        PackedTotals merged = new PackedTotals();
        for (List<DelayRecord> half :
                List.of(all.subList(0, all.size() / 2), all.subList(all.size() / 2, all.size()))) {
            PackedTotals packed = new PackedTotals();
            half.forEach(packed::add);
            merged.add(TotalsBlock.join(packed.blocks(BlockStep.MINUTE)));
        }
        BlockReader reader = new BlockReader(query);
        for (TotalsPlan.Piece piece : reader.plan().pieces()) {
            for (TotalsBlock block : merged.blocks(reader.plan().level(), piece.resolution())) {
                if (block.hourMillis() >= piece.fromHour() && block.hourMillis() < piece.toHour()) {
                    reader.add(block.bytes());
                }
            }
        }
        for (TimeRange end : reader.plan().fromRecords()) {
            for (DelayRecord record : all) {
                if (record.timeMillis() >= end.fromMillis() && record.timeMillis() < end.toMillis()) {
                    reader.add(record);
                }
            }
        }
        return reader.build();
    }
}
