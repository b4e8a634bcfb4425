package io.pathdelay.analysis.wiring;

import io.pathdelay.analysis.totals.Port;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the evidence so far says about one link. */
final class Connection {
    final Set<Port> near = new LinkedHashSet<>();
    final Set<Port> far = new LinkedHashSet<>();
    final Set<Evidence> evidence = EnumSet.noneOf(Evidence.class);

    /** The rows at the near end that were seen again at the far end, if that is how the link is known. */
    final List<Row> joinedRows = new ArrayList<>();

    Window validity = Window.ALWAYS;
    boolean skipsNodes;
    boolean guessed;
}
