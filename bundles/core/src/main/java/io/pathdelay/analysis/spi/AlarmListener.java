package io.pathdelay.analysis.spi;

/** Publish one as a service to hear of each alarm once when it is raised and once when it clears. It must not block. */
public interface AlarmListener {

    void onAlarm(AlarmNotice notice);
}
