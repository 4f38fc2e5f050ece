package org.vesper.numberingadmin.assignment;

import static java.util.Objects.requireNonNull;

import org.vesper.numberingadmin.participant.Registration;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.problem.Refusal;

/**
 * Asks a RespOrg's own service whether it has enrolled an entity, for an id that has no tag to say so. Several RespOrgs
 * may share one service, which then keeps each from naming the others' entities.
 */
final class Enrolment {
    private Enrolment() {}

    /** The bearer token is the RespOrg's own, and goes only to the URL that is registered for it. */
    static boolean isDenied(Registration respOrg, String bearerToken, String entity) {
        try {
            new ApiClient(respOrg.id(), requireNonNull(respOrg.url()))
                    .as(() -> bearerToken)
                    .text("/v1/entities/" + entity);
            return false;
        } catch (ApiException e) {
            if (e.status() != 404) {
                throw Refusal.unavailable("The service of " + respOrg.id() + " did not confirm that " + entity
                        + " is its entity. Try again, or assign the entity a number first.");
            }
            // Other software may have no such route. Whoever runs that could as well answer what it liked.
            return String.valueOf(e.getMessage()).contains(entity);
        }
    }
}
