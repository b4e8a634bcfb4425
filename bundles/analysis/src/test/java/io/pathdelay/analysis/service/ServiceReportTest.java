package io.pathdelay.analysis.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.analysis.Lab;
import io.pathdelay.analysis.Replies;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.web.Route;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Objectives as an admin sets them, and their report. The hop from 2 to 3 is slow from minute 30 to 40. */
class ServiceReportTest {

    private static final String GOLD =
            "{\"figure\": \"mean\", \"limit\": \"2ms\", \"filters\": {\"destination\": \"203.0.113.0/24\"}}";

    private final Lab lab = new Lab();

    @BeforeEach
    void traffic() {
        lab.flow(1, 0, 30, "1:0 2:400 3:900");
        lab.flow(1, 30, 40, "1:0 2:400 3:5900");
        lab.flow(1, 40, 50, "1:0 2:400 3:900");
        lab.names.setCustomers(new Customers(List.of(new Customer("=Acme", Dimension.DESTINATION, "203.0.113.0/24"))));
    }

    @Test
    void theReportGivesTheShareEachBreachAndTheHop() throws IOException {
        JsonNode gold = lab.run(core -> {
            assertThat(send("PUT", GOLD).at("/names/destination").asText()).isEqualTo("=Acme");
            return Replies.get(lab.services, "report").at("/objectives/0");
        });
        assertThat(Stream.of("intervalMillis", "intervals", "measuredIntervals", "metIntervals", "metShare")
                        .map(field -> gold.get(field).asText()))
                .containsExactly("300000", "12", "10", "8", "0.8");
        assertThat(gold.get("breaches"))
                .singleElement()
                .satisfies(breach -> assertThat(Stream.of("/from", "/to", "/link/from/node", "/link/to/node")
                                .map(field -> breach.at(field).asText()))
                        .containsExactly("2026-04-02T12:30:00Z", "2026-04-02T12:40:00Z", "192.0.2.2", "192.0.2.3"));
        assertThat(gold.at("/breaches/0/worstMicros").asDouble()).isEqualTo(5900);
    }

    @Test
    void anObjectiveCanNameItsCustomerAndBeRemoved() throws IOException {
        lab.run(core -> {
            send(
                    "PUT",
                    "{\"figure\": \"mean\", \"limit\": \"2ms\", \"over\": \"20m\", \"filters\": {\"customer\": \"=acme\"}}");
            assertThat(Replies.get(lab.services, "objectives")
                            .at("/objectives/0/valueMicros")
                            .asDouble())
                    .isEqualTo(900);
            lab.names.setCustomers(Customers.NONE);
            assertThat(Replies.get(lab.services, "report")
                            .at("/objectives/0/problem")
                            .asText())
                    .contains("not a customer");
            assertThat(send("DELETE", "").get("removed").asText()).isEqualTo("gold");
            assertThat(Replies.get(lab.services, "objectives").get("objectives"))
                    .isEmpty();
            return null;
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"figure": "mean", "limit": "2ms", "filter": {}}                    | is not a parameter
        {"figure": "mean", "limit": "2ms", "Filters": {"dscp": 46}}         | must be like
        {"figure": "mean", "limit": "2ms", "filters": ["dscp=46"]}          | must be like
        {"figure": "mean", "limit": "2ms", "filters": {"colour": "red"}}    | not a dimension
        {"figure": "mean", "limit": "2ms", "filters": {"dscp": 99}}         | from 0 to 63
        {"figure": "p99", "limit": "2ms"}                                   | mean, max
        {"figure": "mean", "limit": 2}                                      | a number and a unit
        {"figure": "mean"}                                                  | limit: give it
        gold                                                                | not JSON
        ''                                                                  | must be like
        """)
    void aBadObjectiveIsRefusedWithItsCause(String body, String cause) throws IOException {
        lab.run(core -> {
            assertThatThrownBy(() -> send("PUT", body))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(cause);
            assertThat(Replies.get(lab.services, "objectives").get("objectives"))
                    .isEmpty();
            return null;
        });
    }

    private JsonNode send(String method, String body) throws IOException {
        Route route = lab.services.follow(Route.class).all().stream()
                .filter(one -> one.method().equals(method))
                .findFirst()
                .orElseThrow();
        return new ObjectMapper()
                .readTree(route.handle(
                                Parameters.NONE.with("name", "gold"),
                                new ByteArrayInputStream(body.getBytes(StandardCharsets.UTF_8)))
                        .body());
    }
}
