package io.pathdelay.ioam;

import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.ioam.export.ExportTarget;
import io.pathdelay.ioam.ids.IdMap;
import io.pathdelay.ioam.meter.MeterSettings;
import io.pathdelay.ioam.meter.TimeFormats;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The keys of {@code io.pathdelay.ioam.cfg}. */
public final class IoamSettings {
    static final Setting<TimeFormats> TIME_FORMATS = Setting.of(
            "ioam.time.formats",
            "posix",
            "How IOAM nodes write times: posix (as Linux does), ptp or ntp. A format holds for the namespaces written"
                    + " before it, or alone for all others, as in: posix, 123 ptp",
            TimeFormats::parse);
    static final Setting<Duration> INTERVAL = Setting.duration(
            "ioam.interval",
            "10s",
            "1s",
            "5m",
            "The meter makes one record for each flow and node in each such interval");
    static final Setting<Integer> MAX_FLOWS = Setting.number(
            "ioam.max.flows",
            50_000,
            100,
            10_000_000,
            "Flows that the meter adds up at once, at about 1 KB each. Beyond that the oldest become records early,"
                    + " which loses no packet");
    static final Setting<Optional<ExportTarget>> EXPORT = Setting.of(
            "ioam.export",
            "off",
            "A collector that gets the meter's records as IPFIX, like udp://192.0.2.1:4739 or tcp://192.0.2.1:4739, or"
                    + " off",
            ExportTarget::parse);
    static final Setting<Boolean> STORE = Setting.flag(
            "ioam.store",
            true,
            "Whether the meter's live records go straight to the store. Turn it off if ioam.export leads back to the"
                    + " same store, as through OpenNMS, or they count twice");

    static final List<Setting<?>> ALL = List.of(TIME_FORMATS, INTERVAL, MAX_FLOWS, EXPORT, STORE);

    private IoamSettings() {}

    public static MeterSettings meter(Settings settings, IdMap ids) {
        return new MeterSettings(
                settings.get(INTERVAL).toMillis(), settings.get(TIME_FORMATS), settings.get(MAX_FLOWS), ids);
    }
}
