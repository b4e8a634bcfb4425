package io.pathdelay.testkit.store;

import io.pathdelay.core.store.DelayStore;

class MemoryStoreTest extends DelayStoreContract {
    private final MemoryStore store = new MemoryStore();

    @Override
    protected DelayStore store() {
        return store;
    }
}
