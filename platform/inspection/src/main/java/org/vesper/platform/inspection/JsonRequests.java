package org.vesper.platform.inspection;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.JsonFault;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.verify.VerificationRequest;

/** Requests of {@code /v1/verify}, and those of ATIS or Ms. */
final class JsonRequests {
    private static final ObjectMapper STREAM =
            Json.strict(new ObjectMapper()).disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final Pattern ATIS_START = Pattern.compile("\\{\\s*+\"" + AtisForm.WRAPPER + "\"");

    private JsonRequests() {}

    /** Any sequence of objects, on one line each or spread over many, bare or in an array. */
    static List<FoundCall> read(String text, DiallingPlan plan) {
        List<FoundCall> found = new ArrayList<>();
        int line = 1;
        try (JsonParser parser = STREAM.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    found.add(FoundCall.ofJson(line, request(STREAM.readTree(parser)), plan));
                }
            }
        } catch (JsonProcessingException e) {
            throw new UnreadableException(JsonFault.of(e).toString(), e);
        } catch (IOException | UnreadableException e) {
            throw new UnreadableException("line " + line + ": " + e.getMessage(), e);
        }
        if (found.isEmpty()) {
            throw new UnreadableException("it holds no request");
        }
        return found;
    }

    /** The ATIS requests among other text, such as the headers of HTTP, a curl command or a log. */
    static Requests within(String text, DiallingPlan plan) {
        List<FoundCall> found = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        List<Integer> starts =
                ATIS_START.matcher(text).results().map(MatchResult::start).toList();
        int line = 1;
        for (int i = 0; i < starts.size(); i++) {
            line += (int) text.substring(i == 0 ? 0 : starts.get(i - 1), starts.get(i))
                    .chars()
                    .filter(c -> c == '\n')
                    .count();
            try {
                String json = text.substring(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : text.length());
                found.add(FoundCall.ofJson(line, request(STREAM.readTree(json)), plan));
            } catch (JsonProcessingException e) {
                faults.add("line " + line + ": the " + AtisForm.WRAPPER + " is cut short, or is not JSON");
            } catch (UnreadableException e) {
                faults.add("line " + line + ": " + e.getMessage());
            }
        }
        return new Requests(found, faults, List.of());
    }

    private static VerificationRequest request(JsonNode json) {
        if (!json.has("identities") && json.has(AtisForm.WRAPPER)) {
            return AtisForm.read(json.path(AtisForm.WRAPPER));
        } else if (!json.has("identities") && json.has("signingRequest")) {
            throw new UnreadableException(
                    "it is a signingRequest, which has no token yet. Give the " + AtisForm.WRAPPER);
        }
        return Json.read(json, VerificationRequest.class);
    }
}
