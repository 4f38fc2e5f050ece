package org.vesper.claimagent.vetting;

import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;
import org.vesper.testkit.service.SealedColumns;

@QuarkusTest
class SealedApplicationsTest extends VettingFixture {
    @Test
    void aReplacementOfTheMasterKeyReachesAllThatIsSealed() {
        vet(json(NAME));

        SealedColumns.assertAllAreDeclared(
                world, "application.sealed_claims", "application.sealed_checks", "authority_key.sealed_key");
    }
}
