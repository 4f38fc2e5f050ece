package org.vesper.e2e.switches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.vesper.e2e.participants.Switch.CALLEE;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.bootstrap.Secrets;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.participants.Carrier;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.stack.FreePorts;
import org.vesper.e2e.stack.OwnService;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.file.StateFiles;
import org.vesper.sip.SipMessage;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Pem;
import org.vesper.testkit.loopback.SipPeer;

/** Switches that are known by their address or their client certificate, at services that cannot reach the OIDC provider. */
class SwitchAuthenticationIT {

    private static final SoftwareKey CA_KEY = SoftwareKey.generate();
    private static final Certificate CA = CertificateDraft.authority(
                    new X500Name("CN=Switches"),
                    CA_KEY.publicKey(),
                    0,
                    Instant.EPOCH,
                    Instant.parse("2999-01-01T00:00:00Z"))
            .selfSign(CA_KEY);
    private static final int SIGN = FreePorts.take();
    private static final int VERIFY = FreePorts.take();
    private static final int SIGN_TLS = FreePorts.take();
    private static final int VERIFY_TLS = FreePorts.take();
    private static final int SIGN_SIPS = FreePorts.take();
    private static Carrier carrier;
    private static Credentials other;
    private static Customer bank;
    private static OwnService signer;
    private static OwnService verifier;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        carrier = Carrier.certified();
        other = Participants.newCarrier();
        bank = carrier.customer("Harbor Bank");
        SoftwareKey key = SoftwareKey.generate();
        Secrets.OfService secrets = StateFiles.read(Stack.local().home().resolve("secrets.json"), Secrets.class)
                .orElseThrow()
                .of(Service.AUTH_SERVICE);
        Map<String, String> shared = Map.of(
                "quarkus.oidc.auth-server-url", "http://127.0.0.1:" + FreePorts.take(),
                "quarkus.tls.key-store.pem.0.cert",
                        Files.writeString(
                                        folder.resolve("server.pem"),
                                        issue("CN=Server", key, CA_KEY).pem())
                                .toString(),
                "quarkus.tls.key-store.pem.0.key",
                        Files.writeString(
                                        folder.resolve("server.key"),
                                        Pem.write(
                                                "PRIVATE KEY",
                                                Bytes.of(key.toJava()
                                                        .getPrivate()
                                                        .getEncoded())))
                                .toString(),
                "quarkus.tls.trust-store.pem.certs",
                        Files.writeString(folder.resolve("ca.pem"), CA.pem()).toString(),
                "vesper.switches.east.party", carrier.credentials().party(),
                "vesper.switches.east.addresses", "127.0.0.0/31",
                "vesper.switches.east.subject", "CN=east.carrier.example",
                "vesper.switches.strict.party", other.party(),
                "vesper.switches.strict.subject", "CN=strict.carrier.example");
        // A second replica of the stack's own signer.
        signer = new OwnService(Service.AUTH_SERVICE)
                .with(shared)
                .with("vesper.sip.port", SIGN)
                .with("vesper.sip.tls-port", SIGN_SIPS)
                .with("vesper.limits.waiting-calls", 12)
                .with("quarkus.http.ssl-port", SIGN_TLS)
                .with("vesper.sign.region", "US")
                .with("vesper.sign.quote-ppt", true)
                .with(
                        "quarkus.datasource.jdbc.url",
                        "jdbc:postgresql://" + Stack.serverAddress("postgres") + "/auth_service")
                .with("quarkus.datasource.username", "auth_service")
                .with("quarkus.datasource.password", secrets.databasePassword())
                .with("vesper.master-key", secrets.masterKey().base64());
        verifier = new OwnService(Service.VERIFY_SERVICE)
                .with(shared)
                .with("vesper.sip.port", VERIFY)
                .with("quarkus.http.ssl-port", VERIFY_TLS)
                .with("vesper.trusted-origins", Stack.APIS.deployment().url(Service.CA))
                .with("vesper.policy.region", "US")
                .inEnvironment("VESPER_SWITCHES_STRICT_ADDRESSES", "127.0.0.2")
                .inEnvironment("VESPER_SWITCHES_STRICT_ON_FAILURE", "require");
        OwnService.start(signer, verifier);
        await().untilAsserted(() -> Stream.of(signer, verifier)
                .forEach(service ->
                        service.request().get("/q/health/ready").then().statusCode(200)));
    }

    @AfterAll
    static void stop() {
        Stream.of(signer, verifier).filter(Objects::nonNull).forEach(OwnService::close);
    }

    private static Certificate issue(String subject, SoftwareKey key, SoftwareKey issuerKey) throws Exception {
        return Certificate.fromDer(Bytes.of(new JcaX509v3CertificateBuilder(
                        CA.toJava(),
                        BigInteger.TWO,
                        Date.from(CA.notBefore()),
                        Date.from(CA.notAfter()),
                        new X500Name(subject),
                        key.publicKey().toJava())
                .addExtension(
                        Extension.subjectAlternativeName,
                        false,
                        new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1")))
                .build(new JcaContentSignerBuilder("SHA256withECDSA")
                        .build(issuerKey.toJava().getPrivate()))
                .getEncoded()));
    }

    private static SSLContext clientNamed(String subject, SoftwareKey issuerKey) throws Exception {
        SoftwareKey key = SoftwareKey.generate();
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setCertificateEntry("ca", CA.toJava());
        if (subject != null) {
            store.setKeyEntry("own", key.toJava().getPrivate(), new char[0], new X509Certificate[] {
                issue(subject, key, issuerKey).toJava()
            });
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(store, new char[0]);
        TrustManagerFactory roots = TrustManagerFactory.getInstance("PKIX");
        roots.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), roots.getTrustManagers(), null);
        return tls;
    }

    /** The status line of each answer, up to the end of the connection. */
    private static List<String> overSips(String subject, SoftwareKey issuerKey, int calls) throws Exception {
        try (Socket socket = clientNamed(subject, issuerKey)
                .getSocketFactory()
                .createSocket(InetAddress.getLoopbackAddress(), SIGN_SIPS)) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write(Stream.generate(() -> SipPeer.message("INVITE", "switch.example", bank.number(), CALLEE))
                            .limit(calls)
                            .collect(Collectors.joining())
                            .getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .filter(line -> line.startsWith("SIP/2.0 "))
                    .limit(calls)
                    .toList();
        } catch (SSLException | SocketException | UncheckedIOException ended) {
            return List.of();
        }
    }

    private static HttpResponse<String> overTls(
            String subject, SoftwareKey issuerKey, int port, String path, String message) throws Exception {
        return HttpClient.newBuilder()
                .sslContext(clientNamed(subject, issuerKey))
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + port + path))
                                .header("Content-Type", "message/sip")
                                .POST(HttpRequest.BodyPublishers.ofString(message))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private static String[] identitiesIn(String redirect) {
        return SipMessage.fromPaste(redirect).values("Identity").stream()
                .map(identity -> "Identity: " + identity)
                .toArray(String[]::new);
    }

    @Test
    void aClientCertificateLogsInAsItsOwnPartyAndNoOther() throws Exception {
        String invite = SipPeer.message("INVITE", "switch.example", bank.number(), CALLEE);

        assertThat(overTls("CN=east.carrier.example", CA_KEY, SIGN_TLS, "/v1/sign/sip", invite)
                        .body())
                .contains("Identity");
        assertThat(overTls("CN=east.carrier.example", CA_KEY, VERIFY_TLS, "/v1/verify/sip", invite)
                        .body())
                .contains("No-TN-Validation")
                .doesNotContain("reject");
        assertThat(overTls("CN=strict.carrier.example", CA_KEY, VERIFY_TLS, "/v1/verify/sip", invite)
                        .body())
                .contains("Use Identity Header");
        assertThat(overTls("CN=strict.carrier.example", CA_KEY, SIGN_TLS, "/v1/sign/sip", invite)
                        .body())
                .contains("number-not-authorized");
        assertThat(overTls("CN=unknown.example", CA_KEY, SIGN_TLS, "/v1/sign/sip", invite)
                        .statusCode())
                .isIn(401, 503);
        assertThat(overTls(null, CA_KEY, SIGN_TLS, "/v1/sign/sip", invite).statusCode())
                .isIn(401, 503);
        assertThatThrownBy(() ->
                        overTls("CN=east.carrier.example", SoftwareKey.generate(), SIGN_TLS, "/v1/sign/sip", invite))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aFullSizeDatagramWithNationalNumbersIsSignedAndVerifiedAndItsRepeatAnsweredAlike() throws Exception {
        try (SipPeer east = new SipPeer("127.0.0.1")) {
            UnaryOperator<String> national = message -> message.replace("sip:+1", "sip:");
            String invite =
                    national.apply(east.request("INVITE", bank.number(), CALLEE, "X-Padding: " + "x".repeat(60_000)));
            String redirect = east.ask(SIGN, invite);

            assertThat(redirect)
                    .startsWith("SIP/2.0 302")
                    .contains("Contact: <sip:2155550131@terminating.example>", "ppt=\"shaken\"")
                    .isEqualTo(east.ask(SIGN, invite));
            assertThat(east.ask(
                            VERIFY,
                            national.apply(east.request("INVITE", bank.number(), CALLEE, identitiesIn(redirect)))))
                    .startsWith("SIP/2.0 302")
                    .contains(
                            "P-Asserted-Identity: \"Harbor Bank\" <tel:+" + bank.number()
                                    + ";verstat=TN-Validation-Passed>",
                            "Call-Info: <data:>;purpose=jcard;verified=\"true\"");
        }
    }

    @Test
    void aSwitchsAddressAndPolicyAreTakenFromTheEnvironment() throws Exception {
        try (SipPeer strict = new SipPeer("127.0.0.2")) {
            assertThat(strict.ask(VERIFY, strict.request("INVITE", bank.number(), CALLEE)))
                    .startsWith("SIP/2.0 428");
        }
    }

    @Test
    void overTlsTheSipListenerServesOnlyAKnownCertificate() throws Exception {
        assertThat(overSips("CN=east.carrier.example", CA_KEY, 1)).containsExactly("SIP/2.0 302 Moved Temporarily");
        assertThat(overSips("CN=strict.carrier.example", CA_KEY, 1)).containsExactly("SIP/2.0 404 Not Found");

        // These come from an address that the listener serves without TLS.
        assertThat(overSips("CN=unknown.example", CA_KEY, 1)).isEmpty();
        assertThat(overSips(null, CA_KEY, 1)).isEmpty();
        assertThat(overSips("CN=east.carrier.example", SoftwareKey.generate(), 1))
                .isEmpty();
    }

    @Test
    void theSipListenerRefusesTheCallsOfABurstThatExceedTheLimit() throws Exception {
        assertThat(overSips("CN=east.carrier.example", CA_KEY, 40))
                .hasSize(40)
                .containsOnly("SIP/2.0 302 Moved Temporarily", "SIP/2.0 503 Service Unavailable");
    }
}
