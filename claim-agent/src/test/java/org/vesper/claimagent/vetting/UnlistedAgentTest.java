package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.vesper.platform.event.DomainEvent.VettingWithdrawn;

@QuarkusTest
class UnlistedAgentTest extends VettingFixture {
    @Test
    void aVettingThatEndsWhileItsAgentHasNoListedKeyIsAnnouncedOnceItHasOne() {
        String id = vet(json(NAME));
        world.administrator().suspend(agent);
        world.pass(Duration.ofDays(366));

        world.administrator().reinstate(agent);
        world.pass(Duration.ZERO);

        assertThat(announcedEnds()).extracting(VettingWithdrawn::vetting).containsExactly(id);
    }
}
