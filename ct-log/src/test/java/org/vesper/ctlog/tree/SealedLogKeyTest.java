package org.vesper.ctlog.tree;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.vesper.testkit.service.SealedColumns;
import org.vesper.testkit.service.World;

@QuarkusTest
class SealedLogKeyTest {
    @Inject
    World world;

    @Test
    void aReplacementOfTheMasterKeyReachesAllThatIsSealed() {
        SealedColumns.assertAllAreDeclared(world, "log_key.handle");
    }
}
