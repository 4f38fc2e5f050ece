package org.vesper.stir.constraint;

import static java.util.Objects.requireNonNull;

/** A token says something that its certificate does not allow. */
public final class ConstraintViolation extends Exception {
    ConstraintViolation(String detail) {
        super(detail, null, false, false);
    }

    public String detail() {
        return requireNonNull(getMessage());
    }
}
