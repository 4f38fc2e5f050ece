package org.vesper.numberingadmin.participant;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;

/** How long each list of a registration may be. Every service downloads most of them, in the trust list. */
public enum ListLimit {
    KEYS("keys", 20),
    CLAIM_TYPES("claimTypes", 20),
    ROOTS("roots", 50),
    CRLS("crls", 100),
    SPCS("spcs", 1000);

    private final String field;
    private final int most;

    ListLimit(String field, int most) {
        this.field = field;
        this.most = most;
    }

    /** A list that release 1 let grow beyond its limit may stay that long. */
    static void check(@Nullable Registration before, Registration after) {
        for (ListLimit limit : values()) {
            if (before == null || limit.lengthIn(after) > limit.lengthIn(before)) {
                limit.check(limit.lengthIn(after));
            }
        }
    }

    public void check(long length) {
        if (length > most) {
            throw Refusal.unprocessable(
                    field,
                    "A participant may have " + most + " " + field + "."
                            + (this == KEYS ? " Those in an overlap count until it ends." : ""));
        }
    }

    private int lengthIn(Registration registration) {
        List<?> list = switch (this) {
            case KEYS -> registration.keys();
            case CLAIM_TYPES -> registration.claimTypes();
            case ROOTS -> registration.roots();
            case CRLS -> registration.crls();
            case SPCS -> registration.spcs();
        };
        return list == null ? 0 : list.size();
    }
}
