package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.totals.Window;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A link: the ports at its two ends, how it is known, and by which key their totals are compared. */
public final class Link {

    private final LinkKey key;
    private final Connection connection;
    private final Sharing sharing;
    private final SharedKey sharedKey;
    private final @Nullable Set<List<?>> ownTraffic;

    /**
     * What else uses a link's ports, as around a switch or a silent node, or where interfaces are not exported.
     *
     * @param near whether other links start at the same port
     * @param otherSenders the near ports of the other links that end at the same port
     */
    record Sharing(boolean near, Set<Port> otherSenders) {
        static final Sharing NONE = new Sharing(false, Set.of());
    }

    Link(LinkKey key, Connection connection, Sharing sharing, SharedKey sharedKey) {
        this.key = key;
        this.connection = connection;
        this.sharing = sharing;
        this.sharedKey = sharedKey;
        ownTraffic = sharing.near() && !connection.joinedRows.isEmpty()
                ? connection.joinedRows.stream().map(sharedKey::near).collect(Collectors.toSet())
                : null;
    }

    static Link of(LinkKey key, Connection connection, Sharing sharing, TotalsTable table) {
        SharedKey shared = SharedKey.of(
                table.leaving(connection.near), table.entering(connection.far), sharing.equals(Sharing.NONE));
        return new Link(key, connection, sharing, shared);
    }

    Link over(TotalsTable table) {
        return hasNearEnd() ? of(key, connection, sharing, table) : this;
    }

    public LinkKey key() {
        return key;
    }

    /** False for the stretch of network before the first node that reports. */
    public boolean hasNearEnd() {
        return key.from() != null;
    }

    public Set<Port> near() {
        return connection.near;
    }

    public Set<Port> far() {
        return connection.far;
    }

    public Set<Port> otherSenders() {
        return sharing.otherSenders();
    }

    /** Whether all that leaves by its near end, and nothing else, enters by its far end. */
    public boolean isPointToPoint() {
        return hasNearEnd() && sharing.equals(Sharing.NONE);
    }

    /** Whether the traffic with this shared key takes this link, and not another from the same port. */
    public boolean carries(List<?> traffic) {
        return ownTraffic == null || ownTraffic.contains(traffic);
    }

    public SharedKey sharedKey() {
        return sharedKey;
    }

    /** When the link holds. One over a node that fell silent holds only while it is silent. */
    public Window validity() {
        return connection.validity;
    }

    /** The strongest first. */
    public List<Evidence> evidence() {
        Set<Evidence> all = EnumSet.noneOf(Evidence.class);
        all.addAll(connection.evidence);
        if (sharedKey.ttlGap() == 1) {
            all.add(Evidence.TTL);
        }
        return List.copyOf(all);
    }

    /** False if nodes that report nothing are known to lie between its ends. */
    public boolean isDirect() {
        if (connection.evidence.contains(Evidence.TRACE)) {
            return !connection.skipsNodes;
        }
        // A TTL falls by more than one over a tunnel too, which the operator may call a link.
        boolean declared =
                connection.evidence.contains(Evidence.FILE) || connection.evidence.contains(Evidence.INVENTORY);
        return hasNearEnd() && (declared || !(connection.skipsNodes || sharedKey.ttlGap() > 1));
    }

    /** Whether only the delays say that the far end comes next, which an offset between clocks can falsify. */
    public boolean isGuessed() {
        return connection.guessed;
    }

    @Override
    public String toString() {
        return key.toString();
    }
}
