package org.vesper.platform.redirect;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.quarkus.tls.runtime.config.TlsConfigUtils;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.datagram.DatagramPacket;
import io.vertx.core.datagram.DatagramSocket;
import io.vertx.core.datagram.DatagramSocketOptions;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.SocketAddress;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.configuration.LimitsConfig;
import org.vesper.platform.switches.KnownSwitch;
import org.vesper.platform.switches.KnownSwitches;
import org.vesper.platform.switches.SipConfig;
import org.vesper.sip.SipMessage;
import org.vesper.sip.SipReply;
import org.vesper.sip.SipStatus;
import org.vesper.sip.SipStream;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The redirect server's sockets. A source that is no known switch gets no answer, so nothing can be reflected off it. */
@Singleton
class SipListener {
    private static final Logger LOG = Logger.getLogger(SipListener.class);
    private static final int MAX_DATAGRAM = 65_507;
    /** Vert.x takes one size for the socket's queue and for one read. Its default would cut a datagram at 2 kB. */
    private static final int UDP_BUFFER = 256 << 10;

    private static final int IDLE_MINUTES = 10;

    private final KnownSwitches switches;
    private final Transactions transactions;
    private final MeterRegistry metrics;
    private final int limit;

    SipListener(KnownSwitches switches, Transactions transactions, MeterRegistry metrics, LimitsConfig limits) {
        this.switches = switches;
        this.transactions = transactions;
        this.metrics = metrics;
        this.limit = Math.toIntExact(limits.request().asLongValue());
    }

    void start(@Observes StartupEvent started, SipConfig config, Vertx vertx, TlsConfigurationRegistry tls) {
        config.port().ifPresent(port -> {
            DatagramSocket udp = vertx.createDatagramSocket(new DatagramSocketOptions()
                    .setReceiveBufferSize(UDP_BUFFER)
                    .setIpV6(config.host().contains(":")));
            udp.handler(packet -> receive(udp, packet));
            await(Future.all(
                    udp.listen(port, config.host()),
                    vertx.createNetServer(streamOptions())
                            .connectHandler(socket -> accept(socket, known(socket.remoteAddress())))
                            .listen(port, config.host())));
            LOG.info("SIP is on " + config.host() + ":" + port + ", over UDP and TCP");
        });
        config.tlsPort().ifPresent(port -> {
            await(vertx.createNetServer(tlsOptions(tls))
                    .connectHandler(socket -> accept(socket, certified(socket)))
                    .listen(port, config.host()));
            LOG.info("SIP is on " + config.host() + ":" + port + ", over TLS");
        });
    }

    private static void await(Future<?> listening) {
        listening.toCompletionStage().toCompletableFuture().join();
    }

    private static NetServerOptions streamOptions() {
        return new NetServerOptions().setIdleTimeout(IDLE_MINUTES).setIdleTimeoutUnit(TimeUnit.MINUTES);
    }

    /** The key and the roots are those of HTTPS. */
    private static NetServerOptions tlsOptions(TlsConfigurationRegistry registry) {
        TlsConfiguration tls = registry.getDefault()
                .filter(given -> given.getKeyStoreOptions() != null && given.getTrustStoreOptions() != null)
                .orElseThrow(() -> new IllegalStateException(
                        "vesper.sip.tls-port needs quarkus.tls.key-store and quarkus.tls.trust-store"));
        NetServerOptions options = streamOptions().setSsl(true).setClientAuth(ClientAuth.REQUIRED);
        TlsConfigUtils.configure(options, tls);
        return options;
    }

    private void receive(DatagramSocket udp, DatagramPacket packet) {
        SocketAddress source = packet.sender();
        known(source).ifPresent(from -> {
            Bytes wire = Bytes.of(packet.data().getBytes());
            try {
                SipMessage request = SipMessage.fromWire(wire);
                transactions.answer(from, wire, request, reply -> {
                    Bytes answer = reply.to(request, source.hostAddress(), source.port());
                    if (answer.length() > MAX_DATAGRAM) {
                        answer = SipReply.refusal(SipStatus.of(513), "The answer does not fit a datagram. Use TCP.")
                                .to(request, source.hostAddress(), source.port());
                    }
                    udp.send(
                            Buffer.buffer(answer.toArray()),
                            SipReply.portFor(request, source.port()),
                            source.hostAddress());
                });
            } catch (UnreadableException e) {
                drop("unreadable", source, e.getMessage());
            }
        });
    }

    private void accept(NetSocket socket, Optional<KnownSwitch> known) {
        SocketAddress source = socket.remoteAddress();
        socket.exceptionHandler(failure -> LOG.debug("A SIP connection broke", failure));
        known.ifPresentOrElse(
                from -> {
                    SipStream stream = new SipStream(limit);
                    socket.drainHandler(drained -> socket.resume());
                    socket.handler(data -> {
                        try {
                            stream.feed(Bytes.of(data.getBytes())).forEach(wire -> receive(socket, from, wire));
                        } catch (UnreadableException e) {
                            drop("unreadable", source, e.getMessage());
                            socket.close();
                        }
                        // A switch that does not read its answers must not fill our memory with them.
                        if (socket.writeQueueFull()) {
                            socket.pause();
                        }
                    });
                },
                socket::close);
    }

    private void receive(NetSocket socket, KnownSwitch from, Bytes wire) {
        if (wire.length() == 0) {
            socket.write("\r\n");
            return;
        }
        SipMessage request = SipMessage.fromWire(wire);
        SocketAddress source = socket.remoteAddress();
        transactions.answer(
                from,
                wire,
                request,
                reply -> socket.write(Buffer.buffer(
                        reply.to(request, source.hostAddress(), source.port()).toArray())));
    }

    private Optional<KnownSwitch> known(SocketAddress source) {
        Optional<KnownSwitch> known = switches.at(source.hostAddress());
        if (known.isEmpty()) {
            drop("unknown-source", source, "it is in no vesper.switches.NAME.addresses");
        }
        return known;
    }

    private Optional<KnownSwitch> certified(NetSocket socket) {
        Optional<KnownSwitch> known = switches.behind(socket.sslSession());
        if (known.isEmpty()) {
            drop("unknown-source", socket.remoteAddress(), "its certificate is in no vesper.switches.NAME.subject");
        }
        return known;
    }

    // Counted and not logged by default, since anyone can send these.
    private void drop(String reason, SocketAddress source, @Nullable String detail) {
        metrics.counter("vesper.sip.dropped", "reason", reason).increment();
        LOG.debugf("SIP from %s was dropped: %s", source, detail);
    }
}
