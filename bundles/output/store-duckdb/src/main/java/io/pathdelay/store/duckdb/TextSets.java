package io.pathdelay.store.duckdb;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A set is stored as one text, its members escaped and joined by commas. Few sets differ, so that compresses well. */
final class TextSets {
    private TextSets() {}

    static @Nullable String join(List<String> members) {
        if (members.isEmpty()) {
            return null;
        }
        StringJoiner joined = new StringJoiner(",");
        members.forEach(member -> joined.add(escape(member)));
        return joined.toString();
    }

    static List<String> split(String joined) {
        return Stream.of(joined.split(",", -1))
                .map(member -> member.replace("%2C", ",").replace("%25", "%"))
                .toList();
    }

    static String escape(String member) {
        return member.replace("%", "%25").replace(",", "%2C");
    }

    /** SQL for a row for each member, or one row with null. */
    static String members(String column) {
        return "replace(replace(unnest(coalesce(string_split(" + column + ", ','), [NULL])), '%2C', ','), '%25', '%')";
    }
}
