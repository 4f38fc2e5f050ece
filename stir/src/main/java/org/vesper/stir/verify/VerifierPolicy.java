package org.vesper.stir.verify;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.passport.ExtensionClaims;

/**
 * The choices that the standards leave to a verifier, such as how fresh a token must be
 * (<a href="https://www.rfc-editor.org/rfc/rfc8224#section-6.2">RFC 8224 section 6.2</a>). Every default is the strict
 * one, and each relaxation is a method of the {@link Builder}.
 *
 * <p>A policy is immutable and safe for concurrent use.
 */
public final class VerifierPolicy {
    /** The longest Identity header that is read by default, in characters. The signer keeps within it. */
    public static final int MAX_HEADER_LENGTH = 32 * 1024;

    /** The longest validity of a delegate certificate that is accepted by default. The signer keeps within it. */
    public static final Duration MAX_DELEGATE_LIFETIME = Duration.ofDays(7);

    /** How far {@code iat} may be from now by default. The signer keeps within it. */
    public static final Duration FRESHNESS = Duration.ofSeconds(60);

    final Duration freshness;
    final Duration maxLifetime;
    final int requiredScts;
    final boolean allowUnlogged;
    final boolean allowSpcInResponses;
    final boolean allowUnconstrainedRcd;
    final Retargeted retargeted;
    final Set<String> attestations;
    final DiallingPlan plan;
    final Set<String> thirdParties;
    final Set<String> priorityCarriers;
    final NumberSet connectedDestinations;
    final int maxHeaderLength;
    final int maxHeaders;
    final int maxChain;

    private VerifierPolicy(Builder builder) {
        freshness = builder.freshness;
        maxLifetime = builder.maxLifetime;
        requiredScts = builder.requiredScts;
        allowUnlogged = builder.allowUnlogged;
        allowSpcInResponses = builder.allowSpcInResponses;
        allowUnconstrainedRcd = builder.allowUnconstrainedRcd;
        retargeted = builder.retargeted;
        attestations = builder.attestations;
        plan = builder.plan;
        thirdParties = builder.thirdParties;
        priorityCarriers = builder.priorityCarriers;
        connectedDestinations = new NumberSet(builder.connectedDestinations);
        maxHeaderLength = builder.maxHeaderLength;
        maxHeaders = builder.maxHeaders;
        maxChain = builder.maxChain;
    }

    /** The policy with every default. */
    public static VerifierPolicy strict() {
        return builder().build();
    }

    /** The plan by which national numbers are read. */
    public DiallingPlan diallingPlan() {
        return plan;
    }

    /** What becomes of a token that is only for the To header, unless the request says. */
    public Retargeted retargeted() {
        return retargeted;
    }

    /** Starts a policy that differs from the strict one. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts from the strict policy. It is for one thread. */
    public static final class Builder {
        private Duration freshness = FRESHNESS;
        private Duration maxLifetime = MAX_DELEGATE_LIFETIME;
        private int requiredScts = 1;
        private boolean allowUnlogged;
        private boolean allowSpcInResponses;
        private boolean allowUnconstrainedRcd;
        private Retargeted retargeted = Retargeted.UNVALIDATED;
        private Set<String> attestations = ExtensionClaims.ATTESTATIONS;
        private DiallingPlan plan = DiallingPlan.NONE;
        private Set<String> thirdParties = Set.of();
        private Set<String> priorityCarriers = Set.of();
        private List<NumberRange> connectedDestinations = List.of();
        private int maxHeaderLength = MAX_HEADER_LENGTH;
        private int maxHeaders = 16;
        private int maxChain = Certificate.MAX_CHAIN;

        private Builder() {}

        /** How far a token's {@code iat} may be from the present, either way. The default is 60 seconds. */
        public Builder freshness(Duration freshness) {
            this.freshness = freshness;
            return this;
        }

        /** The longest validity of a delegate certificate. The default is 7 days. */
        public Builder maxLifetime(Duration maxLifetime) {
            this.maxLifetime = maxLifetime;
            return this;
        }

        /**
         * From how many different trusted logs a delegate certificate needs a signed certificate timestamp (SCT). The
         * default is one.
         *
         * @throws IllegalArgumentException if it is less than one
         */
        public Builder requiredScts(int requiredScts) {
            if (requiredScts < 1) {
                throw new IllegalArgumentException(
                        "at least one SCT is required; to do without, allow unlogged certificates");
            }
            this.requiredScts = requiredScts;
            return this;
        }

        /** Accept delegate certificates without enough SCTs. Their claims are then unvetted. */
        public Builder allowUnlogged(boolean allowUnlogged) {
            this.allowUnlogged = allowUnlogged;
            return this;
        }

        /** Let a carrier certificate answer for a number. Any trusted carrier can then answer for any number. */
        public Builder allowSpcInResponses(boolean allowSpcInResponses) {
            this.allowSpcInResponses = allowSpcInResponses;
            return this;
        }

        /** Accept Rich Call Data from a delegate certificate that has no claim constraints. It is then unvetted. */
        public Builder allowUnconstrainedRcd(boolean allowUnconstrainedRcd) {
            this.allowUnconstrainedRcd = allowUnconstrainedRcd;
            return this;
        }

        /** What becomes of a token that is only for the To header. The default is {@link Retargeted#UNVALIDATED}. */
        public Builder retargeted(Retargeted retargeted) {
            this.retargeted = retargeted;
            return this;
        }

        /**
         * The levels of {@code attest} that pass (<a href="https://www.rfc-editor.org/rfc/rfc8588#section-4">RFC 8588
         * section 4</a>). By default all three do.
         *
         * @throws IllegalArgumentException if the set is empty, or has anything but A, B and C
         */
        public Builder attestations(Set<String> attestations) {
            if (attestations.isEmpty() || !ExtensionClaims.ATTESTATIONS.containsAll(attestations)) {
                throw new IllegalArgumentException("the attestation levels are A, B and C, not " + attestations);
            }
            this.attestations = Set.copyOf(attestations);
            return this;
        }

        /**
         * How national numbers become E.164 (<a href="https://www.rfc-editor.org/rfc/rfc8224#section-8.3">RFC 8224
         * section 8.3</a>). By default the digits are taken as they come.
         */
        public Builder diallingPlan(DiallingPlan plan) {
            this.plan = plan;
            return this;
        }

        /**
         * Whose {@code rcd} tokens with {@code iss} count; by default nobody's. Each signer is named by its service
         * provider code, or by the SHA-256 of its public key in hex.
         */
        public Builder thirdParties(Set<String> signers) {
            this.thirdParties = Set.copyOf(signers);
            return this;
        }

        /** Whose {@code rph} tokens count; by default nobody's. They are named as in {@link #thirdParties}. */
        public Builder priorityCarriers(Set<String> signers) {
            this.priorityCarriers = Set.copyOf(signers);
            return this;
        }

        /** Numbers for which every call is hung up unless the right party answers. */
        public Builder connectedDestinations(List<NumberRange> destinations) {
            this.connectedDestinations = List.copyOf(destinations);
            return this;
        }

        /** The longest Identity header that is read, in characters. The default is 32,768. */
        public Builder maxHeaderLength(int maxHeaderLength) {
            this.maxHeaderLength = maxHeaderLength;
            return this;
        }

        /** The most Identity headers that a message may have. The default is 16. */
        public Builder maxHeaders(int maxHeaders) {
            this.maxHeaders = maxHeaders;
            return this;
        }

        /** The most certificates that a token's chain may have. The default is 8. */
        public Builder maxChain(int maxChain) {
            this.maxChain = maxChain;
            return this;
        }

        /** Makes the policy. Later changes to this builder do not affect it. */
        public VerifierPolicy build() {
            return new VerifierPolicy(this);
        }
    }
}
