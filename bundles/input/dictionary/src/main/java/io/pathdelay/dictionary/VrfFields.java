package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the customer's VRF: the ingress one, unless that is the default VRF, as it is where traffic leaves a VPN. */
final class VrfFields {
    /** The default VRF's number on IOS XR. Other routers give it 0. */
    private static final long IOS_XR_DEFAULT = 0x6000_0000L;

    /** What Cisco and Arista, Juniper, Huawei and Nokia call the default VRF, and the generic word. */
    private static final String[] DEFAULT_NAMES = {"default", "master", "_public_", "Base", "global"};

    private static final String[] SMALL_NUMBERS =
            IntStream.range(0, 1024).mapToObj(Integer::toString).toArray(String[]::new);

    private final Catalogue catalogue;
    private final Slot[] ingressId;
    private final Slot[] egressId;
    private final Slot[] names;

    private VrfFields(Catalogue catalogue, FieldIndex index) {
        this.catalogue = catalogue;
        ingressId = index.byPreference(Role.Fact.VRF_ID);
        egressId = index.byPreference(Role.Fact.EGRESS_VRF_ID);
        names = index.byPreference(new Role.Of(Dimension.VRF));
    }

    static @Nullable VrfFields of(Catalogue catalogue, FieldIndex index) {
        return index.hasAny(Role.Fact.VRF_ID, Role.Fact.EGRESS_VRF_ID, new Role.Of(Dimension.VRF))
                ? new VrfFields(catalogue, index)
                : null;
    }

    /** The VRF's name, or else its number; null if the record has neither. */
    @Nullable
    String read(RecordView record, @Nullable IpAddress node, ExporterOptions options, TextValues texts, VrfNames seen) {
        long ingress = record.number(ingressId);
        long egress = record.number(egressId);
        String stated = statedName(record, texts);
        if (stated != null && !isDefault(stated)) {
            seen.put(node, isDefault(ingress) ? egress : ingress, stated);
            return stated;
        }
        String ingressName = stated == null ? name(ingress, node, options, seen) : stated;
        boolean ingressIsDefault = ingressName == null ? isDefault(ingress) : isDefault(ingressName);
        if (ingressIsDefault && egress >= 0) {
            String egressName = name(egress, node, options, seen);
            boolean egressIsDefault =
                    egressName == null ? isDefault(egress) || egress == ingress : isDefault(egressName);
            if (!egressIsDefault || (ingress < 0 && ingressName == null)) {
                return egressName == null ? number(egress) : egressName;
            }
        }
        return ingressName == null ? number(ingress) : ingressName;
    }

    /** A record may name both VRFs; then the customer's. */
    private @Nullable String statedName(RecordView record, TextValues texts) {
        String found = null;
        for (Slot slot : names) {
            if ((found == null || isDefault(found)) && record.isUsable(slot)) {
                String name = texts.text(record, slot, Dimension.VRF, catalogue);
                found = name == null ? found : name;
            }
        }
        return found;
    }

    private static @Nullable String name(long id, @Nullable IpAddress node, ExporterOptions options, VrfNames seen) {
        if (id < 0) {
            return null;
        }
        String name = options.vrfName(id);
        return name == null ? seen.get(node, id) : name;
    }

    private static @Nullable String number(long id) {
        if (id < 0) {
            return null;
        }
        return id < SMALL_NUMBERS.length ? SMALL_NUMBERS[(int) id] : Long.toString(id);
    }

    /** True too for an absent id. */
    static boolean isDefault(long id) {
        return id <= 0 || id == IOS_XR_DEFAULT;
    }

    private static boolean isDefault(String name) {
        for (String known : DEFAULT_NAMES) {
            if (known.equalsIgnoreCase(name)) {
                return true;
            }
        }
        return false;
    }
}
