package org.vesper.stir.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.BOB;
import static org.vesper.stir.TestPki.X5U;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.IdentityHeader;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.stir.verify.VerifierPolicy;

/** Any header gets a verdict, and whatever parses survives a round trip. */
public final class IdentityHeaderFuzzer {
    private static final TestPki PKI = new TestPki();
    private static final CallVerifier VERIFIER =
            PKI.verifier(VerifierPolicy.builder().thirdParties(Set.of("123A")).priorityCarriers(Set.of("123A")));
    private static final Holder CARRIER = PKI.carrier("123A");

    private IdentityHeaderFuzzer() {}

    static List<Bytes> seeds() {
        return Stream.of(
                        "Identity: " + PKI.entity(ALICE).forge("{}", "{}") + ";info=<" + X5U + ">;alg=ES256;x=\"a;b\"",
                        "{'rcd':{'nam':'n','icn':'data:;base64,AA','jcd':['vcard',[['logo',{},'uri','https://a.example']]]},'rcdi':{'/icn':'sha256-bjQLnP+zepicpUTmu3gKLHiQHT+zNzh2hRGjBhevoB0'}}",
                        "{'vper':{'id':'i','name':'n','domain':'d','glue':['urn:glue:lei:1']},'mky':[{'alg':'a','dig':'00'}],'crn':'c','iss':'Example Telecom'}",
                        "{'attest':'A','origid':'o','div':{'tn':'12155550131'},'rph':{'auth':['esnet.0']},'sph':'psap-callback','dest':{'uri':['sip:a@b']}}")
                .map(Bytes::utf8)
                .toList();
    }

    /** Loading and instrumenting the verifier takes seconds, which must not count as a hang on the first input. */
    public static void fuzzerInitialize() {
        fuzzerTestOneInput(new byte[0]);
    }

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        List<String> identities = new ArrayList<>(List.of(text));
        try {
            if (text.startsWith("{")) {
                // A mutation never keeps a signature, so claims are signed here to reach the checks behind it.
                identities.add(CARRIER.forge(
                        "{'x5c':null,'ppt':'"
                                + List.of("shaken", "rcd", "div", "rph").get(input.length % 4) + "'}",
                        text));
            } else {
                IdentityHeader header = IdentityHeader.parse(text);
                if (header.toString().matches("[\\w.]*+(;info=<[^<>]*+>)?+(;alg=\\w++)?+(;ppt=\\w++)?+")) {
                    assertThat(IdentityHeader.parse(header.toString()).toString())
                            .isEqualTo(header.toString());
                }
            }
        } catch (UnreadableException expected) {
            // The verifier below must still give a verdict on it.
        }
        Verdict verdict = VERIFIER.verify(VerificationRequest.of(ALICE, BOB, identities)
                        .fetchContent()
                        .build())
                .join();
        PKI.repository.asked.clear();
        assertThat(verdict.passports()).hasSameSizeAs(identities);
    }
}
