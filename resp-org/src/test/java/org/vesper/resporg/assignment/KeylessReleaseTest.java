package org.vesper.resporg.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.platform.event.DomainEvent.NumbersReleased;
import org.vesper.stir.trust.TrustList;

@QuarkusTest
class KeylessReleaseTest extends AssignmentFixture {
    @Test
    void aRespOrgWithNoListedKeyCanReleaseAndThatIsAnnouncedOnceItHasOne() {
        respOrg.assign(bank, respOrg.numbers(0, 9));
        world.administrator()
                .list(new TrustList.RespOrg(
                        respOrg.id(), URI.create("https://resp-org.example"), List.of(), List.of(respOrg.block())));

        respOrg.release(respOrg.numbers(4, 4), null).statusCode(201);

        respOrg.listWith(List.of(respOrg.block()));
        world.pass(Duration.ZERO);
        assertThat(broker.sent(respOrg.id(), "number.released", NumbersReleased.class))
                .hasSize(1);
    }
}
