package io.pathdelay.ipfix;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** One exporter's templates. When its budget is used up, its own longest-unused ones go, never another exporter's. */
final class TemplateTable {
    private final @Nullable IpAddress address;
    private final Budget.Account account;
    private final Map<TemplateKey, Template> templates = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Template newest;
    private long changes;

    TemplateTable(@Nullable IpAddress address, Budget budget) {
        this.address = address;
        this.account = budget.open();
    }

    @Nullable
    Template get(TemplateKey key) {
        return templates.get(key);
    }

    /** Returns null if there is no room. */
    @Nullable
    Template define(TemplateKey key, Layout layout, Tally tally) {
        Template known = templates.get(key);
        if (known != null && known.layout.sameAs(layout)) {
            return known;
        }
        remove(key);
        while (!account.tryTake(layout.weight())) {
            if (templates.isEmpty()) {
                tally.increment(IpfixCounters.REFUSED_TEMPLATES);
                return null;
            }
            remove(templates.keySet().iterator().next());
            tally.increment(IpfixCounters.EVICTED_TEMPLATES);
        }
        Template template = templateFor(layout);
        templates.put(key, template);
        changes++;
        return template;
    }

    /** Some exporters send one layout under a new id each time; its plan is then made only once. */
    Template templateFor(Layout layout) {
        if (newest == null || !newest.layout.sameAs(layout)) {
            newest = new Template(layout, address);
        }
        return newest;
    }

    void remove(TemplateKey key) {
        Template removed = templates.remove(key);
        if (removed != null) {
            account.giveBack(removed.layout.weight());
            changes++;
        }
    }

    void removeIf(BiPredicate<TemplateKey, Layout> unwanted) {
        layouts().forEach((key, layout) -> {
            if (unwanted.test(key, layout)) {
                remove(key);
            }
        });
    }

    /** A copy, longest unused first. */
    Map<TemplateKey, Layout> layouts() {
        Map<TemplateKey, Layout> layouts = new LinkedHashMap<>();
        templates.forEach((key, template) -> layouts.put(key, template.layout));
        return layouts;
    }

    /** Over TCP a template is sent once, and holds for as long as the connection. */
    boolean hasReliableSession() {
        return templates.keySet().stream().anyMatch(key -> key.stream().reliable());
    }

    long changes() {
        return changes;
    }

    void close() {
        account.close();
    }
}
