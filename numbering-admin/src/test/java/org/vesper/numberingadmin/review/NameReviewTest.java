package org.vesper.numberingadmin.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.TextNode;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.numberingadmin.LoggingCa;
import org.vesper.numberingadmin.MonitoredNumber;
import org.vesper.numberingadmin.StubKeycloak;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.numberingadmin.certificate.CertificateView;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.numberingadmin.dispute.DisputeState;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.constraint.PermittedValue;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.events.StubBroker;

@QuarkusTest
class NameReviewTest extends MonitoredNumber {
    @Inject
    StubBroker broker;

    private final String name = "Pacific Coop " + Bytes.random(4).hex();

    @Test
    void aLookAlikeNameIsDisputedOnceAndAgainstTheLaterEntity() {
        NumberRange second = respOrg.number(1);
        String imitator = admin.assign(respOrg, second);
        String lookAlike = name.replace("Coop", "C\u043e\u043eP");
        String original = ca.log(ca.named(holder, number, clear(name)));
        world.clock().add(Duration.ofSeconds(1));
        String imitation = ca.log(ca.named(imitator, second, clear(lookAlike)));
        String hashedCopy = logForNewEntity(2, PermittedValue.Hashed.of(Hash.SHA_256, new TextNode(name)));
        world.clock().add(Duration.ofSeconds(1));
        List<String> innocent = List.of(
                original,
                ca.log(ca.named(holder, number, clear(name))),
                ca.log(ca.named(imitator, second, clear(lookAlike))),
                logForNewEntity(3, clear("Atlantic " + name)));

        ca.awaitJudged();

        assertThat(admin.onlyDisputeAbout(imitation, DisputeKind.CONFUSABLE_NAME)
                        .evidence()
                        .certificates())
                .map(CertificateView::id)
                .containsExactly(imitation, original);
        admin.onlyDisputeAbout(hashedCopy, DisputeKind.CONFUSABLE_NAME);
        assertThat(innocent)
                .allSatisfy(certificate ->
                        assertThat(admin.disputesAbout(certificate)).isEmpty());
    }

    @Test
    void aNameIsFreeOnceItsLastCertificateHasExpiredAndItsFormerUserIsThenTheLaterOne() {
        ca.log(ca.named(holder, number, clear(name)));
        ca.awaitJudged();
        ca.pass(Duration.ofDays(1).minus(LoggingCa.GRACE));

        String successor = logForNewEntity(1, clear(name));
        ca.awaitJudged();
        assertThat(admin.disputesAbout(successor)).isEmpty();

        String comeback = ca.log(ca.named(holder, number, clear(name)));
        ca.awaitJudged();
        admin.onlyDisputeAbout(comeback, DisputeKind.CONFUSABLE_NAME);
    }

    @Test
    void aNameFollowsItsNumberThroughAPortAndItsFormerUserIsThenTheLaterOne() {
        logAndJudge(ca.named(holder, number, clear(name)));
        TestRespOrg winner = admin.newRespOrg();
        admin.port(number, winner.id()).statusCode(201);

        String ported = logAndJudge(ca.named(admin.assign(winner, number), number, clear(name)));
        admin.assign(respOrg, holder, respOrg.number(1), world.now());
        String comeback = logAndJudge(ca.named(holder, respOrg.number(1), clear(name)));

        assertThat(admin.disputesAbout(ported)).isEmpty();
        admin.onlyDisputeAbout(comeback, DisputeKind.CONFUSABLE_NAME);
    }

    @ParameterizedTest
    @ValueSource(strings = {"release", "crl", "notice", "order", "erasure"})
    void aCertificateThatHasEndedKeepsNobodyFromItsName(String ending) {
        CertificateDraft draft = ca.named(holder, number, clear(name));
        String id = logAndJudge(draft);
        switch (ending) {
            case "release" -> admin.release(respOrg, holder, number, world.now());
            case "crl" -> ca.publishCrl(draft);
            case "notice" -> ca.giveNotice(draft);
            case "order" ->
                admin.request()
                        .body(json("{'reason':'Misissued.'}"))
                        .post("/v1/certificates/{id}/revocation", id)
                        .then()
                        .statusCode(200);
            default -> {
                new StubKeycloak(world.peers());
                broker.deliver(
                        respOrg.id(),
                        respOrg.key(),
                        "entity.erased",
                        new DomainEvent.EntityErased(holder, world.now()));
            }
        }

        String successor = logForNewEntity(1, clear(name));
        ca.awaitJudged();

        assertThat(admin.disputesAbout(successor)).isEmpty();
    }

    @Test
    void anyOfAnEntitysCertificatesKeepsItsNameAndNoneIsDisputedForAnother() {
        NumberRange second = respOrg.number(1);
        admin.assign(respOrg, holder, second, world.now());
        String kept = logAndJudge(ca.named(holder, number, clear(name)));
        List<String> own = List.of(
                kept, logAndJudge(ca.named(holder, second, clear(name))), logAndJudge(ca.draft(holder, number)));
        admin.release(respOrg, holder, second, world.now());

        String imitation = logForNewEntity(2, clear(name));
        ca.awaitJudged();

        assertThat(admin.onlyDisputeAbout(imitation, DisputeKind.CONFUSABLE_NAME)
                        .evidence()
                        .certificates())
                .map(CertificateView::id)
                .containsExactly(imitation, kept);
        assertThat(own)
                .allSatisfy(certificate ->
                        assertThat(admin.disputesAbout(certificate)).isEmpty());
    }

    @Test
    void anEntityThatIsReplacingItsCertificateStaysTheFirstUser() {
        admin.assign(respOrg, holder, respOrg.numbers(0, 2), world.now());
        logAndJudge(ca.named(holder, respOrg.numbers(0, 2), clear(name)));
        admin.release(respOrg, holder, respOrg.number(1), world.now());
        String imitation = logForNewEntity(2, clear(name));
        ca.awaitJudged();

        String replacement = logAndJudge(ca.named(holder, number, clear(name)));

        admin.onlyDisputeAbout(imitation, DisputeKind.CONFUSABLE_NAME);
        assertThat(admin.disputesAbout(replacement)).isEmpty();
    }

    @Test
    void anOpenDisputeOutlivesTheImitatorsCertificateAndIsClearedWhenTheFirstUserHasLeft() {
        logAndJudge(ca.named(holder, number, clear(name)));
        CertificateDraft draft = ca.named(admin.assign(respOrg, respOrg.number(1)), respOrg.number(1), clear(name));
        String later = logAndJudge(draft);
        ca.publishCrl(draft);
        Stream.of(0, 0, 60).forEach(seconds -> ca.pass(Duration.ofSeconds(seconds)));

        admin.port(number, admin.newRespOrg().id()).statusCode(201);
        ca.pass(Duration.ZERO);
        ca.pass(Duration.ofSeconds(29));
        assertThat(admin.onlyDisputeAbout(later, DisputeKind.CONFUSABLE_NAME).state())
                .isEqualTo(DisputeState.OPEN);

        ca.pass(Duration.ofSeconds(1));
        assertThat(admin.onlyDisputeAbout(later, DisputeKind.CONFUSABLE_NAME).state())
                .isEqualTo(DisputeState.CLEARED);
    }

    private String logAndJudge(CertificateDraft draft) {
        String id = ca.log(draft);
        ca.awaitJudged();
        return id;
    }

    private String logForNewEntity(int offset, PermittedValue pinned) {
        return ca.log(ca.named(admin.assign(respOrg, respOrg.number(offset)), respOrg.number(offset), pinned));
    }

    private static PermittedValue clear(String name) {
        return PermittedValue.Clear.of(new TextNode(name));
    }
}
