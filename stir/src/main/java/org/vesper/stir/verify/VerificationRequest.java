package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.Internal;
import org.vesper.stir.constraint.Disclosure;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.Message;

/**
 * One SIP message to verify: its Identity headers, and what the signalling says that they must agree with
 * (<a href="https://www.rfc-editor.org/rfc/rfc8224#section-6.2">RFC 8224 section 6.2</a>).
 * Start with {@link #of}. Only the first three components are required.
 *
 * <p>Threads may share a request as long as nobody changes the lists that it was given.
 *
 * @param orig the caller; within a dialog, in either direction, the party who placed the call
 * @param dest for a request, whom the call is now addressed to; for a response, the number dialled
 * @param identities the Identity header values, in any order
 * @param message whether it is a request or a response; a request if absent
 * @param status the status code of a response; 200 if absent
 * @param allowDiversion accept a response from a party reached through a valid {@code div} chain
 * @param requireConnected have the verdict say "hang up" unless the response proves the right party
 * @param medialess the dialog has no media, and only checks the destination before a call
 * @param direction which way a request within a dialog travels
 * @param peer from the verdict that established the dialog, for a later message in it
 * @param fingerprints the SDP's fingerprint attributes, to compare with {@code mky}; absent if it is not at hand
 * @param disclosures the values and salts of private claims that the signer has given to this relying party
 * @param sealedDisclosures JWEs made for this relying party's key
 * @param fetchContent fetch the logos and jCards that valid tokens link to, and check them against {@code rcdi}
 * @param to the To header of a request from the caller, which names the party who was dialled
 * @param retargeted what becomes of a token that is only for {@code to}; if absent, the policy decides
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record VerificationRequest(
        String orig,
        String dest,
        List<String> identities,
        @Nullable Message message,
        @Nullable Integer status,
        @Nullable Boolean allowDiversion,
        @Nullable Boolean requireConnected,
        @Nullable Boolean medialess,
        @Nullable Direction direction,
        @Nullable String peer,
        @Nullable List<String> fingerprints,
        @Nullable List<Disclosure> disclosures,
        @Nullable List<String> sealedDisclosures,
        @Nullable Boolean fetchContent,
        @Nullable String to,
        @Nullable Retargeted retargeted) {
    /**
     * Checks that the components agree with each other.
     *
     * @throws UnreadableException if a status is not that of a SIP response, or a direction comes without a peer
     */
    public VerificationRequest {
        identities = List.copyOf(identities);
        if (status != null && (message != Message.RESPONSE || status < 100 || status > 699)) {
            throw new UnreadableException("status is a SIP status code, and needs \"message\": \"response\"");
        }
        if (direction != null && peer == null) {
            throw new UnreadableException("a request within a dialog needs the peer from the dialog's first verdict");
        }
    }

    /** A request without its To header. */
    public VerificationRequest(
            String orig,
            String dest,
            List<String> identities,
            @Nullable Message message,
            @Nullable Integer status,
            @Nullable Boolean allowDiversion,
            @Nullable Boolean requireConnected,
            @Nullable Boolean medialess,
            @Nullable Direction direction,
            @Nullable String peer,
            @Nullable List<String> fingerprints,
            @Nullable List<Disclosure> disclosures,
            @Nullable List<String> sealedDisclosures,
            @Nullable Boolean fetchContent) {
        this(
                orig,
                dest,
                identities,
                message,
                status,
                allowDiversion,
                requireConnected,
                medialess,
                direction,
                peer,
                fingerprints,
                disclosures,
                sealedDisclosures,
                fetchContent,
                null,
                null);
    }

    /** The same request, with this choice unless it has made one. */
    @Internal
    public VerificationRequest orElse(Retargeted choice) {
        return retargeted != null
                ? this
                : new VerificationRequest(
                        orig,
                        dest,
                        identities,
                        message,
                        status,
                        allowDiversion,
                        requireConnected,
                        medialess,
                        direction,
                        peer,
                        fingerprints,
                        disclosures,
                        sealedDisclosures,
                        fetchContent,
                        to,
                        choice);
    }

    /**
     * Starts with a request that opens a dialog, such as an INVITE.
     *
     * @param orig the caller, as a telephone number, a URI, or the value of a From or P-Asserted-Identity header
     * @param dest the party who is called, in the same forms
     * @param identities the value of each Identity header; empty if the message has none
     */
    public static Builder of(String orig, String dest, List<String> identities) {
        return new Builder(orig, dest, identities);
    }

    /** Sets the optional components. Code that uses it keeps compiling when more are added. It is for one thread. */
    public static final class Builder {
        private final String orig;
        private final String dest;
        private final List<String> identities;
        private @Nullable Integer status;
        private @Nullable Boolean allowDiversion;
        private @Nullable Boolean requireConnected;
        private @Nullable Boolean medialess;
        private @Nullable Direction direction;
        private @Nullable String peer;
        private @Nullable List<String> fingerprints;
        private @Nullable List<Disclosure> disclosures;
        private @Nullable List<String> sealedDisclosures;
        private @Nullable Boolean fetchContent;
        private @Nullable String to;
        private @Nullable Retargeted retargeted;

        private Builder(String orig, String dest, List<String> identities) {
            this.orig = orig;
            this.dest = dest;
            this.identities = identities;
        }

        /** Gives the To header, by which a call that a network has retargeted is told from a forged one. */
        public Builder to(String to) {
            this.to = to;
            return this;
        }

        /** Says what becomes of a token that is only for the To header, in place of the verifier's policy. */
        public Builder retargeted(Retargeted retargeted) {
            this.retargeted = retargeted;
            return this;
        }

        /**
         * Makes the message a response with this status code, which must prove who answered
         * (<a href="https://datatracker.ietf.org/doc/html/draft-ietf-stir-rfc4916-update-07#section-4">Connected
         * Identity section 4</a>).
         */
        public Builder response(int status) {
            this.status = status;
            return this;
        }

        /**
         * Accepts a response from another number, if valid {@code div} tokens lead to it
         * (<a href="https://datatracker.ietf.org/doc/html/draft-ietf-stir-rfc4916-update-07#section-5">Connected
         * Identity section 5</a>).
         */
        public Builder allowDiversion() {
            allowDiversion = true;
            return this;
        }

        /** Has the verdict say {@link Verdict.Action#HANG_UP} unless the response proves the right party. */
        public Builder requireConnected() {
            requireConnected = true;
            return this;
        }

        /** Says that the dialog has no media, and only checks the destination before a call. */
        public Builder medialess() {
            medialess = true;
            return this;
        }

        /**
         * Makes the message a later request of a dialog, which must come from the same party as before
         * (<a href="https://datatracker.ietf.org/doc/html/draft-ietf-stir-rfc4916-update-07#section-6">Connected
         * Identity section 6</a>).
         *
         * @param peer the {@link Verdict#peer} of the verdict that first proved this party
         */
        public Builder inDialog(String peer, Direction direction) {
            this.peer = peer;
            this.direction = direction;
            return this;
        }

        /**
         * Gives the SDP's fingerprint attributes, such as {@code sha-256 4A:AD:B9}. A token's {@code mky} must then
         * match them.
         */
        public Builder fingerprints(List<String> fingerprints) {
            this.fingerprints = fingerprints;
            return this;
        }

        /** Gives the values and salts with which private claims can be checked. */
        public Builder disclosures(List<Disclosure> disclosures) {
            this.disclosures = disclosures;
            return this;
        }

        /** Gives disclosures that were encrypted for this relying party, each as a compact JWE. */
        public Builder sealedDisclosures(List<String> sealedDisclosures) {
            this.sealedDisclosures = sealedDisclosures;
            return this;
        }

        /** Has the verifier fetch the logos and jCards of valid tokens, and check them against {@code rcdi}. */
        public Builder fetchContent() {
            fetchContent = true;
            return this;
        }

        /**
         * Makes the request.
         *
         * @throws UnreadableException if the status is not from 100 to 699
         */
        public VerificationRequest build() {
            return new VerificationRequest(
                    orig,
                    dest,
                    identities,
                    status == null ? null : Message.RESPONSE,
                    status,
                    allowDiversion,
                    requireConnected,
                    medialess,
                    direction,
                    peer,
                    fingerprints,
                    disclosures,
                    sealedDisclosures,
                    fetchContent,
                    to,
                    retargeted);
        }
    }
}
