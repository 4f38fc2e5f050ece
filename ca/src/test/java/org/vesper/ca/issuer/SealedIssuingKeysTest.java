package org.vesper.ca.issuer;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.vesper.testkit.service.SealedColumns;
import org.vesper.testkit.service.World;

@QuarkusTest
class SealedIssuingKeysTest {
    @Inject
    World world;

    @Test
    void aReplacementOfTheMasterKeyReachesAllThatIsSealed() {
        SealedColumns.assertAllAreDeclared(world, "issuer.key_handle");
    }
}
