package io.pathdelay.analysis.spi;

/** Publish one as a service to hear of each raise and clear that this instance stores. It must not block. */
public interface AlarmListener {

    void onAlarm(AlarmNotice notice);
}
