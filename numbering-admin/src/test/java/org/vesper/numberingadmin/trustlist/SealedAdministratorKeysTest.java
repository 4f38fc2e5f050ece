package org.vesper.numberingadmin.trustlist;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.vesper.testkit.service.SealedColumns;
import org.vesper.testkit.service.World;

@QuarkusTest
class SealedAdministratorKeysTest {
    @Inject
    World world;

    @Test
    void aReplacementOfTheMasterKeyReachesAllThatIsSealed() {
        SealedColumns.assertAllAreDeclared(world, "administrator_key.key_handle");
    }
}
