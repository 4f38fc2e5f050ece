package org.vesper.verifyservice.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.BaseClaims;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Verdict;

/** What one {@code div} token says: that the call to one number went on to another. The numbers are as the token has them. */
public record Diversion(String from, List<String> to, PassportVerdict.Status status) {
    /** In the order in which the call went, as far as they link up. Headers may come in any order. */
    static List<Diversion> pathOf(List<Optional<Passport>> passports, Verdict verdict) {
        List<Diversion> left = IntStream.range(0, passports.size())
                .boxed()
                .flatMap(i -> passports
                        .get(i)
                        .flatMap(passport -> of(passport, verdict.passports().get(i)))
                        .stream())
                .collect(Collectors.toCollection(ArrayList::new));
        List<Diversion> path = new ArrayList<>();
        while (!left.isEmpty()) {
            Diversion first = left.stream()
                    .filter(hop -> left.stream().noneMatch(earlier -> earlier.to.contains(hop.from)))
                    .findFirst()
                    .orElse(left.get(0));
            left.remove(first);
            path.add(first);
        }
        return path;
    }

    private static Optional<Diversion> of(Passport passport, PassportVerdict verdict) {
        try {
            List<String> to = BaseClaims.read(passport.claims(), Address::parse).dest().stream()
                    .map(Address::toString)
                    .toList();
            return BaseClaims.identity(passport.claims().path(ClaimName.DIV), Address::parse)
                    .filter(from -> PassportType.DIV.isNamedBy(passport.ppt()))
                    .map(from -> new Diversion(from.toString(), to, verdict.status()));
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }
}
