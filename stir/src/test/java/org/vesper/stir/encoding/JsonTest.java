package org.vesper.stir.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.passport.Message;

class JsonTest {
    record Order(
            String name,
            int size,
            List<NumberRange> numbers,
            @Nullable Message message) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"size":1,"numbers":[]}                            | name: a value is required
            {"name":null,"size":1,"numbers":[]}                | name: a value is required
            {"name":"a","numbers":[]}                          | size: a value is required
            {"name":1,"size":1,"numbers":[]}                   | name: expected a string
            {"name":"a","size":"1","numbers":[]}               | size: expected a whole number
            {"name":"a","size":1,"numbers":[null]}             | numbers[0]: a value is required
            {"name":"a","size":1,"numbers":[{}]}               | numbers[0].start: a value is required
            {"name":"a","size":1,"numbers":[{"start":"x"}]}    | numbers[0]: 'x' is not a telephone number
            {"name":"a","size":1,"numbers":[],"message":"x"}   | message: expected one of ["request","response"]
            {"name":"a","name":"b"}                            | duplicate key
            {"name":"a","size":1,"numbers":[]} {}              | more follows
            {"name"                                            | not valid JSON at line 1
            null                                               | the JSON is null
            """)
    void namesTheFieldAndTheFault(String json, String message) {
        assertThatThrownBy(() -> Json.read(json, Order.class))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"a":{"b":1,"b":2}} | duplicate key
            {} {}               | more follows
            null                | the JSON is null
            []                  | expected a JSON object
            """)
    void anObjectIsReadByTheSameRules(String json, String message) {
        assertThatThrownBy(() -> Json.read(json, ObjectNode.class))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ff", "c0af", "eda080", "e282", "efbfbdff"})
    void whatIsNotUtf8IsRefused(String hex) {
        Bytes string = Bytes.of(HexFormat.of().parseHex("22" + hex + "22"));
        assertThatThrownBy(() -> Json.read(string, String.class)).hasMessage("the JSON is not UTF-8");
    }

    @Test
    void aReplacementCharacterThatWasSentIsKept() {
        assertThat(Json.read(Bytes.utf8("\"é\ufffd\""), String.class)).isEqualTo("é\ufffd");
    }

    @Test
    void depthIsLimited() {
        assertThat(Json.read("[".repeat(32) + "]".repeat(32), JsonNode.class).isArray())
                .isTrue();
        assertThatThrownBy(() -> Json.read("[".repeat(33) + "]".repeat(33), JsonNode.class))
                .hasMessageContaining("more than 32 deep");
    }

    @Test
    void keysAreOrderedByCodePointAndOnlyNecessaryEscapesAreWritten() {
        JsonNode value = Json.read(
                "{\"\\ud83d\\ude00\": 1.50, \"\\uff5e\": [true, null], \"a\": \"\\u001f\\n\\/\\u00e9\"}",
                JsonNode.class);
        assertThat(DeterministicJson.text(value)).isEqualTo("{\"a\":\"\\u001f\\n/é\",\"～\":[true,null],\"😀\":1.50}");
    }

    @Test
    void aLoneSurrogateDoesNotShareADigestWithAQuestionMark() {
        assertThat(DeterministicJson.bytes(Json.read("\"\\ud800\"", JsonNode.class)))
                .isNotEqualTo(DeterministicJson.bytes(new TextNode("?")));
    }
}
