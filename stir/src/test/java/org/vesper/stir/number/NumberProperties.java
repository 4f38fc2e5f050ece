package org.vesper.stir.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.vesper.stir.certificate.TnAuthList;

class NumberProperties {
    @Property(seed = "3")
    void everySpellingGivesTheSameDigits(
            @ForAll("digits") String digits,
            @ForAll("spelling") String spelling,
            @ForAll("separator") String separator) {
        String written = spelling.replace("N", String.join(separator, digits.split("", -1)));
        assertThat(Address.parse(written).number()).isEqualTo(digits);
        assertThat(Address.parse(Address.parse(written).toString()).number()).isEqualTo(digits);
    }

    @Property(seed = "4")
    void aSetCoversARangeExactlyWhenItCoversEachNumber(
            @ForAll("ranges") List<NumberRange> ranges, @ForAll("range") NumberRange asked) {
        Set<String> members = ranges.stream().flatMap(NumberProperties::expand).collect(Collectors.toSet());
        assertThat(new NumberSet(ranges).covers(asked)).isEqualTo(expand(asked).allMatch(members::contains));
    }

    @Property(seed = "10")
    void splittingARangeLosesAndInventsNoNumber(
            @ForAll("plain") NumberRange held, @ForAll("plain") NumberRange leaving) {
        List<String> gone = held.intersection(leaving).stream()
                .flatMap(NumberProperties::expand)
                .toList();
        List<String> kept =
                held.without(leaving).stream().flatMap(NumberProperties::expand).toList();
        assertThat(Stream.concat(gone.stream(), kept.stream()))
                .containsExactlyInAnyOrderElementsOf(expand(held).toList());
        assertThat(gone)
                .isEqualTo(expand(held)
                        .filter(new NumberSet(List.of(leaving))::covers)
                        .toList());
        assertThat(new NumberSet(Stream.concat(held.without(leaving).stream(), held.intersection(leaving).stream())
                                .toList())
                        .ranges())
                .containsExactly(held);
    }

    @Provide
    Arbitrary<NumberRange> plain() {
        return range().filter(range -> !range.start().startsWith("0"));
    }

    @Property(seed = "5")
    void tnAuthListsSurviveARoundTrip(@ForAll("ranges") List<NumberRange> ranges, @ForAll("spcs") List<String> spcs) {
        TnAuthList list = new TnAuthList(spcs, ranges);
        assertThat(TnAuthList.fromDer(list.der())).isEqualTo(list);
    }

    private static Stream<String> expand(NumberRange range) {
        return LongStream.range(0, range.count())
                .mapToObj(i -> Long.toString(Long.parseLong(range.start()) + i))
                .map(n -> "0".repeat(range.start().length() - n.length()) + n);
    }

    @Provide
    Arbitrary<String> digits() {
        return Arbitraries.strings().withChars("0123456789*").ofMinLength(1).ofMaxLength(20);
    }

    @Provide
    Arbitrary<String> spelling() {
        return Arbitraries.of(
                "N",
                "+N",
                " (+N) ",
                "tel:+N;ext=1",
                "sip:%2BN;npdi;rn=5@host.example;user=phone",
                "\"a <tel:9>\" <SIPS:N@host.example>;tag=1");
    }

    @Provide
    Arbitrary<String> separator() {
        return Arbitraries.of("", " ", "-", ".", "\u00a0", "\u2011");
    }

    @Provide
    Arbitrary<NumberRange> range() {
        return Combinators.combine(
                        Arbitraries.of("", "0"),
                        Arbitraries.integers().between(10, 80),
                        Arbitraries.integers().between(1, 20))
                .as((zero, start, count) -> new NumberRange(zero + start, count));
    }

    @Provide
    Arbitrary<List<NumberRange>> ranges() {
        return range().list().ofMinSize(1).ofMaxSize(12);
    }

    @Provide
    Arbitrary<List<String>> spcs() {
        return Arbitraries.strings().ascii().ofMaxLength(6).list().ofMaxSize(2);
    }
}
