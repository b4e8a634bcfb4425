package io.pathdelay.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Looks services up afresh for each use, so that the stand-in keeps none alive. */
final class Services {
    private Services() {}

    static <T> List<T> all(BundleContext context, Class<T> type, @Nullable String filter) {
        try {
            List<T> found = new ArrayList<>();
            for (ServiceReference<T> reference : context.getServiceReferences(type, filter)) {
                Optional.ofNullable(context.getService(reference)).ifPresent(found::add);
            }
            return found;
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
