package org.vesper.stir.constraint;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.vesper.stir.TestPki;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.ExtensionClaims;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.stir.passport.PassportType;

class ConstraintProperties {
    @Property(seed = "7")
    void entriesSurviveARoundTripAndMatchOnlyTheirValue(@ForAll String text, @ForAll Hash hash) {
        JsonNode value = Json.object().put("nam", text);
        Bytes salt = Hash.sha256(Bytes.utf8(text));
        for (PermittedValue entry : List.of(
                PermittedValue.Clear.of(value),
                PermittedValue.Hashed.of(hash, value),
                PermittedValue.Committed.of(hash, value, salt))) {
            assertThat(PermittedValue.parse(entry.entry())).contains(entry);
            assertThat(entry.matches(value, List.of(salt))).isTrue();
            assertThat(entry.matches(Json.object().put("nam", text + "x"), List.of(salt)))
                    .isFalse();
        }
    }

    @Property(seed = "8")
    void constraintsSurviveARoundTrip(
            @ForAll("names") List<String> included,
            @ForAll("names") List<String> excluded,
            @ForAll @Size(min = 1, max = 3) List<String> values) {
        ClaimConstraints constraints =
                new ClaimConstraints(included, List.of(new ClaimConstraints.Permitted("crn", values)), excluded);
        assertThat(ClaimConstraints.fromDer(constraints.der())).isEqualTo(constraints);
    }

    /** Whatever modes an entity picks, its tokens pass, hold no committed value, and are vetted whole once disclosed. */
    @Property(seed = "9")
    void anyChoiceOfModesIsConsistent(@ForAll("privacy") Map<String, PrivacyMode> privacy) throws ConstraintViolation {
        String digest = IntegrityDigest.of(Hash.SHA_256, Bytes.utf8("logo")).toString();
        ObjectNode claims = TestPki.json(
                "{'crn':'Card check','rcd':{'nam':'Harbor Bank','icn':'https://logos.example/h.png','jcd':['vcard',[['fn',{},'text','Harbor']]]},"
                        + "'rcdi':{'/icn':'" + digest
                        + "'},'vper':{'id':'e-7c1d','name':'Harbor N.A.','domain':'harbor.example','glue':['urn:glue:duns:123456789']}}");
        VettedClaims vetted = VettedClaims.pin(claims, privacy);
        ClaimPolicy policy = ClaimPolicy.of(vetted.constraints());
        ObjectNode wire = vetted.onTheWire();

        ExtensionClaims.check(PassportType.BASE, wire, policy);
        Map<String, ClaimVerdict> disclosed = policy.apply(wire, vetted.withheld(), true);
        Map<String, ClaimVerdict> open = policy.apply(wire, List.of(), true);

        for (VettedClaims.Pin pin : vetted.pins()) {
            JsonNode value = ClaimName.parse(pin.name()).in(claims);
            assertThat(disclosed.get(pin.name()))
                    .isEqualTo(new ClaimVerdict(ClaimVerdict.Status.VETTED, pin.mode(), value));
            if (pin.mode() == PrivacyMode.COMMIT) {
                assertThat(ClaimName.parse(pin.name()).in(wire)).isNotEqualTo(value);
                assertThat(open.getOrDefault(pin.name(), ClaimVerdict.UNDISCLOSED))
                        .isEqualTo(ClaimVerdict.UNDISCLOSED);
                assertThat(vetted.constraints().toString())
                        .doesNotContain(pin.salt().base64Url());
            }
        }
    }

    @Provide
    Arbitrary<List<String>> names() {
        return Arbitraries.strings().ascii().ofMaxLength(8).list().ofMaxSize(3);
    }

    @Provide
    Arbitrary<Map<String, PrivacyMode>> privacy() {
        return Arbitraries.maps(
                        Arbitraries.of(
                                "crn",
                                "rcd",
                                "rcd/nam",
                                "rcd/icn",
                                "rcd/jcd/1/0/3",
                                "vper",
                                "vper/id",
                                "vper/glue",
                                "vper/glue/0"),
                        Arbitraries.of(PrivacyMode.class))
                .ofMaxSize(5);
    }
}
