package org.vesper.ca.revocation;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.vesper.ca.CaFixture;
import org.vesper.ca.Customer;
import org.vesper.ca.TestAuthority;
import org.vesper.ca.Vetting;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.events.StubBroker;

/** Sends the events by which authority ends, and sees what they revoke. */
public abstract class EventFixture extends CaFixture {
    protected static final Duration NOTICE = Duration.ofSeconds(6);

    @Inject
    public StubBroker broker;

    protected void send(TestAuthority issuer, String type, Record event) {
        broker.deliver(issuer.id(), issuer.key(), type, event);
    }

    protected void release(TestAuthority issuer, String entity, NumberRange numbers, Instant at) {
        send(
                issuer,
                "number.released",
                new DomainEvent.NumbersReleased(List.of(new DomainEvent.Assignment(entity, numbers)), at));
    }

    protected void withdraw(TestAuthority agent, Vetting vetting) {
        send(agent, "vetting.withdrawn", new DomainEvent.VettingWithdrawn(vetting.id(), world.now()));
    }

    protected void port(NumberRange numbers, TestAuthority from, TestAuthority to) {
        send(
                TestAuthority.administrator(world),
                "number.ported",
                new DomainEvent.NumbersPorted(numbers, from.id(), to.id(), world.now()));
    }

    protected void suspend(String participant) {
        world.administrator().suspend(participant);
        send(
                TestAuthority.administrator(world),
                "participant.suspended",
                new DomainEvent.ParticipantSuspended(participant, world.now()));
    }

    protected Certificate certifyWith(Vetting vetting) {
        return client.collect(client.ready(vetting.customer(), vetting), SoftwareKey.generate())
                .get(0);
    }

    /** Those that are on the CRL once the notice has run out. */
    protected List<Certificate> revokedAmong(Certificate... certificates) {
        world.pass(NOTICE);
        return revokedAtOnceAmong(certificates);
    }

    protected void assertCertifiedASecondLater(Customer customer) {
        world.pass(Duration.ofSeconds(1));
        assertThat(operator.isRevoked(certify(customer))).isFalse();
    }

    protected void byAdministrator(String type, Record event) {
        send(TestAuthority.administrator(world), type, event);
    }

    protected void release(Customer customer) {
        release(customer.authority(), customer.id(), customer.numbers(), world.now());
    }

    protected void withdrawKey(TestAuthority authority) {
        byAdministrator(
                "keys.withdrawn",
                new DomainEvent.KeysWithdrawn(
                        authority.id(), List.of(authority.key().publicKey().id()), world.now()));
    }

    protected void orderRevocation(Certificate certificate, boolean keyCompromised) {
        byAdministrator(
                "revocation.ordered",
                new DomainEvent.RevocationOrdered(
                        certificate.issuerKeyIdentifier().orElseThrow(),
                        certificate.serial().toString(16),
                        keyCompromised,
                        world.now()));
    }

    /** A certificate for the customer's number and for one more, whose calls a release of the first must not fail. */
    protected Certificate certifyWithBystander(Customer customer) {
        return certify(new Customer(customer.authority(), customer.id(), customer.numbers(), enrol().numbers()));
    }

    protected List<Certificate> revokedAtOnceAmong(Certificate... certificates) {
        return Stream.of(certificates).filter(operator::isRevoked).toList();
    }
}
