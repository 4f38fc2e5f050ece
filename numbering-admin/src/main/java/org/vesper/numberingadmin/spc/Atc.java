package org.vesper.numberingadmin.spc;

import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.trust.AuthorityToken;

/**
 * A request for a token. RFC 9448 has the members at the top of the body, and ATIS-1000080 has them inside {@code atc}.
 * The record has the name under which its schema was released.
 */
public record Atc(
        @Nullable String tktype,
        @Nullable String tkvalue,
        @Nullable Boolean ca,
        @Nullable String fingerprint,
        @Nullable NestedAtc atc) {
    public record NestedAtc(
            String tktype, String tkvalue, @Nullable Boolean ca, String fingerprint) {}

    AuthorityToken.Atc asked() {
        if (atc == null) {
            return new AuthorityToken.Atc(
                    required("tktype", tktype), required("tkvalue", tkvalue), ca, required("fingerprint", fingerprint));
        }
        if (tktype != null || tkvalue != null || ca != null || fingerprint != null) {
            throw Refusal.invalid("atc", "Give the members inside atc or in place of it, and not both.");
        }
        return new AuthorityToken.Atc(atc.tktype(), atc.tkvalue(), atc.ca(), atc.fingerprint());
    }

    private static String required(String field, @Nullable String value) {
        if (value == null) {
            throw Refusal.invalid(field, field + " is required, at the top of the body or inside atc.");
        }
        return value;
    }
}
