package io.pathdelay.host;

import java.lang.reflect.Proxy;
import java.util.Map;

/** Implements OpenNMS's wide interfaces from a few answers; every other getter gives null. */
final class Fakes {
    private Fakes() {}

    static <T> T answering(Class<T> type, Map<String, ?> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "toString" -> type.getSimpleName();
                    default -> answers.get(method.getName());
                }));
    }
}
