package org.vesper.stir.sign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.constraint.ClaimPolicy;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.ExtensionClaims;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.Reason;

/**
 * A token's type and claims before any check.
 *
 * @param signedFor the addresses over which the signer needs authority
 */
record Draft(PassportType type, ObjectNode claims, List<Address> signedFor) {

    static Draft of(CallToSign call, Assertion assertion, Instant now) throws SigningRefusedException {
        ObjectNode claims = claims(call, now);
        List<Address> caller = List.of(call.orig());
        PassportType plain = PassportType.describing(claims);
        if (assertion instanceof Assertion.Answering answer) {
            if (answer.status() < 100 || answer.status() >= 300) {
                throw new SigningRefusedException(
                        Reason.WRONG_DIRECTION,
                        "Only a 1xx or 2xx response is signed; a " + answer.status() + " connects nobody.");
            }
            return new Draft(PassportType.RSP, claims, call.dest());
        } else if (assertion instanceof Assertion.RequestingBackward) {
            return new Draft(plain, claims, call.dest());
        } else if (assertion instanceof Assertion.Diverting diversion) {
            if (!call.claims().isEmpty() || call.dest().stream().allMatch(diversion.from()::sameAs)) {
                throw new SigningRefusedException(
                        Reason.INVALID_CLAIM,
                        "A div token changes the destination, and says nothing about the caller.");
            }
            ObjectNode div = identity(diversion.from());
            Optional.ofNullable(diversion.historyIndex()).ifPresent(index -> div.put(Member.HI, index));
            claims.set(ClaimName.DIV, div);
            return new Draft(PassportType.DIV, claims, List.of(diversion.from()));
        } else if (assertion instanceof Assertion.Attesting attestation) {
            return of(
                    call,
                    new Assertion.AttestingVerbatim(
                            attestation.attest(), attestation.origid().toString()),
                    now);
        } else if (assertion instanceof Assertion.AttestingVerbatim attestation) {
            claims.put(ClaimName.ATTEST, attestation.attest()).put(ClaimName.ORIGID, attestation.origid());
            return new Draft(PassportType.SHAKEN, claims, caller);
        } else if (assertion instanceof Assertion.Prioritising priority) {
            claims.putObject(ClaimName.RPH).set(Member.AUTH, Json.tree(priority.priorities()));
            if (priority.psapCallback()) {
                claims.put(ClaimName.SPH, ExtensionClaims.PSAP_CALLBACK);
            }
            return new Draft(PassportType.RPH, claims, caller);
        } else if (assertion instanceof Assertion.Describing description) {
            return new Draft(PassportType.RCD, claims.put(ClaimName.ISS, description.iss()), List.of());
        }
        return new Draft(plain, claims, caller);
    }

    private static ObjectNode claims(CallToSign call, Instant now) throws SigningRefusedException {
        for (Map.Entry<String, JsonNode> claim : call.claims().properties()) {
            if (!ClaimPolicy.DESCRIPTIVE.contains(claim.getKey())) {
                throw new SigningRefusedException(
                        Reason.INVALID_CLAIM,
                        "The claim " + claim.getKey() + " cannot be given; only rcd, rcdi, crn and vper can.");
            }
        }
        if (call.dest().isEmpty()) {
            throw new SigningRefusedException(Reason.MALFORMED, "The call has no destination.");
        }
        // Only new members are set from here on, so the given values need no copy.
        ObjectNode claims =
                Json.object().put(ClaimName.IAT, now.getEpochSecond()).setAll(call.claims());
        claims.set(ClaimName.ORIG, identity(call.orig()));
        ObjectNode dest = claims.putObject(ClaimName.DEST);
        for (Address callee : inOrder(call.dest())) {
            dest.withArrayProperty(kind(callee)).add(callee.toString());
        }
        if (!call.mediaKeys().isEmpty()) {
            claims.set(ClaimName.MKY, Json.tree(call.mediaKeys()));
        }
        return claims;
    }

    private static List<Address> inOrder(List<Address> callees) {
        return callees.size() == 1
                ? callees
                : callees.stream()
                        .distinct()
                        .sorted(Comparator.comparing(Address::toString))
                        .toList();
    }

    private static ObjectNode identity(Address address) throws SigningRefusedException {
        return Json.object().put(kind(address), address.toString());
    }

    private static String kind(Address address) throws SigningRefusedException {
        if (address.number() == null && address.uri() == null) {
            throw new SigningRefusedException(
                    Reason.MALFORMED, "Each end of the call must be a telephone number or a SIP URI.");
        }
        return address.kind();
    }
}
