package org.vesper.ca;

import jakarta.inject.Inject;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.BeforeEach;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.service.World;

/** What each test starts with: a CA that issues, logs that work, a new RespOrg with one customer, and a new account. */
public abstract class CaFixture {
    @Inject
    public World world;

    @Inject
    public CaOperator operator;

    @Inject
    public StubLogs logs;

    protected NumberRange block;
    protected TestAuthority respOrg;
    protected Customer bank;
    protected AcmeClient client;
    private long nextNumber;

    @BeforeEach
    protected void openForBusiness() {
        // An hour refills every rate limit that the last test has drawn on.
        world.pass(Duration.between(world.now(), world.now().plusSeconds(3601).truncatedTo(ChronoUnit.SECONDS)));
        logs.restore();
        operator.ensureIssuer();
        block = world.newBlock();
        nextNumber = block.low();
        respOrg = TestAuthority.respOrg(world, block);
        bank = enrol();
        client = new AcmeClient();
    }

    /** A new entity with the next number of the RespOrg's block. */
    protected Customer enrol() {
        return new Customer(respOrg, world.newId("entity"), NumberRange.single(Long.toString(nextNumber++)));
    }

    /** A new Claim Agent approves a name for the customer's numbers. */
    protected Vetting vetName(Customer customer) {
        return Vetting.ofName(TestAuthority.claimAgent(world, "rcd"), world.newId("vetting"), customer);
    }

    /** The certificate of a new key, ordered by the test's account. */
    protected Certificate certify(Customer customer) {
        return client.issue(customer, SoftwareKey.generate()).get(0);
    }
}
