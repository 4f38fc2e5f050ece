package org.vesper.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.verify.VerificationRequest;

class SipCallTest {
    private static final String INVITE = """
            INVITE sip:+13125550144@terminating.example SIP/2.0
            Via: SIP/2.0/TCP originating.example;branch=z9hG4bK1
            f: "Zoë" <sip:anonymous@anonymous.invalid>;tag=1
            t: <sip:+12155550131@terminating.example>
            P-Asserted-Identity: "Bank, Harbor" <sip:desk@harbor.example>, <tel:+12025550101>
            Identity: a.b.c;
              info=<https://certs.example/a,b.pem>
            y: d.e.f
            Content-Length: 9999

            v=0
            m=audio 5004 UDP/TLS/RTP/SAVP 0
            a=fingerprint:sha-256 4A:AD
            """;

    private static VerificationRequest read(String paste) {
        return SipCall.of(SipMessage.fromPaste(paste), SipCall.Dialect.USUAL, Direction.FORWARD)
                .toRequest()
                .build();
    }

    @Test
    void theCallerIsTheAssertedNumberOrFromInTheOrderThatIsSet() {
        BiFunction<String, SipCall.CallerOrder, String> caller = (message, order) -> SipCall.of(
                        SipMessage.fromPaste(message), new SipCall.Dialect(order, DiallingPlan.NONE), Direction.FORWARD)
                .orig()
                .number();
        String differing = INVITE.replace("anonymous@", "+12025550199@");

        assertThat(caller.apply(differing, SipCall.CallerOrder.ASSERTED)).isEqualTo("12025550101");
        assertThat(caller.apply(differing, SipCall.CallerOrder.FROM)).isEqualTo("12025550199");
        assertThat(caller.apply(INVITE, SipCall.CallerOrder.FROM)).isEqualTo("12025550101");
        assertThat(caller.apply(differing.replace("<tel:+12025550101>", ""), SipCall.CallerOrder.ASSERTED))
                .isEqualTo("12025550199");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From: <tel:+12025550199>",
                "X: a\rP-Asserted-Identity: <tel:+12025550199>",
                "P-Asserted-Identity: <tel:1> <tel:2>",
                "P-Asserted-Identity: \"a <tel:1>",
                "l: 1\nl: 2"
            })
    void whatTwoReadersCouldTakeDifferentlyIsRefused(String header) {
        Bytes message = Bytes.utf8(
                "INVITE tel:+12155550131 SIP/2.0\nf: <tel:+12025550101>\nt: <tel:+12155550131>\n" + header + "\n\n");

        assertThatThrownBy(() -> SipCall.of(SipMessage.fromWire(message), SipCall.Dialect.USUAL, Direction.FORWARD))
                .isInstanceOf(UnreadableException.class);
    }

    @Test
    void readsAPasteWithAnyLineEndsIndentationAndPreamble() {
        for (String paste :
                List.of(INVITE, INVITE.replace("\n", "\r\n"), INVITE.indent(4), "12:00:01 received:\n" + INVITE)) {
            VerificationRequest request = read(paste);
            assertThat(Address.parse(request.orig()).number()).isEqualTo("12025550101");
            assertThat(Address.parse(request.dest()).number()).isEqualTo("13125550144");
            assertThat(request.identities()).containsExactly("a.b.c; info=<https://certs.example/a,b.pem>", "d.e.f");
            assertThat(request.fingerprints()).containsExactly("sha-256 4A:AD");
        }
    }

    @Test
    void aPasteCutAfterTheHeadersSaysNothingAboutTheSdp() {
        assertThat(read(INVITE.substring(0, INVITE.indexOf("\n\n"))).fingerprints())
                .isNull();
    }

    @Test
    void aResponseIsForTheNumberDialledAndItsAssertedIdentityIsNotTheCaller() {
        VerificationRequest request = read(
                "SIP/2.0 183 Session Progress\nFrom: <tel:+12025550101>;tag=1\nTo: <tel:+12155550131>;tag=2\nP-Asserted-Identity: <tel:+12155550131>\n");
        assertThat(request.status()).isEqualTo(183);
        assertThat(Address.parse(request.orig()).number()).isEqualTo("12025550101");
        assertThat(Address.parse(request.dest()).number()).isEqualTo("12155550131");
    }

    @Test
    void aReliableInviteWithoutSdpIsACheckOfTheDestination() {
        assertThat(read(INVITE.substring(0, INVITE.indexOf("Content-Length"))
                                + "Require: 100rel\nContent-Length: 0\n\n")
                        .medialess())
                .isTrue();
    }

    @Test
    void aCompactTokenIsRebuiltFromTheMessageAndFailsIfThatWasAltered() {
        SoftwareKey key = SoftwareKey.generate();
        String full = Jws.sign(
                Json.read(
                        "{\"typ\":\"passport\",\"ppt\":\"rcd\",\"x5u\":\"https://certs.example/a.pem\"}",
                        ObjectNode.class),
                Json.read(
                        "{\"iat\":1798761600,\"orig\":{\"tn\":\"12025550101\"},\"dest\":{\"tn\":[\"12155550131\"]},\"rcd\":{\"nam\":\"The \\\"Harbor\\\" Bank\"},\"crn\":\"Card check\"}",
                        JsonNode.class),
                key);
        String invite = """
                INVITE sip:+12155550131@b.example SIP/2.0
                From: "The \\"Harbor\\" Bank" <sip:+12025550101@a.example>;tag=1
                To: <tel:+1-215-555-0131>
                Date: Fri, 01 Jan 2027 00:00:00 GMT
                Call-Info: <data:>;purpose=jcard;call-reason="Card check"
                Identity: .%s;info=<https://certs.example/a.pem>;ppt="rcd"
                """.formatted(full.substring(full.lastIndexOf('.')));

        assertThat(read(invite).identities().get(0)).startsWith(full + ";");
        assertThat(Passport.parse(read(invite.replace("Harbor", "Other"))
                                .identities()
                                .get(0))
                        .isSignedBy(key.publicKey()))
                .isFalse();
        assertThat(read(invite.replace("Date:", "X-Date:")).identities().get(0)).startsWith("..");
    }

    @Test
    void aMissingHeaderIsNamed() {
        assertThatThrownBy(() -> read("BYE sip:a@a.example SIP/2.0\nFrom: <tel:+12025550101>"))
                .hasMessageContaining("lacks the header To");
    }

    private static SipCall call(String target, String to, String... headers) {
        return SipCall.of(
                SipMessage.fromPaste("INVITE " + target + " SIP/2.0\nFrom: <sip:2025550101@a.example>\nTo: <" + to
                        + ">\n" + String.join("\n", headers)),
                SipCall.Dialect.USUAL,
                Direction.FORWARD);
    }

    @Test
    void theVerifierGetsTheTargetAndToAndTheSignerOnlyTo() {
        SipCall prefixed = call("tel:9990112155550131", "tel:+12155550131");
        VerificationRequest request = prefixed.toRequest().build();

        assertThat(List.of(request.dest(), request.to())).containsExactly("+9990112155550131", "+12155550131");
        assertThat(prefixed.asDialled().dest().number()).isEqualTo("12155550131");
        assertThat(call("tel:+12155550131", "sip:desk@b.example")
                        .asDialled()
                        .dest()
                        .number())
                .isEqualTo("12155550131");
        assertThat(call("urn:service:sos", "tel:+12155550131").dest().uri()).isEqualTo("urn:service:sos");
    }

    @Test
    void aNationalNumberGetsNoPlusSignAndAShortForeignOneKeepsIt() {
        SipCall call = call("tel:+6595550131", "tel:2155550131;phone-context=+1");

        assertThat(List.of(call.shown(call.orig()), call.shown(call.dest()), call.shown(call.addressee())))
                .containsExactly("2025550101", "+6595550131", "2155550131");
    }

    @Test
    void aForeignNumberIsNotJudgedAsTheNationalOneWithItsDigits() {
        SipMessage message =
                call("tel:1", "tel:1", "P-Asserted-Identity: <tel:+2025550101>").message();
        SipCall.Dialect american = new SipCall.Dialect(SipCall.CallerOrder.ASSERTED, DiallingPlan.of("US"));

        assertThat(SipCall.of(message, american, Direction.FORWARD)
                        .toRequest()
                        .build()
                        .orig())
                .isEqualTo("+2025550101");
    }

    @Test
    void ofTwoAssertedNumbersTheCallerIsTheOneThatATokenNames() {
        String asserted = "P-Asserted-Identity: <sip:+12025550150@a.example>, <tel:+12025550151>";
        Function<String, String> tokenOf = number -> "Identity: "
                + Jws.sign(
                        Json.object().put("typ", "passport"),
                        Json.read("{\"orig\":{\"tn\":\"" + number + "\"}}", JsonNode.class),
                        SoftwareKey.generate());

        assertThat(call("tel:1", "tel:1", asserted, "Identity: junk", tokenOf.apply("12025550151"))
                        .orig()
                        .number())
                .isEqualTo("12025550151");
        assertThat(call("tel:1", "tel:1", asserted, tokenOf.apply("12025550152"))
                        .orig()
                        .number())
                .isEqualTo("12025550150");
    }
}
