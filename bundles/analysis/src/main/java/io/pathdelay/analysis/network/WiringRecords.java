package io.pathdelay.analysis.network;

import io.pathdelay.analysis.totals.TotalsReader;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.wiring.Wiring;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.StoreException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the wiring asks of the records. Each answer is read once. */
final class WiringRecords implements Wiring.Records {

    /** About so many records are read to see which nodes report the same flows. */
    private static final int SAMPLE_RECORDS = 10_000;

    private final TotalsReader reader;
    private final TotalsTable table;
    private final Map<IpAddress, Double> samplingIntervals = new HashMap<>();
    private @Nullable TotalsTable flows;

    WiringRecords(TotalsReader reader, TotalsTable table) {
        this.reader = reader;
        this.table = table;
    }

    @Override
    public TotalsTable flows() throws StoreException {
        if (flows == null) {
            flows = FlowRecords.sample(reader, table, table.window(), SAMPLE_RECORDS);
        }
        return flows;
    }

    @Override
    public double samplingInterval(IpAddress node) throws StoreException {
        Double known = samplingIntervals.get(node);
        if (known == null) {
            known = reader.samplingInterval(node, table.window());
            samplingIntervals.put(node, known);
        }
        return known;
    }
}
