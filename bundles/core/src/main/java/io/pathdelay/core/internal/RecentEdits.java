package io.pathdelay.core.internal;

import io.pathdelay.core.text.PropertiesText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values that were saved in the last seconds. After Karaf's File Install has loaded a .cfg file, it writes its copy
 * back, which undoes an edit made in between. The file then has all the values of an earlier state again.
 */
final class RecentEdits {
    private static final long WATCHED_NANOS = TimeUnit.SECONDS.toNanos(5);

    private record Edit(
            Map<String, String> before,
            String key,
            @Nullable String value,
            long nanos) {}

    private final List<Edit> edits = new ArrayList<>();

    void saved(PropertiesText before, String key, @Nullable String value) {
        forgetOld();
        edits.add(new Edit(values(before), key, value, System.nanoTime()));
    }

    /** If the text has gone back to an earlier state, it is returned with the edits made since. */
    String restore(String fileName, String text) {
        forgetOld();
        if (edits.isEmpty()) {
            return text;
        }
        Map<String, String> found = values(new PropertiesText(fileName, text));
        int undone = edits.stream().map(Edit::before).toList().lastIndexOf(found);
        if (undone < 0) {
            return text;
        }
        String restored = text;
        for (Edit edit : edits.subList(undone, edits.size())) {
            restored = new PropertiesText(fileName, restored).with(edit.key(), edit.value());
        }
        return values(new PropertiesText(fileName, restored)).equals(found) ? text : restored;
    }

    private void forgetOld() {
        edits.removeIf(edit -> System.nanoTime() - edit.nanos() > WATCHED_NANOS);
    }

    private static Map<String, String> values(PropertiesText text) {
        return text.properties().stream()
                .collect(Collectors.toMap(
                        PropertiesText.Property::key, PropertiesText.Property::value, (first, last) -> last));
    }
}
