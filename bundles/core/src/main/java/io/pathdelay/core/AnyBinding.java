package io.pathdelay.core;

/** A {@link Binding} as a bean takes it from Blueprint, which cannot pass an argument of a generic type. Kept for compatibility. */
public interface AnyBinding {
    /** This binding, whose list is known to be of that interface. */
    <S> Binding<S> of(Class<S> type);
}
