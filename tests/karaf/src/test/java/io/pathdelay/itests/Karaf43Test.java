package io.pathdelay.itests;

/** Karaf as in Horizon 34 and 35, with the oldest Integration API. */
class Karaf43Test extends LifeInOpenNms {
    Karaf43Test() {
        super("4.3.10", "1.6.1");
    }
}
