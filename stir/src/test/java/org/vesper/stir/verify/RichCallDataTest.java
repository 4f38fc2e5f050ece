package org.vesper.stir.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.BOB;
import static org.vesper.stir.TestPki.CAROL;
import static org.vesper.stir.TestPki.call;
import static org.vesper.stir.TestPki.json;
import static org.vesper.stir.TestPki.reasons;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.sign.SigningRefusedException;

class RichCallDataTest {
    private static final String LOGO_URI = "https://logos.example/harbor.png";
    private static final String CARD_URI = "https://cards.example/harbor.json";
    private static final Bytes LOGO = Bytes.utf8("a picture");
    private static final String CARD =
            "['vcard', [['fn', {}, 'text', 'Harbor Bank'], ['logo', {}, 'uri', '" + LOGO_URI + "']]]";
    private static final String LOGO_DIGEST =
            IntegrityDigest.of(Hash.SHA_256, LOGO).toString();
    private static final ObjectNode WITH_LOGO =
            json("{'rcd':{'nam':'Harbor Bank','icn':'" + LOGO_URI + "'},'rcdi':{'/icn':'" + LOGO_DIGEST + "'}}");

    private final TestPki pki = new TestPki();

    private PassportVerdict fetching(String identity) {
        Verdict verdict = pki.verify(call(identity).fetchContent());
        assertThat(verdict.verified()).isTrue();
        return verdict.passports().get(0);
    }

    private String byCarrier(ObjectNode claims) throws SigningRefusedException {
        return pki.carrier("123A")
                .sign(CallToSign.between(ALICE, BOB).with(claims), new Assertion.Attesting("A", UUID.randomUUID()));
    }

    private String byEntity(ObjectNode claims) throws SigningRefusedException {
        return pki.entity(ALICE, VettedClaims.pin(claims, Map.of())).sign(new Assertion.Calling());
    }

    @Test
    void theFourIntegrityModes() throws Exception {
        pki.repository.contents.put(LOGO_URI, LOGO);
        ObjectNode inline = json("{'rcd':{'nam':'Harbor Bank','apn':'12025550100'},'crn':'Card check'}");
        assertThat(fetching(byCarrier(inline)).claims().get("rcd").status()).isEqualTo(ClaimVerdict.Status.UNVETTED);
        assertThat(fetching(byCarrier(WITH_LOGO)).content().get("/icn").status())
                .isEqualTo(LinkedContent.Status.UNVETTED);
        assertThat(fetching(byEntity(inline)).claims().get("rcd").status()).isEqualTo(ClaimVerdict.Status.VETTED);
        assertThat(fetching(byEntity(WITH_LOGO)).content().get("/icn"))
                .isEqualTo(new LinkedContent(LOGO_URI, LinkedContent.Status.VETTED, LOGO, null));
    }

    @Test
    void contentIsFetchedOnlyWhenAskedFor() throws Exception {
        assertThat(pki.verify(call(byEntity(WITH_LOGO))).passports().get(0).content())
                .isNull();
        assertThat(pki.repository.asked).isEmpty();
    }

    @Test
    void aSwappedOrMissingPictureLeavesOnlyItselfUnverified() throws Exception {
        String identity = byEntity(WITH_LOGO);
        assertThat(fetching(identity).content().get("/icn").detail()).contains("could not be fetched");
        pki.repository.contents.put(LOGO_URI, Bytes.utf8("another picture"));
        PassportVerdict passport = fetching(identity);
        assertThat(passport.content().get("/icn").status()).isEqualTo(LinkedContent.Status.UNVERIFIED);
        assertThat(passport.content().get("/icn").data()).isNull();
        assertThat(passport.claims().get("rcd").status()).isEqualTo(ClaimVerdict.Status.VETTED);
    }

    @Test
    void aLinkWithoutADigestIsNeitherSignedNorFetched() {
        String claims = "{'rcd':{'nam':'x','jcd':" + CARD + "}}";
        assertThatThrownBy(() -> byCarrier(json(claims))).hasMessageContaining("/jcd/1/1/3");
        assertThat(fetching(pki.carrier("123A").forge("{}", claims))
                        .content()
                        .get("/jcd/1/1/3")
                        .detail())
                .contains("no rcdi digest");
        assertThat(pki.repository.asked).isEmpty();
    }

    @Test
    void aLinkedCardIsFollowedOneLevelAndMayBeHashedWithoutWhiteSpace() throws Exception {
        Bytes served = Bytes.utf8(CARD.replace('\'', '"'));
        pki.repository.contents.putAll(Map.of(CARD_URI, served, LOGO_URI, LOGO));
        for (Bytes hashed : List.of(served, DeterministicJson.bytes(Json.read(served, JsonNode.class)))) {
            ObjectNode claims = json("{'rcd':{'nam':'x','jcl':'" + CARD_URI + "'},'rcdi':{'/jcl':'"
                    + IntegrityDigest.of(Hash.SHA_512, hashed) + "','/jcl/1/1/3':'" + LOGO_DIGEST + "'}}");
            assertThat(fetching(byEntity(claims)).content())
                    .containsOnlyKeys("/jcl", "/jcl/1/1/3")
                    .allSatisfy(
                            (pointer, content) -> assertThat(content.status()).isEqualTo(LinkedContent.Status.VETTED));
        }
    }

    @ParameterizedTest
    @EnumSource(Hash.class)
    void anInlinePictureMayBeDigestedAsItsUriOrItsBytes(Hash hash) throws Exception {
        String uri = "data:image/png;base64," + LOGO.base64();
        for (Bytes hashed : List.of(LOGO, Bytes.utf8('"' + uri + '"'))) {
            ObjectNode claims = json("{'rcd':{'nam':'x','icn':'" + uri + "'},'rcdi':{'/icn':'"
                    + IntegrityDigest.of(hash, hashed) + "'}}");
            assertThat(fetching(byEntity(claims)).claims().get("rcd").status()).isEqualTo(ClaimVerdict.Status.VETTED);
        }
        String wrong = "{'rcd':{'nam':'x','icn':'" + uri + "'},'rcdi':{'/icn':'" + IntegrityDigest.of(hash, Bytes.EMPTY)
                + "'}}";
        assertThat(reasons(pki.verify(call(pki.carrier("123A").forge("{}", wrong)))))
                .containsExactly("invalid-claim");
    }

    @Test
    void aThirdPartyCountsOnlyIfTrustedNamedRightlyAndBesideAFirstParty() throws Exception {
        VerifierPolicy.Builder policy = VerifierPolicy.builder().thirdParties(Set.of("777T"));
        Holder directory = pki.carrier("777T");
        CallToSign described = CallToSign.between(ALICE, BOB).with(json("{'rcd':{'nam':'Harbor Bank'}}"));
        String third = directory.sign(described, new Assertion.Describing("Example Telecom"));
        String first = pki.entity(ALICE).sign(new Assertion.Calling());

        assertThat(pki.verify(policy, call(third, first)).passports().get(0).iss())
                .isEqualTo("Example Telecom");
        assertThat(reasons(pki.verify(policy, call(third)))).containsExactly("no-first-party");
        assertThat(reasons(pki.verify(
                        policy,
                        call(
                                first,
                                pki.carrier("999Z").sign(described, new Assertion.Describing("Example Telecom")),
                                directory.forge("{'ppt':'rcd'}", "{'iss':'Somebody Else','crn':'x'}"),
                                directory.forge("{'ppt':'rcd'}", "{'iss':'SHAKEN 777T','crn':'x','iat':1}"),
                                directory.forge(
                                        "{'ppt':'rcd'}",
                                        "{'iss':'SHAKEN 777T','crn':'x','orig':{'tn':'" + CAROL + "'}}"),
                                directory.forge(
                                        "{'ppt':'rcd'}",
                                        "{'iss':'SHAKEN 777T','crn':'x','dest':{'tn':['" + CAROL + "']}}")))))
                .containsExactly(
                        "valid", "untrusted-third-party", "invalid-claim", "stale", "orig-mismatch", "dest-mismatch");
    }
}
