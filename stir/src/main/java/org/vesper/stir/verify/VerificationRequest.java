package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.Disclosure;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.Message;

/**
 * One SIP message to verify. Only the first three components are required.
 *
 * @param orig the caller; within a dialog, in either direction, the party who placed the call
 * @param dest for a request, whom the call is now addressed to; for a response, the number dialled
 * @param identities the Identity header values, in any order
 * @param status the status code of a response; 200 if absent
 * @param allowDiversion accept a response from a party reached through a valid {@code div} chain
 * @param requireConnected have the verdict say "hang up" unless the response proves the right party
 * @param medialess the dialog has no media, and only checks the destination before a call
 * @param peer from the verdict that established the dialog, for a later message in it
 * @param fingerprints the SDP's fingerprint attributes, to compare with {@code mky}; absent if it is not at hand
 * @param sealedDisclosures JWEs made for this relying party's key
 * @param fetchContent fetch the logos and jCards that valid tokens link to, and check them against {@code rcdi}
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
        @Nullable Boolean fetchContent) {
    public VerificationRequest {
        identities = List.copyOf(identities);
        if (status != null && (message != Message.RESPONSE || status < 100 || status > 699)) {
            throw new UnreadableException("status is a SIP status code, and needs \"message\": \"response\"");
        }
        if (direction != null && peer == null) {
            throw new UnreadableException("a request within a dialog needs the peer from the dialog's first verdict");
        }
    }

    public static Builder of(String orig, String dest, List<String> identities) {
        return new Builder(orig, dest, identities);
    }

    /** Sets the optional components. Code that uses it keeps compiling when more are added. */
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

        private Builder(String orig, String dest, List<String> identities) {
            this.orig = orig;
            this.dest = dest;
            this.identities = identities;
        }

        public Builder response(int status) {
            this.status = status;
            return this;
        }

        public Builder allowDiversion() {
            allowDiversion = true;
            return this;
        }

        public Builder requireConnected() {
            requireConnected = true;
            return this;
        }

        public Builder medialess() {
            medialess = true;
            return this;
        }

        public Builder inDialog(String peer, Direction direction) {
            this.peer = peer;
            this.direction = direction;
            return this;
        }

        public Builder fingerprints(List<String> fingerprints) {
            this.fingerprints = fingerprints;
            return this;
        }

        public Builder disclosures(List<Disclosure> disclosures) {
            this.disclosures = disclosures;
            return this;
        }

        public Builder sealedDisclosures(List<String> sealedDisclosures) {
            this.sealedDisclosures = sealedDisclosures;
            return this;
        }

        public Builder fetchContent() {
            fetchContent = true;
            return this;
        }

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
                    fetchContent);
        }
    }
}
