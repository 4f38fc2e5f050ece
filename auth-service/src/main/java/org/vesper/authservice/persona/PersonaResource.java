package org.vesper.authservice.persona;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.Grant;
import org.vesper.authservice.certificate.Mandate;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.verify.Reason;

@Path("/v1/personas")
@RolesAllowed(Role.ENTITY)
public class PersonaResource {
    /**
     * An entity's request to have calls signed for it.
     *
     * @param claimAgent a grant for an approved application; without one, calls prove only the number
     * @param switches the parties that may sign for these numbers
     * @param richDataInResponses also show the vetted claims to those who call; off unless set
     */
    public record NewPersona(
            List<NumberRange> numbers,
            Grant respOrg,
            @Nullable Grant claimAgent,
            List<String> switches,
            @Nullable Boolean richDataInResponses) {
        private static final int MAX_SWITCHES = 100;

        PersonaTerms termsOf(String entity) {
            Fields.read("numbers", () -> TnAuthList.ofNumbers(numbers));
            if (switches.isEmpty() || switches.size() > MAX_SWITCHES) {
                throw Refusal.invalid(
                        "switches",
                        "switches must name 1 to " + MAX_SWITCHES + " parties that may sign for these numbers.");
            }
            return new PersonaTerms(
                    new Mandate(entity, numbers, respOrg, claimAgent),
                    switches.stream()
                            .map(party -> Fields.line("switches", party, 200))
                            .toList(),
                    Boolean.TRUE.equals(richDataInResponses));
        }
    }

    /**
     * A persona as its present certificate has it.
     *
     * @param numbers those that the entity asked for and still holds
     * @param chain in PEM
     * @param otherCertificates the URLs of its other certificates, if one is not enough
     * @param fault why nothing is signed with the certificate, such as that it is revoked
     * @param renewalError why the last renewal failed, or fell short
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record PersonaView(
            String id,
            List<NumberRange> numbers,
            List<String> switches,
            boolean richDataInResponses,
            String chain,
            URI x5u,
            Instant notAfter,
            @Nullable List<URI> otherCertificates,
            @Nullable Reason fault,
            @Nullable String renewalError) {}

    private final PersonaTable table;
    private final Personas personas;
    private final ActivePersonas active;
    private final Idempotency idempotency;
    private final MasterKey masterKey;
    private final Caller caller;

    PersonaResource(
            PersonaTable table,
            Personas personas,
            ActivePersonas active,
            Idempotency idempotency,
            MasterKey masterKey,
            Caller caller) {
        this.table = table;
        this.personas = personas;
        this.active = active;
        this.idempotency = idempotency;
        this.masterKey = masterKey;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(
            summary =
                    "Have calls from some of the entity's numbers signed. The answer comes with the first certificate.")
    public PersonaView create(NewPersona request) {
        PersonaTerms terms = request.termsOf(caller.party());
        return idempotency.earlier(request, PersonaView.class).orElseGet(() -> {
            String id = Ids.random();
            PersonaState state = personas.certify(id, terms);
            PersonaView created = idempotency.once(request, PersonaView.class, () -> view(personas.create(id, state)));
            active.catchUp();
            return created;
        });
    }

    @GET
    @Operation(summary = "List the entity's personas")
    public Page<PersonaView> list(@BeanParam Paging paging) {
        return paging.fetch(limit -> table.ofEntity(caller.party(), paging.cursor(), limit), Persona::id, this::view);
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Show a persona, with its present certificate")
    public PersonaView show(@PathParam("id") String id) {
        return view(own(id));
    }

    @PUT
    @Path("/{id}")
    @Operation(summary = "Change a persona's numbers, claims, grants or switches. If it is refused, nothing changes.")
    public PersonaView amend(@PathParam("id") String id, NewPersona request) {
        personas.amend(id, request.termsOf(caller.party()));
        return view(own(id));
    }

    @POST
    @Path("/{id}/renewal")
    @Operation(summary = "Get a new key and certificate now. The service also does this by itself, in good time.")
    public PersonaView renew(@PathParam("id") String id) {
        personas.renewOnRequest(caller.party(), id);
        return view(own(id));
    }

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Stop signing for a persona, and forget its keys and salts")
    public void remove(@PathParam("id") String id) {
        personas.remove(caller.party(), id);
        active.catchUp();
    }

    private Persona own(String id) {
        return table.own(caller.party(), id);
    }

    private PersonaView view(Persona persona) {
        PersonaState state = persona.state(masterKey).orElseThrow();
        Certified certified = state.certified();
        List<URI> others = state.certificates().stream()
                .skip(1)
                .map(each -> each.certified().x5u())
                .toList();
        return new PersonaView(
                persona.id(),
                state.numbers(),
                state.switches(),
                state.richDataInResponses(),
                Certificate.pem(certified.chain()),
                certified.x5u(),
                certified.leaf().notAfter(),
                others.isEmpty() ? null : others,
                active.faultOf(persona.id()).orElse(null),
                persona.schedule().lastError());
    }
}
