package io.pathdelay.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, 192.0.2.1",
        "2001:0DB8:0:0:0:0:0:1, 2001:db8::1",
        "2001:db8:0:1:1:1:1:1, 2001:db8:0:1:1:1:1:1",
        "2001:0:0:1:0:0:0:1, 2001:0:0:1::1",
        "2001:db8:0:0:1:0:0:1, 2001:db8::1:0:0:1",
        "::, ::",
        "ff02::, ff02::",
        "::ffff:192.0.2.1, 192.0.2.1"
    })
    void addressesAreWrittenAsInRfc5952(String typed, String written) {
        assertThat(IpAddress.parse(typed)).hasToString(written);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "cafe", "192.0.2", "192.0.2.256", "010.0.0.1", "1:2:3", ":::", ""})
    void nothingElseIsAnAddress(String text) {
        assertThat(IpAddress.tryParse(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.77/25, 192.0.2.127, true",
        "192.0.2.0/25, 192.0.2.128, false",
        "0.0.0.0/0, 203.0.113.1, true",
        "0.0.0.0/0, ::1, false",
        "::/0, 203.0.113.1, false",
        "::/0, ffff::1, true",
        "2001:db8::/64, 2001:db8::ffff:0:0:1, true",
        "2001:db8::/65, 2001:db8::8000:0:0:0, false",
        "::1, ::1, true"
    })
    void aPrefixHoldsItsOwnFamilyOnly(String prefix, String address, boolean holds) {
        assertThat(IpPrefix.parse(prefix).contains(IpAddress.parse(address))).isEqualTo(holds);
    }

    @Test
    void aPrefixTooLongIsRefused() {
        assertThatThrownBy(() -> IpPrefix.parse("192.0.2.0/33")).hasMessageContaining("from 0 to 32");
    }
}
