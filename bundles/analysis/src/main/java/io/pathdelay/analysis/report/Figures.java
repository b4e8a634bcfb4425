package io.pathdelay.analysis.report;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.format.Formats;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Figures and ids as they appear in replies. */
public final class Figures {

    private static final int ID_BYTES = 6;

    private Figures() {}

    /** Rounded to a nanosecond; null for NaN too. */
    public static @Nullable BigDecimal micros(@Nullable Double micros) {
        return micros == null || !Double.isFinite(micros)
                ? null
                : BigDecimal.valueOf(micros).setScale(3, RoundingMode.HALF_EVEN);
    }

    public static BigInteger packets(double packets) {
        return BigDecimal.valueOf(Math.rint(packets)).toBigInteger();
    }

    public static @Nullable Instant time(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }

    /** Like {@code 1.25 ms}; null stays null. */
    public static @Nullable String delay(@Nullable Double micros) {
        return Formats.delay(micros(micros));
    }

    public static String id(PathDelay path) {
        return hash(path.nodes().toString());
    }

    public static String id(LinkKey link) {
        return hash(link.toString());
    }

    public static String id(Change change) {
        return hash(change.kind() + " " + new TreeSet<>(change.places())) + "-" + change.time() / 1000;
    }

    public static String hash(String text) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)),
                            0,
                            ID_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
