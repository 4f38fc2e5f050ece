package org.vesper.authservice.revision;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vesper.stir.sign.CallSigner;

/** The metric of the time until the first of some certificates ends. */
public final class NearestExpiry {
    private NearestExpiry() {}

    /** It is not a number while there is no certificate, so that an alert on a low value stays quiet. */
    public static void register(MeterRegistry metrics, String kind, Supplier<Stream<CallSigner>> signers, Clock clock) {
        Gauge.builder("vesper.certificate.nearest.expiry.seconds", () -> secondsLeft(signers.get(), clock.instant()))
                .tag("kind", kind)
                .register(metrics);
    }

    private static double secondsLeft(Stream<CallSigner> signers, Instant now) {
        return signers.map(signer -> signer.certificate().certificate().notAfter())
                .min(Comparator.naturalOrder())
                .map(end -> (double) Duration.between(now, end).toSeconds())
                .orElse(Double.NaN);
    }
}
