package io.pathdelay.itests;

import java.io.IOException;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;

/** Karaf as in Horizon 34 and 35, with the oldest Integration API. */
public class Karaf43Test extends LifeInOpenNms {
    @Configuration
    public Option[] container() throws IOException {
        return StockKaraf.options("4.3.10", "1.6.1");
    }
}
