package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.claimagent.check.Dossier;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

class ClaimTextsTest {
    private static final TrustList.ClaimAgent AGENT = new TrustList.ClaimAgent(
            "names", URI.create("https://names.example/"), List.of(), List.of("rcd", "crn", "vper"));
    private static final String CARD = "['vcard',[['version',{},'text','4.0'],%s]]";

    /** Each place in an application where a phone could find a name. */
    private static final List<String> NAMES = List.of(
            "'claims':{'rcd':{'nam':'%s'}}",
            "'claims':{'crn':'%s'}",
            "'claims':{'vper':{'name':'%s','domain':'harbor.example','glue':[]}}",
            "'claims':{'crn':'x'},'alternatives':{'loans':{'claims':{'crn':'%s'}}}",
            "'claims':{'rcd':{'nam':'x','jcd':" + CARD.replace("%s", "['fn',{},'text','%s']") + "}}",
            "'claims':{'rcd':{'nam':'x'}},'card':" + CARD.replace("%s", "['fn',{},'text','%s']"));

    private static final List<String> OTHER_TEXTS = List.of(
            "'claims':{'rcd':{'nam':'x','extra':[{'deep':'%s'}]}}",
            "'claims':{'rcd':{'nam':'x','%s':1}}",
            "'claims':{'vper':{'name':'x','domain':'%s','glue':[]}}",
            "'claims':{'rcd':{'nam':'x'}},'card':" + CARD.replace("%s", "['org',{},'text',['x','%s']]"));

    private static Dossier read(String place, String text) {
        String members = place.replace('\'', '"').replace("\"%s\"", Json.write(new TextNode(text)));
        return Json.read("{\"claimAgent\":\"names\",\"proof\":\"\"," + members + "}", Submission.class)
                .toDossier(AGENT, "e-1", "numbers", TnAuthList.ofNumbers(List.of(NumberRange.single("12025550101"))));
    }

    private static void assertRefused(String place, String text, String cause) {
        assertThatThrownBy(() -> read(place, text), "%s", place)
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    private static Stream<String> everyPlace() {
        return Stream.concat(NAMES.stream(), OTHER_TEXTS.stream());
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                0x9, 0xA, 0x85, 0xAD, 0x34F, 0x61C, 0x200B, 0x200C, 0x200D, 0x200E, 0x200F, 0x2028, 0x2029, 0x202A,
                0x202D, 0x202E, 0x2060, 0x2067, 0x2800, 0x3164, 0xE000, 0xFE0F, 0xFEFF, 0xFFFC, 0xE0041
            })
    void aControlOrAnInvisibleCharacterIsRefusedInEveryTextAndIsNamed(int character) {
        everyPlace()
                .forEach(place -> assertRefused(
                        place, "Harbor" + Character.toString(character) + "Bank", String.format("U+%04X", character)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "\u00a0\u3000", "\u0301"})
    void aBlankNameIsRefused(String name) {
        NAMES.forEach(place -> assertRefused(place, name, "is blank"));
    }

    @Test
    void eachTextIsBounded() {
        for (String place : NAMES) {
            read(place, "x".repeat(200));
            assertRefused(place, "x".repeat(201), "up to 200");
        }
        OTHER_TEXTS.forEach(place -> assertRefused(place, "x".repeat(4000), "may have up to"));
        assertRefused(NAMES.get(0), "x" + "\u0301".repeat(9), "combining marks");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "بنك المِيناء",
                "בַּנְק הנמל 24",
                "کتاب\u200cفروشی بندر",
                "港湾銀行",
                "葛\udb40\udd00飾商店",
                "항구 은행",
                "ශ්\u200dරී ලංකා",
                "ธนาคารท่าเรือ",
                "Ngân hàng Cảng",
                "Harbor ❤\ufe0f"
            })
    void realNamesPassUnchanged(String name) {
        everyPlace().forEach(place -> read(place, name));

        assertThat(read(NAMES.get(0), name).claims().claims().at("/rcd/nam").asText())
                .isEqualTo(name);
    }

    @Test
    void aPostalAddressMayHaveSeveralLines() {
        String place =
                "'claims':{'rcd':{'nam':'x'}},'card':" + CARD.replace("%s", "['adr',{'label':'%s'},'text',['','']]");

        assertThat(read(place, "1 Quay Street\nHarbor City").content()).hasSize(1);
    }

    @Test
    void whatIsCommittedAndWhatIsSpreadOverAlternativesCountsTowardsTheSize() {
        String texts = String.join(",", Collections.nCopies(12, "'%s'"));
        assertRefused(
                "'claims':{'rcd':{'nam':'x','extra':[" + texts + "]}},'privacy':{'rcd':'commit'}",
                "x".repeat(1000),
                "too large");

        String alternatives = IntStream.range(0, 16)
                .mapToObj(n -> "'a" + n + "':{'claims':{'rcd':{'nam':'n" + n + "','extra':'%s'}}}")
                .collect(Collectors.joining(","));
        assertRefused("'claims':{'crn':'x'},'alternatives':{" + alternatives + "}", "x".repeat(1000), "too large");
    }
}
