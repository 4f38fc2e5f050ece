package org.vesper.claimagent.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.claimagent.check.Check.Outcome.FAILED;
import static org.vesper.claimagent.check.Check.Outcome.NOT_RUN;
import static org.vesper.claimagent.check.Check.Outcome.PASSED;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.Type;

/** Against a DNS server of the test's own, on loopback. */
class DomainCheckTest {
    private final List<Record> zone = new CopyOnWriteArrayList<>();
    private DatagramSocket server;
    private DomainCheck check;

    @BeforeEach
    void serve() throws IOException {
        server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        new Thread(this::answer).start();
        check = new DomainCheck(Optional.of(new SimpleResolver((InetSocketAddress) server.getLocalSocketAddress())));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void answer() {
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[512], 512);
                server.receive(packet);
                Message message = new Message(packet.getData());
                Record question = message.getQuestion();
                message.getHeader().setFlag(Flags.QR);
                List<Record> named = zone.stream()
                        .filter(record -> record.getName().equals(question.getName()))
                        .toList();
                named.stream()
                        .filter(record -> record.getType() == question.getType())
                        .forEach(record -> message.addRecord(record, Section.ANSWER));
                message.getHeader()
                        .setRcode(
                                question.getName().toString().contains("broken")
                                        ? Rcode.SERVFAIL
                                        : named.isEmpty() ? Rcode.NXDOMAIN : Rcode.NOERROR);
                packet.setData(message.toWire());
                server.send(packet);
            }
        } catch (IOException closed) {
            // The test has ended.
        }
    }

    private void publish(String name, int type, String data) throws IOException {
        zone.add(Record.fromString(Name.fromString(name, Name.root), type, DClass.IN, 60, data, Name.root));
    }

    private List<Check.Outcome> outcomes(String entity, String domain) {
        return check.of(entity, domain).stream().map(Check::outcome).toList();
    }

    @Test
    void aDomainMustResolveAndCarryThisEntitysRecord() throws IOException {
        assertThat(outcomes("e-1", "harbor.example")).containsExactly(FAILED, FAILED);
        publish("harbor.example", Type.AAAA, "2001:db8::1");
        assertThat(outcomes("e-1", "harbor.example")).containsExactly(PASSED, FAILED);

        String proof = DomainCheck.proofFor("e-1", "harbor.example");
        assertThat(check.of("e-1", "harbor.example").get(1).detail()).contains("_vesper.harbor.example", proof);
        publish("_vesper.harbor.example", Type.TXT, "unrelated");
        publish("_vesper.harbor.example", Type.TXT, proof.substring(0, 9) + " " + proof.substring(9));
        assertThat(outcomes("e-1", "Harbor.Example")).containsExactly(PASSED, PASSED);
        assertThat(outcomes("e-2", "harbor.example")).containsExactly(PASSED, FAILED);
    }

    @Test
    void aLookupWithNoClearAnswerIsNotRun() {
        assertThat(outcomes("e-1", "broken.example")).containsExactly(NOT_RUN, NOT_RUN);
        assertThat(new DomainCheck(Optional.empty()).of("e-1", "harbor.example"))
                .allMatch(each -> each.outcome() == NOT_RUN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://harbor.example", "harbor", "192.0.2.1", "a..example", ""})
    void whatIsNoDomainFails(String domain) {
        assertThat(outcomes("e-1", domain)).containsExactly(FAILED);
    }
}
