package io.pathdelay.kafka;

import io.pathdelay.core.Registration;
import java.lang.invoke.MethodHandles;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.security.auth.callback.CallbackHandler;
import javax.security.sasl.SaslClient;
import javax.security.sasl.SaslClientFactory;
import javax.security.sasl.SaslException;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule;
import org.apache.kafka.common.security.oauthbearer.internals.OAuthBearerSaslClient.OAuthBearerSaslClientFactory;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.apache.kafka.common.security.scram.internals.ScramSaslClient.ScramSaslClientFactory;
import org.jspecify.annotations.Nullable;

/**
 * Gives our Kafka client its SASL mechanisms, and no one else.
 *
 * <p>Kafka's login modules add security providers to the whole JVM, for good, and the first of a name wins. Ours would
 * keep this bundle's classes alive and would take the place of those of OpenNMS's own Kafka client. So they are taken
 * out at once, and this provider, which answers only our client, stands in for as long as it is needed.
 */
final class SaslMechanisms extends Provider {
    private static final ClassLoader OURS = SaslMechanisms.class.getClassLoader();

    private SaslMechanisms() {
        super("PathDelayKafka", "1", "SASL mechanisms for Path Delay's Kafka client");
        for (SaslClientFactory factory : List.of(new ScramSaslClientFactory(), new OAuthBearerSaslClientFactory())) {
            for (String mechanism : factory.getMechanismNames(Map.of())) {
                putService(new Service(this, "SaslClientFactory", mechanism, OwnFactory.class.getName(), null, null) {
                    @Override
                    public Object newInstance(@Nullable Object parameter) {
                        return new OwnFactory(factory);
                    }
                });
            }
        }
    }

    @SuppressWarnings("LockOnNonEnclosingClassLiteral") // It is the lock of Security.addProvider that is wanted.
    static Registration install() {
        // Adding a provider takes this lock, so no other client can find its providers' names taken in between.
        synchronized (Security.class) {
            initialise(List.of(PlainLoginModule.class, ScramLoginModule.class, OAuthBearerLoginModule.class));
            Stream.of(Security.getProviders())
                    .filter(provider -> OURS.equals(provider.getClass().getClassLoader()))
                    .filter(provider -> provider.getClass().getName().startsWith("org.apache.kafka."))
                    .forEach(provider -> Security.removeProvider(provider.getName()));
        }
        Provider provider = new SaslMechanisms();
        Security.insertProviderAt(provider, 1);
        return () -> Security.removeProvider(provider.getName());
    }

    private static void initialise(List<Class<?>> modules) {
        try {
            for (Class<?> module : modules) {
                MethodHandles.lookup().ensureInitialized(module);
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Login modules are public", e);
        }
    }

    private record OwnFactory(SaslClientFactory kafka) implements SaslClientFactory {
        /** Null makes Java ask the next provider. */
        @Override
        public @Nullable SaslClient createSaslClient(
                String[] mechanisms,
                String user,
                String protocol,
                String server,
                Map<String, ?> properties,
                @Nullable CallbackHandler callbacks)
                throws SaslException {
            return callbacks != null && OURS.equals(callbacks.getClass().getClassLoader())
                    ? kafka.createSaslClient(mechanisms, user, protocol, server, properties, callbacks)
                    : null;
        }

        @Override
        public String[] getMechanismNames(Map<String, ?> properties) {
            return kafka.getMechanismNames(properties);
        }
    }
}
