package io.pathdelay.ipfix;

import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Profile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks one whole message and lists its steps, without changing any state. */
final class MessageParser {
    private static final int SET_HEADER_BYTES = 4;

    private final MessageHeader header;
    private final StreamId stream;
    private final TemplateTable templates;
    private final Catalogue catalogue;
    private final Positions positions;
    private final List<Step> steps = new ArrayList<>(2);

    /** What this message has done to each id so far: defined it, or (empty) removed it. */
    private final Map<Integer, Optional<Layout>> changed = new HashMap<>(0);

    private final Set<Boolean> kindsWithdrawn = new HashSet<>(0);
    private final Set<Integer> awaitingRedefinition = new HashSet<>(0);
    private @Nullable Template lowTemplate;
    private int lowTemplateId;

    MessageParser(
            MessageHeader header, StreamId stream, TemplateTable templates, Catalogue catalogue, Positions positions) {
        this.header = header;
        this.stream = stream;
        this.templates = templates;
        this.catalogue = catalogue;
        this.positions = positions;
    }

    List<Step> parse(byte[] data, int start) throws MalformedException {
        int end = start + header.length();
        int at = start + MessageHeader.BYTES;
        while (at < end) {
            int length = end - at < SET_HEADER_BYTES ? 0 : Bytes.u16(data, at + 2);
            if (length == 0 && TemplateSet.isZeros(data, at, end)) {
                break;
            }
            if (length < SET_HEADER_BYTES || at + length > end) {
                throw new MalformedException("the set at byte " + (at - start) + " has an impossible length");
            }
            TemplateKey key = new TemplateKey(stream, Bytes.u16(data, at));
            parseSet(new DataSet(header, key, data, start, at + SET_HEADER_BYTES, at + length));
            at += length;
        }
        if (!awaitingRedefinition.isEmpty()) {
            throw new MalformedException("its data does not fit template "
                    + awaitingRedefinition.iterator().next());
        }
        return steps;
    }

    private void parseSet(DataSet set) throws MalformedException {
        int id = set.key().id();
        if (id >= TemplateSet.FIRST_DATA_ID) {
            parseData(set);
        } else if (lowTemplate != null && id == lowTemplateId) {
            if (!positions.fits(lowTemplate.layout, set.data(), set.from(), set.to())) {
                throw new MalformedException("its data does not fit template " + id);
            }
            steps.add(new Step.ReadWith(set, lowTemplate));
            lowTemplate = null;
        } else if (id == TemplateSet.TEMPLATES || id == TemplateSet.OPTIONS_TEMPLATES) {
            for (Step step : TemplateSet.parse(id, set.data(), set.from(), set.to())) {
                addTemplateStep(step);
            }
        } else {
            steps.add(new Step.SkipReserved());
        }
    }

    private void parseData(DataSet set) throws MalformedException {
        int id = set.key().id();
        Layout layout = layoutOf(set.key());
        if (layout == null || positions.fits(layout, set.data(), set.from(), set.to())) {
            steps.add(new Step.Read(set));
        } else if (changed.containsKey(id)) {
            throw new MalformedException("its data does not fit template " + id);
        } else {
            // If this were malformed, an exporter that sends data before its new template could never replace the old.
            awaitingRedefinition.add(id);
            steps.add(new Step.Hold(set));
        }
    }

    private void addTemplateStep(Step step) throws MalformedException {
        if (step instanceof Step.Define define) {
            if (define.id() < TemplateSet.FIRST_DATA_ID) {
                allowLowId(define);
                return;
            }
            changed.put(define.id(), Optional.of(define.layout()));
            awaitingRedefinition.remove(define.id());
        } else if (step instanceof Step.Reject reject) {
            changed.put(reject.id(), Optional.empty());
        } else if (!stream.reliable()) {
            // RFC 7011, 8.4: over UDP a withdrawal might overtake the data.
            return;
        } else if (step instanceof Step.Withdraw withdraw) {
            changed.put(withdraw.id(), Optional.empty());
        } else if (step instanceof Step.WithdrawAll all) {
            if (!steps.isEmpty() && steps.get(steps.size() - 1).equals(all)) {
                return;
            }
            changed.replaceAll((id, layout) -> layout.filter(kept -> kept.options != all.options()));
            kindsWithdrawn.add(all.options());
        }
        steps.add(step);
    }

    private void allowLowId(Step.Define define) throws MalformedException {
        Template template = templates.templateFor(define.layout());
        Profile profile = template.plan(catalogue).profile();
        if (profile == null || !profile.quirks().contains(Profile.Quirk.LOW_TEMPLATE_IDS)) {
            throw new MalformedException("it defines the reserved template id " + define.id());
        }
        lowTemplate = template;
        lowTemplateId = define.id();
    }

    private @Nullable Layout layoutOf(TemplateKey key) {
        Optional<Layout> own = changed.isEmpty() ? null : changed.get(key.id());
        if (own != null) {
            return own.orElse(null);
        }
        Template known = templates.get(key);
        return known == null || kindsWithdrawn.contains(known.layout.options) ? null : known.layout;
    }
}
