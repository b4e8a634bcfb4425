package io.pathdelay.itests;

/** Karaf and the Integration API's version as in Horizon 36. */
class Karaf44Test extends LifeInOpenNms {
    Karaf44Test() {
        super("4.4.10", "2.0.1");
    }
}
