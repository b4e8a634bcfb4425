package io.pathdelay.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComponentTest {
    @Test
    void aFailedStartIsUndoneInReverseEvenIfAStepFails() {
        List<String> closed = new ArrayList<>();
        Component component = new Component() {
            @Override
            protected void open() {
                own(() -> closed.add("first"));
                own(() -> {
                    throw new IllegalStateException("stuck");
                });
                own(() -> closed.add("third"));
                throw new NoClassDefFoundError("gone");
            }
        };
        assertThatThrownBy(component::start).isInstanceOf(NoClassDefFoundError.class);
        component.close();
        assertThat(closed).containsExactly("third", "first");
    }
}
