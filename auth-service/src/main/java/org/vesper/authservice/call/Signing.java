package org.vesper.authservice.call;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.carrier.CarrierSigner;
import org.vesper.authservice.persona.ActivePersonas;
import org.vesper.authservice.persona.PersonaSigner;
import org.vesper.authservice.policy.AskingSwitch;
import org.vesper.authservice.policy.Attestation;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallSigner;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.sign.DiversionTrail;
import org.vesper.stir.sign.SigningRefusedException;
import org.vesper.stir.verify.Reason;

/** Chooses the certificate for each token that one switch asks for, and gives it as the value of an Identity header. */
public final class Signing {
    private final CallSigning signers;
    private final AskingSwitch asking;
    private final Instant now;
    private final Instant iat;

    Signing(CallSigning signers, AskingSwitch asking, Instant now, Instant iat) {
        this.now = now;
        this.signers = signers;
        this.asking = asking;
        this.iat = iat;
    }

    public Signing at(Instant time) {
        return new Signing(signers, asking, now, time);
    }

    public Instant iat() {
        return iat;
    }

    public String party() {
        return asking.party();
    }

    public DiallingPlan diallingPlan() {
        return signers.diallingPlanOf(asking.party());
    }

    public Address address(String field, String text) {
        Address address = Address.parse(text, diallingPlan());
        if (address.number() == null && address.uri() == null) {
            throw Refusal.invalid(field, field + " must be a telephone number, such as +12025550101, or a SIP URI.");
        }
        return address;
    }

    public boolean hasCarrierCertificate() {
        return signers.carriers.find(asking.party()).isPresent();
    }

    /** Whether the carrier has a certificate, and it has neither expired nor been revoked. */
    public boolean canAttest() {
        return signers.carriers
                .find(asking.party())
                .map(carrier -> carrier.signer().certificate().certificate())
                .filter(certificate -> certificate.isValidAt(now) && !signers.status.isRevoked(List.of(certificate)))
                .isPresent();
    }

    public boolean hasPersona(Address address) {
        return usable(address).isPresent();
    }

    /**
     * The carrier's {@code shaken} token, and then the caller's own if it has a persona. Nothing that is wrong with the
     * persona keeps the first from being signed.
     *
     * @param asked null leaves the level to the policy
     * @param origid null for one that the carrier can trace here
     */
    public List<String> attesting(
            CallToSign call, ClaimChoice claims, @Nullable Attestation asked, @Nullable String origid) {
        Optional<PersonaSigner> persona = usable(call.orig());
        CarrierSigner carrier = carrier();
        Assertion attestation = attestation(carrier, asking.attest(call.orig(), persona.isPresent(), asked), origid);
        Optional<String> own = persona.flatMap(signer -> attempt(signer, call, claims));
        // Claims ride on shaken only where no delegate token can carry them as vetted.
        String shaken = header(carrier.signer(), own.isPresent() ? call : call.with(claims.orNone()), attestation);
        return own.or(() -> persona.flatMap(signer -> attempt(signer, call, claims.fallback())))
                .map(token -> List.of(shaken, token))
                .orElse(List.of(shaken));
    }

    /**
     * Only the carrier's token, at this level or the policy's lower one. It is for a caller whose number the switch
     * doubts, and who must therefore not get the token of that number's holder.
     */
    public String attestingAtMost(CallToSign call, Attestation ceiling, @Nullable String origid) {
        CarrierSigner carrier = carrier();
        Attestation level = asking.attest(call.orig(), hasPersona(call.orig()), null);
        return header(carrier.signer(), call, attestation(carrier, Collections.max(List.of(level, ceiling)), origid));
    }

    private Assertion attestation(CarrierSigner carrier, Attestation level, @Nullable String origid) {
        return origid == null
                ? new Assertion.Attesting(level.name(), carrier.origids().next(asking.name()))
                : new Assertion.AttestingVerbatim(level.name(), origid);
    }

    private Optional<String> attempt(PersonaSigner persona, CallToSign call, ClaimChoice claims) {
        try {
            return Optional.of(header(persona.signer(), call.with(claims.of(persona)), new Assertion.Calling()));
        } catch (Refusal e) {
            return Optional.empty();
        }
    }

    public String calling(CallToSign call, ClaimChoice claims) {
        PersonaSigner persona = persona("orig", call.orig());
        return header(persona.signer(), call.with(claims.of(persona)), new Assertion.Calling());
    }

    public String prioritising(CallToSign call, Assertion.Prioritising priority) {
        return header(carrier().signer(), call, priority);
    }

    public String describing(CallToSign call, ClaimChoice claims, String iss) {
        return header(carrier().signer(), call.with(claims.orNone()), new Assertion.Describing(iss));
    }

    public String diverting(CallToSign call, Assertion.Diverting diversion) {
        Address from = diversion.from();
        CallSigner signer = usable(from)
                .map(PersonaSigner::signer)
                .orElseGet(() -> hasCarrierCertificate() && asking.mayForwardFrom(from)
                        ? carrier().signer()
                        : persona("divertedFrom", from).signer());
        return header(signer, call, diversion);
    }

    public String requestingBackward(CallToSign call, ClaimChoice claims) {
        return asCallee(call, claims, new Assertion.RequestingBackward());
    }

    /** The {@code rsp} token, and then the request's {@code div} tokens that lead to the party who answers. */
    public List<String> answering(CallToSign call, ClaimChoice claims, int status, List<String> received) {
        String answer = asCallee(call, claims, new Assertion.Answering(status));
        try {
            return Stream.concat(
                            Stream.of(answer), DiversionTrail.to(call.dest().get(0), call.orig(), received).stream())
                    .toList();
        } catch (SigningRefusedException e) {
            throw refusal(null, e.reason(), e.detail());
        }
    }

    private String asCallee(CallToSign call, ClaimChoice claims, Assertion assertion) {
        PersonaSigner persona = persona("dest", call.dest().get(0));
        if (!persona.richDataInResponses() && !claims.orNone().isEmpty()) {
            throw Refusal.unprocessable(
                    "claims", "The entity has not opted in to showing its data to those who call it.");
        }
        return header(
                persona.signer(), persona.richDataInResponses() ? call.with(claims.of(persona)) : call, assertion);
    }

    private String header(CallSigner signer, CallToSign call, Assertion assertion) {
        try {
            return signer.sign(call, assertion, iat).write(signers.quotePpt);
        } catch (SigningRefusedException e) {
            throw refusal(e.reason() == Reason.STALE ? "iat" : null, e.reason(), e.detail());
        }
    }

    private Optional<ActivePersonas.Found> served(Address address) {
        return signers.personas.find(asking.party(), address, asking::serves, now);
    }

    private Optional<PersonaSigner> usable(Address address) {
        return served(address).filter(found -> found.fault().isEmpty()).map(ActivePersonas.Found::signer);
    }

    private PersonaSigner persona(String field, Address address) {
        // The same answer whether the number is unknown or another party's.
        ActivePersonas.Found found = served(address)
                .orElseThrow(() -> refusal(
                        field,
                        Reason.NUMBER_NOT_AUTHORIZED,
                        "No entity that this switch serves has named it to sign for " + address
                                + ". The number needs its country code."));
        found.fault().ifPresent(fault -> {
            throw refusal(
                    field,
                    fault,
                    "Verifiers no longer accept the certificate for " + address
                            + ". If the entity still holds the number, a new one is being obtained.");
        });
        return found.signer();
    }

    private CarrierSigner carrier() {
        CarrierSigner carrier = signers.carriers
                .find(asking.party())
                .orElseThrow(() -> refusal(
                        null,
                        Reason.CERTIFICATE_UNAVAILABLE,
                        "This needs a carrier's certificate, and " + asking.party()
                                + " has none here. Set one with PUT /v1/carrier-certificate."));
        if (signers.status.isRevoked(List.of(carrier.signer().certificate().certificate()))) {
            throw refusal(null, Reason.CERTIFICATE_REVOKED, "The carrier's certificate is revoked. Set a new one.");
        }
        return carrier;
    }

    private static Refusal refusal(@Nullable String field, Reason reason, String detail) {
        return new Refusal(Problem.of(422, detail, field, reason.toString()));
    }
}
