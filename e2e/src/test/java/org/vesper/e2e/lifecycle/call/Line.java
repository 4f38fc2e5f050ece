package org.vesper.e2e.lifecycle.call;

import org.vesper.e2e.lifecycle.model.OwnCertificate;

/** One way to call from a number, which is tried again and again. */
sealed interface Line {
    /** A carrier has {@code auth-service} sign the call. */
    record Signed(int carrier, int number) implements Line {
        @Override
        public String toString() {
            return "number " + number + " by carrier " + carrier;
        }
    }

    /** The test signs it. */
    record Own(OwnCertificate certificate) implements Line {
        @Override
        public String toString() {
            return certificate.toString();
        }
    }
}
