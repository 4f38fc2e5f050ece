package org.vesper.verifyservice.atis;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.atis.AtisRequest;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.Retargeted;
import org.vesper.stir.verify.VerificationRequest;

/**
 * A {@code verificationRequest}. The name of the member that has its tokens tells the dialect.
 *
 * @param target where the call is going now
 * @param to whom the caller dialled, if the request gives that beside the target
 */
record AtisVerification(
        Dialect dialect,
        String from,
        String target,
        @Nullable String to,
        List<SentToken> tokens,
        ProtectedHeaders protectedHeaders,
        @Nullable String displayName,
        @Nullable String requestId) {

    enum Dialect {
        ATIS,
        MS,
        /** A request with no token, such as the heartbeat of Oracle's SBC. */
        EITHER
    }

    static AtisVerification read(AtisRequest request) {
        // Only its form is checked. It comes from the Date header, which nobody has signed.
        request.time("time");
        boolean hasDest = request.member(ClaimName.DEST).isPresent();
        boolean hasOnlyOrig = request.member("from").isEmpty()
                && request.member(ClaimName.ORIG).isPresent();
        return new AtisVerification(
                dialectOf(request),
                request.address(hasOnlyOrig ? ClaimName.ORIG : "from"),
                request.addresses(hasDest ? ClaimName.DEST : "to").get(0),
                hasDest && request.member("to").isPresent()
                        ? request.addresses("to").get(0)
                        : null,
                tokensOf(request),
                ProtectedHeaders.of(request.texts("protectedHeaders")),
                request.text("displayName").orElse(null),
                request.requestId());
    }

    /** Beside a {@code div} token only the target counts, because the chain must end there. */
    VerificationRequest toRequest(Retargeted retargeted) {
        VerificationRequest.Builder request = VerificationRequest.of(
                from, target, tokens.stream().map(SentToken::identity).toList());
        if (to != null && tokens.stream().noneMatch(token -> token.is(PassportType.DIV))) {
            request.to(to).retargeted(retargeted);
        }
        return request.build();
    }

    private static Dialect dialectOf(AtisRequest request) {
        if (request.member("identity").isPresent()) {
            return Dialect.ATIS;
        }
        return Stream.of("identityHeader", "identityHeaders")
                        .anyMatch(name -> request.member(name).isPresent())
                ? Dialect.MS
                : Dialect.EITHER;
    }

    private static List<SentToken> tokensOf(AtisRequest request) {
        List<String> attesting = request.texts("identityHeader");
        return Stream.of("identity", "identityHeader", "identityHeaders")
                .flatMap(name -> request.texts(name).stream())
                .distinct()
                .map(identity -> new SentToken(identity, attesting.contains(identity)))
                .toList();
    }
}
