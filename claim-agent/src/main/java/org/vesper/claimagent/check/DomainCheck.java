package org.vesper.claimagent.check;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.IDN;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Resolver;
import org.xbill.DNS.Section;
import org.xbill.DNS.TXTRecord;
import org.xbill.DNS.Type;

/** That a domain resolves, and that the applicant controls it. A lookup that got no clear answer proves neither way. */
final class DomainCheck {
    private static final String RESOLVES = "domain-resolves";
    private static final String CONTROL = "domain-control";
    private static final Pattern HOST_NAME =
            Pattern.compile("(?=.{1,230}$)([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\\.)+[a-z][a-z0-9-]{1,62}");

    private final Optional<Resolver> resolver;

    DomainCheck(Optional<Resolver> resolver) {
        this.resolver = resolver;
    }

    /** It names the entity, so a record that one entity published proves nothing for another. It can be published ahead. */
    static String proofFor(String entity, String domain) {
        return "vesper=" + Hash.sha256(Bytes.utf8(entity + " " + domain)).base64Url();
    }

    List<Check> of(String entity, String claimed) {
        Optional<String> ascii = ascii(claimed);
        if (ascii.isEmpty()) {
            return List.of(new Check(
                    RESOLVES, Check.Outcome.FAILED, "vper.domain must be a bare domain name, such as harbor.example."));
        }
        String domain = ascii.get();
        String record = "a TXT record at _vesper." + domain + " with the text " + proofFor(entity, domain);
        return List.of(
                attempt(
                        RESOLVES,
                        "an address for " + domain,
                        () -> !lookUp(domain, Type.A).isEmpty()
                                || !lookUp(domain, Type.AAAA).isEmpty()),
                attempt(
                        CONTROL,
                        record,
                        () -> lookUp("_vesper." + domain, Type.TXT).stream()
                                .anyMatch(text -> String.join("", ((TXTRecord) text).getStrings())
                                        .equals(proofFor(entity, domain)))));
    }

    private interface Question {
        boolean ask() throws IOException;
    }

    private static Check attempt(String name, String wanted, Question question) {
        try {
            return Check.of(name, question.ask(), "DNS has " + wanted + ".", "DNS lacks " + wanted + ".");
        } catch (IOException e) {
            return new Check(
                    name,
                    Check.Outcome.NOT_RUN,
                    "DNS could not be asked for " + wanted + ": " + requireNonNullElse(e.getMessage(), "no answer came")
                            + ".");
        }
    }

    private List<Record> lookUp(String name, int type) throws IOException {
        Message answer = resolver.orElseThrow(() -> new IOException("no DNS server is configured"))
                .send(Message.newQuery(Record.newRecord(Name.fromString(name, Name.root), type, DClass.IN)));
        if (answer.getRcode() != Rcode.NOERROR && answer.getRcode() != Rcode.NXDOMAIN) {
            throw new IOException("the server answered " + Rcode.string(answer.getRcode()));
        }
        return answer.getSection(Section.ANSWER).stream()
                .filter(record -> record.getType() == type)
                .toList();
    }

    private static Optional<String> ascii(String domain) {
        try {
            return Optional.of(IDN.toASCII(domain).toLowerCase(Locale.ROOT)).filter(HOST_NAME.asMatchPredicate());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
