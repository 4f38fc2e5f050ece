package org.vesper.platform.name;

import com.ibm.icu.text.Bidi;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.SpoofChecker;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a name looks like. Two names that share a shape can be taken for each other (Unicode TS 39). */
public final class NameShapes {
    private static final SpoofChecker CHECKER = new SpoofChecker.Builder().build();
    private static final Normalizer2 FOLD = Normalizer2.getNFKCCasefoldInstance();
    private static final Pattern UNNOTICED = Pattern.compile("[^\\p{L}\\p{N}]");

    private static final Pattern BIDI_CONTROL =
            Pattern.compile("[\\x{061C}\\x{200E}\\x{200F}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private NameShapes() {}

    public static Set<String> of(String name) {
        return Stream.concat(Stream.of(name), readings(name))
                .flatMap(NameShapes::shapes)
                .collect(Collectors.toSet());
    }

    /**
     * The names that a phone draws like this one, if it has controls of the direction of writing or mixes directions.
     * Reordering it once gives what is drawn. Reordering that again gives a right-to-left name as it is typed.
     */
    private static Stream<String> readings(String name) {
        if (name.isEmpty()
                || !(BIDI_CONTROL.matcher(name).find()
                        || new Bidi(name, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).isMixed())) {
            return Stream.empty();
        }
        return Stream.of(Bidi.DIRECTION_LEFT_TO_RIGHT, Bidi.DIRECTION_RIGHT_TO_LEFT)
                .map(direction -> drawn(name, direction))
                .flatMap(drawn -> Stream.of(drawn, drawn(drawn, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT)));
    }

    private static String drawn(String text, int direction) {
        return text.isEmpty()
                ? text
                : new Bidi(text, direction)
                        .writeReordered(Bidi.DO_MIRRORING | Bidi.KEEP_BASE_COMBINING | Bidi.REMOVE_BIDI_CONTROLS);
    }

    /** Case is folded both before and after, since a capital I looks like l and is also the capital of i. */
    private static Stream<String> shapes(String name) {
        return Stream.of(FOLD.normalize(name), FOLD.normalize(CHECKER.getSkeleton(name)))
                .map(folded -> UNNOTICED
                        .matcher(FOLD.normalize(CHECKER.getSkeleton(folded)))
                        .replaceAll(""))
                .map(shape -> UNNOTICED
                        .matcher(Normalizer.normalize(shape, Normalizer.Form.NFD))
                        .replaceAll(""))
                .filter(shape -> !shape.isEmpty());
    }
}
