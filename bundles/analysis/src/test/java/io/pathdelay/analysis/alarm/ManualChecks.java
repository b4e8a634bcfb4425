package io.pathdelay.analysis.alarm;

import io.pathdelay.core.runtime.Services;

/** Lets tests of other packages check for alarms at moments of their own choosing. */
public final class ManualChecks {

    private ManualChecks() {}

    public static void check(Services services) {
        services.follow(AlarmChecker.class).get().check();
    }
}
