package org.vesper.ca.order;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The request for an order. {@code replaces} names the certificate that it renews (RFC 9773 section 5). */
record NewOrder(
        List<Identifier> identifiers,
        @Nullable Instant notBefore,
        @Nullable Instant notAfter,
        @Nullable String replaces) {}
