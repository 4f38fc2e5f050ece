package org.vesper.stir.passport;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The PASSporT types that are signed and verified. */
public enum PassportType {
    BASE(null),
    SHAKEN("shaken"),
    RCD("rcd"),
    DIV("div"),
    RSP("rsp"),
    RPH("rph");

    private final @Nullable String ppt;

    PassportType(@Nullable String ppt) {
        this.ppt = ppt;
    }

    public static Optional<PassportType> of(@Nullable String ppt) {
        for (PassportType type : values()) {
            if (Objects.equals(type.ppt, ppt)) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }

    /** Null for the base type, which has no {@code ppt}. */
    public @Nullable String ppt() {
        return ppt;
    }
}
