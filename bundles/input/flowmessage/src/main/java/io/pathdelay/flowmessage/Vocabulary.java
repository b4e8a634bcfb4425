package io.pathdelay.flowmessage;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.Profile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the element behind the name that OpenNMS gives a raw value. */
final class Vocabulary {
    private final Catalogue catalogue;
    private final DeclaredElements declared;
    private final Map<String, ElementId> byName = new HashMap<>();

    Vocabulary(Catalogue catalogue, DeclaredElements declared) {
        this.catalogue = catalogue;
        this.declared = declared;
        catalogue.elements().forEach(element -> byName.putIfAbsent(element.name(), element.id()));
    }

    Catalogue catalogue() {
        return catalogue;
    }

    @SuppressWarnings("ReferenceEquality") // Both are replaced, never changed.
    boolean isOf(Catalogue currentCatalogue, DeclaredElements currentDeclared) {
        return catalogue == currentCatalogue && declared == currentDeclared;
    }

    Optional<ElementId> find(String name, IpAddress exporter) {
        return ElementId.tryParse(name)
                .or(() -> Optional.ofNullable(declared.byName().get(name)))
                .or(() -> Optional.ofNullable(byName.get(name))
                        .map(id -> declared.known() ? id : cautiously(id, exporter)));
    }

    /**
     * A delay under its registered name may be a vendor's element that was declared so. Unable to check, we read it by
     * an enabled profile for which zeros mean "not measured": a missing zero does less harm than a false one.
     */
    private ElementId cautiously(ElementId id, IpAddress exporter) {
        Optional<Profile.Statistic> statistic = catalogue.profiles().stream()
                .flatMap(profile -> profile.delayElements().entrySet().stream())
                .filter(entry -> id.enterprise() == ElementId.IANA
                        && entry.getValue().get(0).id().equals(id))
                .map(Map.Entry::getKey)
                .findFirst();
        List<String> enabled = catalogue.choice().namesFor(exporter);
        return statistic
                .flatMap(wanted -> catalogue.profiles().stream()
                        .filter(profile -> enabled.contains(profile.name())
                                && profile.quirks().contains(Profile.Quirk.ALL_ZERO_IS_UNMEASURED))
                        .flatMap(profile -> profile.delayElements().getOrDefault(wanted, List.of()).stream())
                        .filter(element -> element.unitNanos() == 1000)
                        .map(Profile.DelayElement::id)
                        .findFirst())
                .orElse(id);
    }
}
