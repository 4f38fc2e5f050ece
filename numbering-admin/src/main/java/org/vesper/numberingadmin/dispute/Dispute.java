package org.vesper.numberingadmin.dispute;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.vesper.platform.store.Ids;
import org.vesper.stir.encoding.Json;

@Entity
class Dispute extends PanacheEntityBase {
    record History(List<DisputeView.Step> steps) {}

    /** As JSON, since text from a certificate may hold what the database refuses. */
    private record Sentence(String text) {}

    @Id
    String id;

    @Enumerated(EnumType.STRING)
    DisputeKind kind;

    String cause;
    String subject;

    @Enumerated(EnumType.STRING)
    DisputeState state;

    String[] respOrgs;
    String finding;
    String evidence;
    String history;

    Dispute() {}

    Dispute(Finding found, Instant now) {
        this.id = Ids.inOrderOf(now);
        this.kind = found.kind();
        this.cause = found.cause();
        this.subject = found.evidence().subject();
        this.state = DisputeState.OPEN;
        this.respOrgs = found.respOrgs().stream().distinct().sorted().toArray(String[]::new);
        this.finding = Json.write(new Sentence(found.sentence()));
        this.evidence = Json.write(found.evidence());
        this.history = Json.write(new History(List.of()));
    }

    void take(DisputeView.Step step) {
        state = step.state();
        history = Json.write(new History(
                Stream.concat(view().history().stream(), Stream.of(step)).toList()));
    }

    DisputeView view() {
        return new DisputeView(
                id,
                kind,
                state,
                Json.read(finding, Sentence.class).text(),
                List.of(respOrgs),
                Json.read(evidence, Evidence.class),
                Json.read(history, History.class).steps());
    }
}
