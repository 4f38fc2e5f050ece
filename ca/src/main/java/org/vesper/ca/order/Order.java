package org.vesper.ca.order;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.AcmeProblem;

/**
 * An order as it was read.
 *
 * @param state stays pending until finalization. Whether the order is ready follows from its authorizations.
 * @param deadline when it fails unless it has moved on
 * @param authorizations that of the TNAuthList first
 */
record Order(
        String id,
        Status state,
        Instant expires,
        Instant deadline,
        @Nullable Instant notBefore,
        @Nullable Instant notAfter,
        @Nullable String replaces,
        @Nullable String serial,
        @Nullable AcmeProblem error,
        List<Authorization> authorizations) {

    Status status(Instant now) {
        if (state == Status.VALID || state == Status.INVALID) {
            return state;
        } else if (now.isAfter(deadline)) {
            return Status.INVALID;
        } else if (state == Status.PROCESSING) {
            return state;
        }
        Set<Status> states = authorizations.stream().map(Authorization::status).collect(Collectors.toSet());
        return states.contains(Status.INVALID) || states.contains(Status.DEACTIVATED)
                ? Status.INVALID
                : states.contains(Status.PENDING) ? Status.PENDING : Status.READY;
    }

    List<Identifier> identifiers() {
        return authorizations.stream().map(Authorization::identifier).toList();
    }

    Authorization authorization(String id) {
        return authorizations.stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    Order with(Authorization more) {
        return new Order(
                id,
                state,
                expires,
                deadline,
                notBefore,
                notAfter,
                replaces,
                serial,
                error,
                Stream.concat(authorizations.stream(), Stream.of(more)).toList());
    }
}
