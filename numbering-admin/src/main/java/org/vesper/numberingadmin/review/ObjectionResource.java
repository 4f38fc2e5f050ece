package org.vesper.numberingadmin.review;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.numberingadmin.assignment.AssignmentHistory;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.numberingadmin.dispute.DisputeView;
import org.vesper.numberingadmin.dispute.Disputes;
import org.vesper.numberingadmin.dispute.Evidence;
import org.vesper.numberingadmin.dispute.Finding;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.number.NumberRange;

/** A rogue CA can copy a subject from the log. Only the holder can tell such a certificate from a renewal, by its key. */
@Path("/v1/certificates/{id}/objection")
public class ObjectionResource {
    /** The RespOrg and the administrator read the note. */
    public record Objection(String note) {}

    private final ObservedCertificates observedCertificates;
    private final AssignmentHistory history;
    private final Disputes disputes;
    private final Caller caller;

    ObjectionResource(
            ObservedCertificates observedCertificates, AssignmentHistory history, Disputes disputes, Caller caller) {
        this.observedCertificates = observedCertificates;
        this.history = history;
        this.disputes = disputes;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @RolesAllowed(Role.ENTITY)
    @Operation(summary = "Dispute a certificate for the entity's numbers that it did not ask for")
    public DisputeView object(@PathParam("id") String id, Objection objection) {
        String entity = caller.party();
        String note = Fields.line("note", objection.note(), 2000);
        ObservedCertificate observed = observedCertificates.find(id).orElseThrow(() -> notHeld(id));
        NumberRange held =
                history
                        .assignedAt(
                                observed.certificate().numbers(),
                                observed.certificate().loggedAt())
                        .stream()
                        .filter(period -> period.entity().equals(entity))
                        .flatMap(period -> observed.certificate().numbers().stream()
                                .filter(NumberRange::isE164)
                                .flatMap(numbers -> numbers.intersection(period.numbers()).stream()))
                        .findFirst()
                        .orElseThrow(() -> notHeld(id));
        return disputes.raiseObjection(
                entity,
                new Finding(
                        DisputeKind.DISOWNED,
                        id + " " + entity,
                        "The holder of " + held + " says that it did not ask for the certificate.",
                        Evidence.ofCertificates(List.of(held), observed),
                        history.respOrgsOf(List.of(held))),
                note);
    }

    private static Refusal notHeld(String id) {
        return Refusal.notFound("logged certificate " + id + " for this entity's numbers");
    }
}
