package org.vesper.ca.issuance;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.vesper.ca.issuer.CaConfig;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.trust.TrustList;

/** Gets SCTs for a precertificate from the logs on the trust list. */
@Singleton
class LogSubmitter {
    private record Submission(List<Bytes> chain) {}

    private final TrustSource trust;
    private final int required;

    LogSubmitter(TrustSource trust, CaConfig config) {
        this.trust = trust;
        this.required = config.requiredScts();
    }

    /** Asks one log after another until enough have answered. With too few there is no certificate. */
    List<Sct> submit(Certificate precertificate, Certificate issuer) {
        LogEntry entry = LogEntry.ofPrecertificate(precertificate, issuer);
        Submission submission = new Submission(List.of(precertificate.der(), issuer.der()));
        List<Sct> scts = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (TrustList.Log log : trust.current().logs()) {
            try {
                Sct sct = new ApiClient("the log " + log.id(), log.url())
                        .post("/stict/v1/add-pre-chain", submission, Sct.class);
                if (!sct.verifies(entry, log.key())) {
                    faults.add("the SCT of the log " + log.id() + " does not verify");
                } else if (scts.stream().noneMatch(other -> other.id().equals(sct.id()))) {
                    scts.add(sct);
                }
            } catch (ApiException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
            if (scts.size() == required) {
                return scts;
            }
        }
        throw Refusal.unavailable("A certificate needs " + required + " SCT, and " + scts.size() + " came " + faults
                + ". Place a new order later.");
    }
}
