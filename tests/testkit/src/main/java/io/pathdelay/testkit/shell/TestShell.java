package io.pathdelay.testkit.shell;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.console.Registry;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.impl.action.command.DefaultActionPreparator;
import org.apache.karaf.shell.impl.action.command.ManagerImpl;
import org.apache.karaf.shell.impl.console.RegistryImpl;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Runs commands through Karaf's own injection and option parsing, with a map for a service registry. */
public final class TestShell {
    public final Map<Class<?>, Object> services = new HashMap<>();

    private final Session session;
    private final ManagerImpl manager;

    public TestShell(Path folder) {
        session = fake(Session.class, (method, arguments) -> method.equals("currentDir") ? folder : null);
        Map<Object, Object> references = new HashMap<>();
        Registry registry = new RegistryImpl(null);
        registry.register(session);
        registry.register(fake(BundleContext.class, (method, arguments) -> switch (method) {
            case "getServiceReference" -> {
                Object reference = fake(ServiceReference.class, (name, none) -> null);
                references.put(reference, services.get(arguments[0]));
                yield services.containsKey(arguments[0]) ? reference : null;
            }
            case "getService" -> references.get(arguments[0]);
            case "ungetService" -> true;
            default -> null;
        }));
        manager = new ManagerImpl(registry, registry);
    }

    public <T> T create(Class<T> type) throws Exception {
        return manager.instantiate(type);
    }

    /** What the command prints. The words are separated by single spaces. */
    public String run(Class<? extends Action> type, String words) throws Exception {
        Action command = create(type);
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            new DefaultActionPreparator()
                    .prepare(
                            command,
                            session,
                            new ArrayList<>(words.isEmpty() ? List.of() : List.of(words.split(" ", -1))));
            command.execute();
        } finally {
            System.setOut(console);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], @Nullable Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> switch (method.getName()) {
                    case "hashCode" -> System.identityHashCode(self);
                    case "equals" -> self == arguments[0];
                    default -> answers.apply(method.getName(), arguments);
                }));
    }
}
