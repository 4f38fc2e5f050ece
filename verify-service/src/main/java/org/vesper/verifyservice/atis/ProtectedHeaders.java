package org.vesper.verifyservice.atis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.passport.ExtensionClaims;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Reason;

/** What a request's SIP headers ask for, and an {@code rph} token must therefore grant. */
record ProtectedHeaders(List<String> priorities, boolean callback) {

    /** Each is a whole header line. A switch that has only one may put it in square brackets. */
    static ProtectedHeaders of(List<String> lines) {
        return new ProtectedHeaders(
                valuesOf("Resource-Priority", lines).toList(),
                valuesOf("Priority", lines).anyMatch(ExtensionClaims.PSAP_CALLBACK::equals));
    }

    /** The same verdict, unless it is that of a valid {@code rph} token which grants less. */
    PassportVerdict check(SentToken token, PassportVerdict verdict) {
        if (verdict.priority() == null) {
            return verdict;
        }
        List<String> granted = verdict.priority();
        return priorities.stream()
                .filter(asked -> granted.stream().noneMatch(asked::equalsIgnoreCase))
                .findFirst()
                .map(asked -> "Resource-Priority has " + asked + ", which the token does not grant.")
                .or(() -> Optional.of("The call has the Priority of a callback, and the token has no sph.")
                        .filter(unused -> callback && !token.claims().has(ClaimName.SPH)))
                .map(detail -> new PassportVerdict(
                        PassportVerdict.Status.INVALID,
                        verdict.ppt(),
                        null,
                        Reason.INVALID_CLAIM,
                        detail,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null))
                .orElse(verdict);
    }

    private static Stream<String> valuesOf(String name, List<String> lines) {
        return lines.stream()
                .map(line -> line.replaceAll("[\\[\\]\"]", "").split(":", 2))
                .filter(parts -> parts.length == 2 && parts[0].strip().equalsIgnoreCase(name))
                .flatMap(parts -> Arrays.stream(parts[1].split(",", -1)))
                .map(value -> value.strip().toLowerCase(Locale.ROOT))
                .filter(value -> !value.isEmpty());
    }
}
