package io.pathdelay.itests;

import java.io.IOException;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;

/** Karaf and the Integration API's version as in Horizon 36. */
public class Karaf44Test extends LifeInOpenNms {
    @Configuration
    public Option[] container() throws IOException {
        return StockKaraf.options("4.4.10", "2.0.1");
    }
}
