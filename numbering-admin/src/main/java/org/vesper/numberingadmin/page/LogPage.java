package org.vesper.numberingadmin.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.monitor.LogHealthResource;
import org.vesper.numberingadmin.participant.Kind;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.numberingadmin.participant.Registration;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;

@Path(LogPage.PATH)
@RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR})
public class LogPage {
    static final String PATH = PagePaths.STAFF + "/logs";

    public record Row(LogHealthResource.LogHealth health, String state) {}

    public record Logs(List<Row> rows, @Nullable String next) implements TemplateInstance {}

    private final LogHealthResource logs;
    private final Clock clock;

    LogPage(LogHealthResource logs, Clock clock) {
        this.logs = logs;
        this.clock = clock;
    }

    @GET
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance list(@BeanParam Paging paging) {
        Page<LogHealthResource.LogHealth> page = logs.list(paging);
        return new Logs(
                page.items().stream()
                        .map(health -> new Row(health, stateOf(health)))
                        .toList(),
                page.next());
    }

    private String stateOf(LogHealthResource.LogHealth health) {
        Optional<Registration> listed = Participant.active(health.log(), Kind.LOG);
        if (listed.isEmpty()) {
            return "unlisted";
        } else if (health.fault() != null) {
            return "faulty";
        } else if (health.freshAt().plus(listed.get().maxSilence()).isBefore(clock.instant())) {
            return "stalled";
        }
        return health.head() == null || health.verifiedEntries() < health.head().size() ? "reading" : "healthy";
    }
}
