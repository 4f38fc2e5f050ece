package org.vesper.authservice.persona;

import static org.vesper.testkit.calls.TestSwitch.BANK;

import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.SignerFixture;
import org.vesper.testkit.service.SealedColumns;

@QuarkusTest
class SealedPersonasTest extends SignerFixture {
    @Test
    void aReplacementOfTheMasterKeyReachesAllThatIsSealed() {
        persona(BANK);
        certifyCarrier();

        SealedColumns.assertAllAreDeclared(world, "persona.sealed", "carrier.sealed");
    }
}
