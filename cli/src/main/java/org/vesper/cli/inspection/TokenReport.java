package org.vesper.cli.inspection;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.vesper.platform.inspection.CertificateReport;
import org.vesper.platform.inspection.Report;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.IdentityHeader;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TrustList;

/** What a PASSporT, an authority token or a trust list says. */
final class TokenReport {
    private TokenReport() {}

    static List<String> of(String text) {
        Jws jws = Jws.parse(IdentityHeader.parse(text).token());
        Report report = new Report();
        if (TrustList.TYPE.equals(jws.header().path("typ").textValue())) {
            trustList(report, Json.read(jws.payload(), TrustList.class));
        } else if (jws.payload().has("atc")) {
            authorityToken(report, jws.payload());
        } else {
            passport(report, jws);
        }
        return report.lines();
    }

    private static void passport(Report report, Jws jws) {
        JsonNode header = jws.header();
        report.heading((Passport.TYPE.equals(header.path("typ").textValue())
                        ? "PASSporT of type " + header.path("ppt").asText("base")
                        : "JWS")
                + " (not verified)");
        Json.members(header).forEach((name, value) -> {
            if (!name.equals("x5c")) {
                member(report, name, value);
            }
        });
        Json.members(jws.payload()).forEach((name, value) -> member(report, name, value));
        for (JsonNode certificate : header.path("x5c")) {
            report.part(
                    "x5c",
                    () -> report.append(CertificateReport.of(
                            List.of(Certificate.fromDer(Bytes.fromBase64(certificate.asText()))))));
        }
    }

    // Not read as our own record, since another authority's token may lack the claims that only we require.
    private static void authorityToken(Report report, JsonNode claims) {
        AuthorityToken.Atc atc = Json.read(claims.get("atc"), AuthorityToken.Atc.class);
        report.heading(atc.tktype() + " authority token (not verified)");
        Stream.of("iss", "sub", "iat", "exp", "jti")
                .filter(claims::has)
                .forEach(name -> member(report, name, claims.get(name)));
        report.row("account key", atc.fingerprint());
        report.row("ca", Boolean.TRUE.equals(atc.ca()));
        report.part("tkvalue", () -> {
            if (atc.tktype().equals(AuthorityToken.CLAIM_CONSTRAINTS)) {
                report.constraints(ClaimConstraints.fromDer(atc.value()));
            } else {
                report.scope(TnAuthList.fromDer(atc.value()));
            }
        });
        if (claims.has("tnauthlist")) {
            report.part(
                    "tnauthlist",
                    () -> report.scope(TnAuthList.fromDer(
                            Bytes.fromBase64(claims.get("tnauthlist").asText()))));
        }
    }

    private static void trustList(Report report, TrustList list) {
        report.heading("Trust list (not verified)");
        report.row("seq", list.seq());
        report.row("valid", time(list.iat()) + " to " + time(list.exp()));
        for (TrustList.Ca ca : list.cas()) {
            report.heading("CA " + ca.id() + (ca.url() == null ? "" : " at " + ca.url()));
            ca.roots().forEach(root -> report.row("root", root.subject()));
            ca.crls()
                    .forEach(crl -> report.row(
                            "CRL", crl.url() + ", signed by " + crl.signer().subject()));
        }
        for (TrustList.Log log : list.logs()) {
            report.heading("Log " + log.id() + " at " + log.url());
            report.row("log id", log.key().id().base64());
        }
        for (TrustList.RespOrg respOrg : list.respOrgs()) {
            authority(report, "RespOrg", respOrg);
            respOrg.blocks().forEach(block -> report.row("numbers", block));
        }
        for (TrustList.ClaimAgent agent : list.claimAgents()) {
            authority(report, "Claim Agent", agent);
            report.row("may vet", String.join(", ", agent.claimTypes()));
        }
    }

    private static void authority(Report report, String kind, TrustList.TokenAuthority authority) {
        report.heading(kind + " " + authority.id() + " at " + authority.url());
        authority.keys().forEach(key -> report.row("kid", key.id().base64Url()));
    }

    private static void member(Report report, String name, JsonNode value) {
        boolean isTime = List.of("iat", "exp").contains(name) && value.isIntegralNumber() && value.canConvertToLong();
        report.row(
                name, isTime ? value + " (" + time(value.asLong()) + ")" : value.isTextual() ? value.asText() : value);
    }

    private static String time(long seconds) {
        try {
            return Instant.ofEpochSecond(seconds).toString();
        } catch (DateTimeException e) {
            return "no possible time";
        }
    }
}
