package org.vesper.platform.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of a listing.
 *
 * @param next the {@code cursor} that continues it; null at the end
 */
public record Page<T>(List<T> items, @Nullable String next) {}
