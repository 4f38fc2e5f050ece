package org.vesper.e2e.lifecycle.model;

/** A call that the test signs itself, with all the claims that the certificate ever had. */
public record OwnCall(OwnCertificate certificate, Moment call) implements Expectation {
    @Override
    public Belief token() {
        return certificate.isGood(call);
    }

    @Override
    public Belief holder(Entity entity) {
        return token().and(Belief.always(certificate.entity.equals(entity)));
    }

    @Override
    public Belief claim(String claim, Vetting vetting) {
        return token().and(Belief.always(
                certificate.vetting.filter(vetting::equals).isPresent() && vetting.has(claim)));
    }
}
