package org.vesper.platform.inspection;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipMessage;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.JsonFault;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.BaseClaims;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.VerificationRequest;

/** Reads what a person or a script hands over to be verified: JSON requests, a SIP message, or bare Identity headers. */
public final class Requests {
    /**
     * One request, with the line on which it starts.
     *
     * @param assumed whether its numbers were taken from its own token, which then cannot contradict them
     */
    public record Found(int line, VerificationRequest request, boolean assumed, Optional<SipCall> sip) {}

    private static final ObjectMapper STREAM =
            Json.strict(new ObjectMapper()).disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    // A token's first part is the base64url of an opening brace and a quote, a space or a line break.
    private static final Pattern HEADER_START = Pattern.compile("(?m)^\\h*+(?=(?i:identity|y)\\h*+:|e[yw][\\w-]++\\.)");

    private Requests() {}

    public static List<Found> read(String text, @Nullable String orig, @Nullable String dest, SipCall.Dialect dialect) {
        String content = text.strip();
        boolean json = content.startsWith("{") || (content.startsWith("[") && !SipMessage.isPastedIn(text));
        if (content.isEmpty()) {
            throw new UnreadableException("it is empty");
        }
        if (!json && !SipMessage.isPastedIn(text)) {
            return List.of(bareHeaders(content, orig, dest));
        }
        if (orig != null || dest != null) {
            throw new UnreadableException(
                    "it names its own numbers; orig and dest are given only with a bare Identity header");
        }
        if (json) {
            return json(text);
        }
        SipCall call = SipCall.of(SipMessage.fromPaste(text), dialect, Direction.FORWARD);
        return List.of(new Found(1, call.toRequest().build(), false, Optional.of(call)));
    }

    /** Any sequence of objects, on one line each or spread over many, bare or in an array. */
    private static List<Found> json(String text) {
        List<Found> found = new ArrayList<>();
        int line = 1;
        try (JsonParser parser = STREAM.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    found.add(new Found(
                            line,
                            Json.read(STREAM.<JsonNode>readTree(parser), VerificationRequest.class),
                            false,
                            Optional.empty()));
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

    private static Found bareHeaders(String text, @Nullable String orig, @Nullable String dest) {
        List<String> identities = Arrays.stream(HEADER_START.split(text))
                .map(String::strip)
                .filter(header -> !header.isEmpty())
                .toList();
        List<Passport> passports = new ArrayList<>();
        List<BaseClaims> claims = new ArrayList<>();
        String fault = "";
        for (String identity : identities) {
            try {
                Passport passport = Passport.parse(identity);
                claims.add(BaseClaims.read(passport.claims(), Address::parse));
                passports.add(passport);
            } catch (UnreadableException e) {
                fault = String.valueOf(e.getMessage());
            }
        }
        if (claims.isEmpty() && (orig == null || dest == null)) {
            throw new UnreadableException(
                    "it is no JSON request, SIP message or Identity header. Read as a header, " + fault);
        }
        VerificationRequest.Builder request = VerificationRequest.of(
                orig != null ? orig : SipCall.text(claims.get(0).orig()),
                dest != null ? dest : SipCall.text(claims.get(0).dest().get(0)),
                identities);
        if (passports.stream().anyMatch(passport -> PassportType.RSP.isNamedBy(passport.ppt()))) {
            request.response(200);
        }
        return new Found(1, request.build(), orig == null || dest == null, Optional.empty());
    }
}
