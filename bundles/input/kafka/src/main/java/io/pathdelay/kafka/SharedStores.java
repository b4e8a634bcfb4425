package io.pathdelay.kafka;

import io.pathdelay.core.store.DelayStore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Tells whether a store is there that recognises a record which is delivered again. */
public final class SharedStores implements BooleanSupplier {
    private final AtomicInteger count = new AtomicInteger();

    public void bind(DelayStore store) {
        count.incrementAndGet();
    }

    /** Blueprint passes null at the start if there is none. */
    public void unbind(@Nullable DelayStore store) {
        if (store != null) {
            count.decrementAndGet();
        }
    }

    @Override
    public boolean getAsBoolean() {
        return count.get() > 0;
    }
}
