package io.pathdelay.host;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Implements OpenNMS's wide interfaces from a few answers, each a value or a function of the first argument. */
final class Fakes {
    private Fakes() {}

    static <T> T answering(Class<T> type, Map<String, ?> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "toString" -> type.getSimpleName();
                    default -> answer(answers.get(method.getName()), arguments);
                }));
    }

    @SuppressWarnings("unchecked")
    private static @Nullable Object answer(@Nullable Object answer, Object[] arguments) {
        return answer instanceof Function<?, ?> function
                ? ((Function<Object, ?>) function).apply(arguments[0])
                : answer;
    }
}
