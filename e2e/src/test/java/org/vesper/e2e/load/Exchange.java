package org.vesper.e2e.load;

import java.util.function.Predicate;

/** One POST, and how to tell that its answer is right. */
public record Exchange(String path, String body, int status, Predicate<String> isRight) {
    public static Exchange of(String path, String body, Predicate<String> isRight) {
        return new Exchange(path, body, 200, isRight);
    }
}
