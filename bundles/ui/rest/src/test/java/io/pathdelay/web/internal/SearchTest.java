package io.pathdelay.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.query.Parameters;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SearchTest {
    private final MemoryMonitor monitor = new MemoryMonitor();
    private final NameTable names = new NameTable(10);

    @BeforeEach
    void name() {
        names.setCustomers(new Customers(List.of(
                new Customer("Riverbank", Dimension.VRF, "river"),
                new Customer("Bank of the North", Dimension.COMMUNITY, "64500:100"),
                new Customer("Bank of the North", Dimension.COMMUNITY, "64500:101"),
                new Customer("Grocer", Dimension.DESTINATION, "203.0.113.0/24"))));
        names.put(IpAddress.parse("192.0.2.1"), "core-10");
        names.put(IpAddress.parse("192.0.2.2"), "core-1");
        names.put(IpAddress.parse("192.0.2.3"), "silent");
        List.of("192.0.2.1", "192.0.2.2", "198.51.100.9").forEach(node -> monitor.exporter(IpAddress.parse(node)));
    }

    @Test
    void findsCustomersByPartOfANameOrValue() {
        assertThat(search(" BANK", "9").get("customers").findValuesAsText("name"))
                .containsExactly("Bank of the North", "Riverbank");
        assertThat(search("north", "9").at("/customers/0/filters").toString())
                .isEqualTo("[\"community=64500:100\",\"community=64500:101\"]");
        assertThat(search("203.0", "9").get("customers").findValuesAsText("name"))
                .containsExactly("Grocer");
    }

    @Test
    void findsNodesByNameOrAddress() {
        assertThat(search("198.51", "9").get("nodes").toString())
                .isEqualTo("[{\"node\":\"198.51.100.9\",\"names\":{}}]");
        assertThat(search("Silent", "9").at("/nodes/0/node").asText()).isEqualTo("192.0.2.3");
    }

    @Test
    void keepsTheClosestMatchWithinTheLimit() {
        JsonNode reply = search("core-1", "1");

        assertThat(reply.get("nodes").toString())
                .isEqualTo("[{\"node\":\"192.0.2.2\",\"names\":{\"node\":\"core-1\"}}]");
        assertThat(reply.get("truncated").asBoolean()).isTrue();
    }

    private JsonNode search(String text, String limit) {
        Parameters parameters = Parameters.NONE.with("q", text).with("limit", limit);
        return new ObjectMapper()
                .valueToTree(new Search(monitor, names).answer(parameters).toMap());
    }
}
