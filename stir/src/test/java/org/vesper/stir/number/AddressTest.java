package org.vesper.stir.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.stir.encoding.UnreadableException;

class AddressTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "anonymous",
                "sip:anonymous@anonymous.invalid",
                "sip:12025550101x@host.example",
                "sip:192.0.2.1",
                "1+2025550101",
                "tel:",
                "\"12025550101\" <sip:bob@host.example>"
            })
    void isNoNumber(String text) {
        assertThat(Address.parse(text).number()).isNull();
    }

    @Test
    void aUriKeepsOnlySchemeUserAndHost() {
        assertThat(Address.parse("Bob <SIP:B%6Fb:secret@Host.Example:5061;transport=tls?x=y>")
                        .uri())
                .isEqualTo("sip:bob@host.example");
    }

    @ParameterizedTest
    @CsvSource({
        "US, (202) 555-0101, 12025550101",
        "US, 1 202 555 0101, 12025550101",
        "US, 011 1 202 555 0101, 12025550101",
        "US, 5550101, 5550101",
        "US, 911, 911",
        "US, 9999912025550101999, 9999912025550101999",
        "GB, 020 7946 0101, 442079460101",
        "GB, 00 1 202 555 0101, 12025550101",
        "DE, 12025550101, 12025550101"
    })
    void aDiallingPlanCompletesOnlyNationalNumbers(String region, String dialled, String canonical) {
        assertThat(Address.parse(dialled, DiallingPlan.of(region)).number()).isEqualTo(canonical);
    }

    @Test
    void aRangeMayEndOnAllNinesAndNoFurther() {
        assertThat(new NumberRange("10", 90).last()).isEqualTo("99");
        assertThatThrownBy(() -> new NumberRange("10", 91)).hasMessageContaining("run past 2 digits");
        assertThatThrownBy(() -> new NumberRange("10", Long.MAX_VALUE)).isInstanceOf(UnreadableException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "US, 2025550101, 12025550101",
        "US, 12025550101, 12025550101",
        "US, 4520123456, 4520123456",
        "FR, 0199000101, 33199000101",
        "IT, 12025550101, 12025550101",
        "XX, 2025550101, 2025550101"
    })
    void aPresumedCountryLeavesWhatIsOnlyAForeignNumber(String country, String digits, String number) {
        assertThat(Address.parse(digits, DiallingPlan.presumed(country)).number())
                .isEqualTo(number);
    }
}
