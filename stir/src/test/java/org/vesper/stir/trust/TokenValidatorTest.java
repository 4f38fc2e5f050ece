package org.vesper.stir.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.NOW;
import static org.vesper.stir.TestPki.X5U;
import static org.vesper.stir.TestPki.json;
import static org.vesper.stir.TestPki.numbers;
import static org.vesper.stir.trust.AuthorityToken.CLAIM_CONSTRAINTS;
import static org.vesper.stir.trust.AuthorityToken.TN_AUTH_LIST;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

class TokenValidatorTest {
    private final SoftwareKey respOrg = SoftwareKey.generate();
    private final SoftwareKey administrator = SoftwareKey.generate();
    private final SoftwareKey agent = SoftwareKey.generate();
    private final VerifyingKey account = SoftwareKey.generate().publicKey();
    private final TrustList trust = new TrustList(
            1,
            NOW.getEpochSecond(),
            NOW.getEpochSecond() + 200_000,
            List.of(administrator.publicKey()),
            List.of(),
            List.of(),
            List.of(new TrustList.RespOrg(
                    "numbers", X5U, List.of(respOrg.publicKey()), List.of(new NumberRange("12025550100", 50)))),
            List.of(new TrustList.ClaimAgent("names", X5U, List.of(agent.publicKey()), List.of("rcd"))),
            Set.of("suspended-carrier"));

    private String rightToUse(String issuer, TnAuthList list, SigningKey key) {
        return AuthorityToken.issue(issuer, "e-1", AuthorityToken.Atc.of(TN_AUTH_LIST, list.der(), account), NOW)
                .sign(key);
    }

    private String vetting(ClaimConstraints constraints, TnAuthList numbers) {
        AuthorityToken token = AuthorityToken.issue(
                "names", "e-1", AuthorityToken.Atc.of(CLAIM_CONSTRAINTS, constraints.der(), account), NOW);
        return (numbers == null ? token : token.vettedAs("v-1", numbers)).sign(agent);
    }

    private void assertRefused(String type, String token, long age, String why) {
        assertThatThrownBy(() -> new TokenValidator(trust, NOW.plusSeconds(age)).validate(type, token))
                .isInstanceOf(TokenRefusedException.class)
                .hasMessageContaining(why);
    }

    @Test
    void aRespOrgVouchesOnlyForItsBlocksAndForAnHour() throws Exception {
        String good = rightToUse("numbers", numbers("12025550149"), respOrg);
        assertThat(new TokenValidator(trust, NOW.plusSeconds(3599))
                        .validate(TN_AUTH_LIST, good)
                        .entity())
                .isEqualTo("e-1");
        assertRefused(TN_AUTH_LIST, good, 3600, "has expired");
        assertRefused(TN_AUTH_LIST, good, -61, "in the future");
        assertRefused(CLAIM_CONSTRAINTS, good, 0, "not one of type TNAuthList");
        assertRefused(TN_AUTH_LIST, rightToUse("numbers", numbers("12025550150"), respOrg), 0, "outside the blocks");
        assertRefused(TN_AUTH_LIST, rightToUse("numbers", TnAuthList.ofSpc("123A"), respOrg), 0, "not for an SPC");
        assertRefused(
                TN_AUTH_LIST, rightToUse("numbers", numbers(ALICE), agent), 0, "not a JWT signed by a listed key");
        assertRefused(TN_AUTH_LIST, rightToUse("names", numbers(ALICE), agent), 0, "not on the trust list");
        assertRefused(TN_AUTH_LIST, "junk", 0, "malformed");
        Jws parts = Jws.parse(good);
        assertRefused(
                TN_AUTH_LIST,
                Jws.sign(parts.header(), parts.payload().put("nbf", NOW.getEpochSecond() + 61), respOrg),
                0,
                "nbf");
    }

    @Test
    void aClaimAgentVouchesOnlyForItsClaimTypesAndForGivenNumbers() throws Exception {
        ClaimConstraints name = VettedClaims.pin(json("{'rcd':{'nam':'Harbor Bank'}}"), Map.of())
                .constraints();
        assertThat(new TokenValidator(trust, NOW)
                        .validate(CLAIM_CONSTRAINTS, vetting(name, numbers(ALICE)))
                        .numbers())
                .isEqualTo(numbers(ALICE));
        assertRefused(CLAIM_CONSTRAINTS, vetting(name, null), 0, "bound to no number");
        assertRefused(
                CLAIM_CONSTRAINTS,
                vetting(VettedClaims.pin(json("{'crn':'x'}"), Map.of()).constraints(), numbers(ALICE)),
                0,
                "may not vet crn");
        assertRefused(
                CLAIM_CONSTRAINTS,
                vetting(new ClaimConstraints(List.of(), name.permittedValues(), List.of()), numbers(ALICE)),
                0,
                "does not exclude");
        assertRefused(
                CLAIM_CONSTRAINTS,
                vetting(new ClaimConstraints(List.of(), List.of(), List.of("orig")), numbers(ALICE)),
                0,
                "void");
    }

    @Test
    void theAdministratorVouchesOnlyForTheSpcOfACarrierThatIsNotSuspended() throws Exception {
        TnAuthList spc = TnAuthList.ofSpc("123A");
        assertThat(new TokenValidator(trust, NOW)
                        .validate(TN_AUTH_LIST, rightToUse(TrustList.ADMINISTRATOR, spc, administrator))
                        .numbers())
                .isEqualTo(spc);
        assertRefused(TN_AUTH_LIST, rightToUse(TrustList.ADMINISTRATOR, spc, respOrg), 0, "listed key");
        assertRefused(
                TN_AUTH_LIST, rightToUse(TrustList.ADMINISTRATOR, numbers(ALICE), administrator), 0, "not for numbers");
        assertRefused(
                TN_AUTH_LIST,
                AuthorityToken.issue(
                                TrustList.ADMINISTRATOR,
                                "suspended-carrier",
                                AuthorityToken.Atc.of(TN_AUTH_LIST, spc.der(), account),
                                NOW)
                        .sign(administrator),
                0,
                "suspended");
    }

    @Test
    void aFingerprintIsReadInEachDeployedSpelling() {
        String ofDer =
                "SHA256 " + HexFormat.ofDelimiter(":").formatHex(account.id().toArray());
        for (String fingerprint : List.of(
                AuthorityToken.Atc.of(TN_AUTH_LIST, Bytes.EMPTY, account).fingerprint(),
                account.thumbprint().base64Url(),
                ofDer)) {
            AuthorityToken.Atc atc = new AuthorityToken.Atc(TN_AUTH_LIST, "", null, fingerprint);
            assertThat(atc.isFor(account.thumbprint(), account.der())).isTrue();
            assertThat(atc.isFor(
                            agent.publicKey().thumbprint(), agent.publicKey().der()))
                    .isFalse();
        }
    }

    @Test
    void aTrustListOpensOnlyUnderTheAdministratorsKeyAndItsOwnType() {
        assertThat(TrustList.open(trust.sign(agent, List.of()), List.of(agent.publicKey())))
                .isEqualTo(trust);
        assertThatThrownBy(() -> TrustList.open(
                        trust.sign(respOrg, List.of(TrustList.succession(respOrg, respOrg.publicKey()))),
                        List.of(agent.publicKey())))
                .isInstanceOf(UnreadableException.class);
        assertThatThrownBy(() -> TrustList.open(Jws.sign("JWT", trust, agent), List.of(agent.publicKey())))
                .isInstanceOf(UnreadableException.class);
    }
}
