package org.vesper.authservice.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.SHOP;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.Customer;
import org.vesper.authservice.SignerFixture;
import org.vesper.authservice.TestPersona;
import org.vesper.authservice.stub.StubAcmeServer;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.calls.StubCa;
import org.vesper.testkit.service.TestSettings;

@QuarkusTest
class CaChoiceTest extends SignerFixture {
    @Inject
    TrustSource trust;

    private List<String> candidates(String setting) {
        return new CaChoice(trust, TestSettings.read(AcmeConfig.class, Map.of("ca", setting)), world.clock())
                .candidates(Optional.of(ca.id())).stream().map(TrustList.Ca::id).toList();
    }

    @Test
    void theOperatorsListSaysWhichCasAreUsedAndInWhichOrder() {
        try (StubCa other = StubCa.unlisted(world)) {
            StubAcmeServer.listedFor(world, other);

            assertThat(candidates(other.id())).containsExactly(other.id());
            assertThat(candidates(other.id() + "," + ca.id())).containsExactly(other.id(), ca.id());
            assertThatThrownBy(() -> candidates("unlisted")).hasMessageContaining("under the id unlisted");
        }
    }

    @Test
    void aCaThatIsListedLaterTakesNoOrdersEvenIfItStandsFirst() {
        try (StubCa first = StubCa.unlisted(world);
                StubCa accustomed = StubCa.unlisted(world)) {
            ca.close();
            StubAcmeServer firstAcme = StubAcmeServer.listedFor(world, first);
            world.administrator().suspend(first.id());
            StubAcmeServer accustomedAcme = StubAcmeServer.listedFor(world, accustomed);
            TestPersona bank = persona(BANK);

            world.administrator().reinstate(first.id());
            bank.askToRenew().statusCode(200);
            persona(SHOP);

            assertThat(trust.current().cas().get(0).id()).isEqualTo(first.id());
            assertThat(firstAcme.ordersPlaced()).isZero();
            assertThat(accustomedAcme.ordersPlaced()).isEqualTo(3);
        }
    }

    @Test
    void aSecondCaTakesOverFromOneThatIsDownButNotFromOneThatRefuses() {
        TestPersona bank = persona(BANK);
        try (StubCa second = StubCa.unlisted(world)) {
            StubAcmeServer secondAcme = StubAcmeServer.listedFor(world, second);
            acme.refuse("This account is blocked.");
            bank.askToRenew().statusCode(422);

            acme.goDown();
            bank.askToRenew().statusCode(200);

            assertThat(secondAcme.issuedTo(bank.owner().id())).containsExactly(bank.certificate());
        }
    }

    @Test
    void aCertificateFromALogThatIsNotTrustedIsNotTaken() {
        Customer bank = enrol(BANK);
        world.administrator().suspend(ca.logId());

        bank.askFor(bank.personaFor(carrier)).statusCode(502).body("detail", containsString("does not verify"));
    }
}
