package org.vesper.authservice.call;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.authservice.carrier.ActiveCarriers;
import org.vesper.authservice.carrier.CarrierSigner;
import org.vesper.authservice.certificate.Standing;
import org.vesper.authservice.persona.ActivePersonas;
import org.vesper.authservice.persona.PersonaSigner;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.MediaKey;
import org.vesper.stir.passport.Message;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallSigner;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.sign.DiversionTrail;
import org.vesper.stir.sign.SigningRefusedException;
import org.vesper.stir.verify.Reason;

/** Chooses the certificates and the claims for a switch's request. It reads nothing but memory. */
@Singleton
class CallSigning {
    private final ActivePersonas personas;
    private final ActiveCarriers carriers;
    private final Standing standing;
    private final DiallingPlan plan;
    private final boolean quotePpt;

    CallSigning(ActivePersonas personas, ActiveCarriers carriers, Standing standing, SigningConfig config) {
        this.standing = standing;
        this.personas = personas;
        this.carriers = carriers;
        this.plan = config.region().map(DiallingPlan::of).orElse(DiallingPlan.NONE);
        this.quotePpt = config.quotePpt();
    }

    /** The Identity headers to add to the message. */
    List<String> sign(String party, SigningRequest request) throws SigningRefusedException {
        CallToSign call = new CallToSign(
                address("orig", request.orig()),
                List.of(address("dest", request.dest())),
                Fields.read("fingerprints", () -> MediaKey.of(requireNonNullElse(request.fingerprints(), List.of()))),
                requireNonNullElse(request.claims(), Json.object()));
        String divertedFrom = request.divertedFrom();
        String iss = request.iss();
        if (request.message() == Message.RESPONSE || request.direction() == Direction.BACKWARD) {
            return asCallee(party, call, request);
        } else if (divertedFrom != null) {
            Address from = address("divertedFrom", divertedFrom);
            CallSigner signer = usable(party, from)
                    .map(PersonaSigner::signer)
                    .or(() -> carriers.find(party).map(present -> carrier(party).signer()))
                    .orElseThrow(() -> noPersona(party, "divertedFrom", from));
            return List.of(header(signer, call, new Assertion.Diverting(from)));
        } else if (iss != null) {
            return List.of(header(carrier(party).signer(), call, new Assertion.Describing(iss)));
        }
        return asCaller(party, call, request);
    }

    private List<String> asCaller(String party, CallToSign call, SigningRequest request)
            throws SigningRefusedException {
        List<String> headers = new ArrayList<>();
        Optional<PersonaSigner> persona = usable(party, call.orig());
        String attest = request.attest();
        List<String> priority = request.priority();
        if (attest != null) {
            CarrierSigner carrier = carrier(party);
            // Claims ride on shaken only where no delegate token can carry them as vetted.
            headers.add(header(
                    carrier.signer(),
                    persona.isPresent() ? call.with(Json.object()) : call,
                    new Assertion.Attesting(attest, carrier.origid(request.switchName()))));
        }
        if (persona.isPresent()) {
            headers.add(header(
                    persona.get().signer(),
                    request.claims() == null ? call.with(persona.get().claims(request.alternative())) : call,
                    new Assertion.Calling()));
        }
        if (priority != null) {
            headers.add(
                    header(carrier(party).signer(), call.with(Json.object()), new Assertion.Prioritising(priority)));
        }
        if (headers.isEmpty()) {
            throw noPersona(party, "orig", call.orig());
        }
        return headers;
    }

    private List<String> asCallee(String party, CallToSign call, SigningRequest request)
            throws SigningRefusedException {
        Address reached = call.dest().get(0);
        PersonaSigner persona = usable(party, reached).orElseThrow(() -> noPersona(party, "dest", reached));
        if (!persona.richDataInResponses() && !call.claims().isEmpty()) {
            throw Refusal.unprocessable(
                    "claims", "The entity has not opted in to showing its data to those who call it.");
        }
        CallToSign described = request.claims() == null && persona.richDataInResponses()
                ? call.with(persona.claims(request.alternative()))
                : call;
        if (request.message() != Message.RESPONSE) {
            return List.of(header(persona.signer(), described, new Assertion.RequestingBackward()));
        }
        List<String> trail =
                DiversionTrail.to(reached, call.orig(), requireNonNullElse(request.identities(), List.of()));
        return Stream.concat(
                        Stream.of(header(
                                persona.signer(),
                                described,
                                new Assertion.Answering(requireNonNullElse(request.status(), 200)))),
                        trail.stream())
                .toList();
    }

    private String header(CallSigner signer, CallToSign call, Assertion assertion) throws SigningRefusedException {
        return signer.sign(call, assertion).write(quotePpt);
    }

    private Address address(String field, String text) {
        Address address = Address.parse(text, plan);
        if (address.number() == null && address.uri() == null) {
            throw Refusal.invalid(field, field + " must be a telephone number, such as +12025550101, or a SIP URI.");
        }
        return address;
    }

    private Optional<PersonaSigner> usable(String party, Address address) {
        return personas.find(party, address)
                .filter(persona -> personas.faultOf(persona).isEmpty());
    }

    private CarrierSigner carrier(String party) {
        Optional<CarrierSigner> carrier = carriers.find(party);
        if (carrier.filter(found ->
                        standing.isRevoked(List.of(found.signer().certificate().certificate())))
                .isPresent()) {
            throw new Refusal(Problem.of(
                    422,
                    "The carrier's certificate is revoked. Set a new one.",
                    null,
                    Reason.CERTIFICATE_REVOKED.toString()));
        }
        return carrier.orElseThrow(() -> new Refusal(Problem.of(
                422,
                "This needs a carrier's certificate, and " + party
                        + " has none here. Set one with PUT /v1/carrier-certificate.",
                null,
                Reason.CERTIFICATE_UNAVAILABLE.toString())));
    }

    private Refusal noPersona(String party, String field, Address address) {
        Optional<Reason> fault = personas.find(party, address).flatMap(personas::faultOf);
        if (fault.isPresent()) {
            return new Refusal(Problem.of(
                    422,
                    "Verifiers no longer accept the certificate for " + address
                            + ". If the entity still holds the number, a new one is being obtained.",
                    field,
                    fault.get().toString()));
        }
        // The same answer whether the number is unknown or another party's.
        return new Refusal(Problem.of(
                422,
                "No entity has named this switch to sign for " + address + ". The number needs its country code.",
                field,
                Reason.NUMBER_NOT_AUTHORIZED.toString()));
    }
}
