package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import java.util.function.BiFunction;

/** Reads what an option record tells about other records. */
final class OptionFields {
    private final Slot[] domain;
    private final Slot[] vrfId;
    private final Slot[] vrfName;
    private final Slot[] applicationId;
    private final Slot[] applicationName;
    private final Slot[] ifIndex;
    private final Slot[] interfaceName;

    OptionFields(FieldIndex index) {
        domain = index.byPreference(Role.Fact.DOMAIN_ID);
        vrfId = index.byPreference(Role.Fact.VRF_ID, Role.Fact.EGRESS_VRF_ID);
        vrfName = index.byPreference(new Role.Of(Dimension.VRF));
        applicationId = index.byPreference(Role.Fact.APPLICATION_ID);
        applicationName = index.byPreference(new Role.Of(Dimension.APPLICATION));
        Slot[] ingress = index.byPreference(new Role.Of(Dimension.INGRESS_INTERFACE));
        ifIndex = ingress.length > 0 ? ingress : index.byPreference(new Role.Of(Dimension.EGRESS_INTERFACE));
        interfaceName = index.byPreference(Role.Fact.INTERFACE_NAME);
    }

    /** The observation domain that the record names, or {@link RecordView#ABSENT}. */
    long domain(RecordView record) {
        return record.number(domain);
    }

    boolean hasNames() {
        return vrfName.length + applicationName.length + interfaceName.length > 0;
    }

    /** Returns false if there was no room for a name. */
    boolean learnNames(RecordView record, ExporterOptions options) {
        boolean vrf = learn(record.number(vrfId), record, vrfName, options::learnVrf);
        boolean application = learn(
                DimensionReader.applicationKey(record, applicationId),
                record,
                applicationName,
                options::learnApplication);
        return learn(record.number(ifIndex), record, interfaceName, options::learnInterface) && vrf && application;
    }

    private static boolean learn(long key, RecordView record, Slot[] names, BiFunction<Long, String, Boolean> table) {
        for (Slot slot : names) {
            String name = key < 0 ? null : record.text(slot);
            if (name != null) {
                return table.apply(key, name);
            }
        }
        return true;
    }
}
