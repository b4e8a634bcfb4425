package io.pathdelay.core.internal;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.names.NodeInterface;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks each source in turn, by service ranking. */
public final class CombinedNames implements Names {
    private static final Logger LOG = LoggerFactory.getLogger(CombinedNames.class);

    private final Supplier<List<NameSource>> sources;
    private final WarningLog warnings = new WarningLog(LOG);

    public CombinedNames(Supplier<List<NameSource>> sources) {
        this.sources = sources;
    }

    @Override
    public Optional<String> nodeName(IpAddress node) {
        return ask(source -> source.nodeName(node).stream()).findFirst();
    }

    @Override
    public Optional<String> interfaceName(NodeInterface nodeInterface) {
        return ask(source -> source.interfaceName(nodeInterface).stream()).findFirst();
    }

    @Override
    public List<IpAddress> nodesNamed(String name) {
        return ask(source -> source.nodesNamed(name).stream()).distinct().toList();
    }

    @Override
    public List<NodeInterface> interfacesNamed(String name) {
        return ask(source -> source.interfacesNamed(name).stream()).distinct().toList();
    }

    @Override
    public Customers customers() {
        return ask(source -> Stream.of(source.customers()))
                .filter(found -> !found.all().isEmpty())
                .findFirst()
                .orElse(Customers.NONE);
    }

    private <T> Stream<T> ask(Function<NameSource, Stream<T>> question) {
        return sources.get().stream().flatMap(source -> {
            try {
                return question.apply(source);
            } catch (RuntimeException e) {
                warnings.warn("A name could not be looked up", e);
                return Stream.empty();
            }
        });
    }
}
