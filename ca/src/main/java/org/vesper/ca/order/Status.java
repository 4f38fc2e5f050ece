package org.vesper.ca.order;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The states of orders, authorizations and challenges (RFC 8555 section 7.1.6). */
enum Status {
    PENDING,
    READY,
    PROCESSING,
    VALID,
    INVALID,
    DEACTIVATED,
    EXPIRED;

    @JsonValue
    String json() {
        return name().toLowerCase(Locale.ROOT);
    }
}
