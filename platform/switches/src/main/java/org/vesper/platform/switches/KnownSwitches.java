package org.vesper.platform.switches;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import io.quarkus.runtime.Startup;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/** Finds the switch behind a source address or a client certificate. */
@Startup
@Singleton
public class KnownSwitches {
    static final String ATTRIBUTE = "switch";

    private record Block(IpSubnetFilterRule addresses, int prefix, KnownSwitch owner) {}

    private final List<Block> blocks = new ArrayList<>();
    private final Map<X500Principal, KnownSwitch> bySubject = new HashMap<>();

    private final Conventions usual;

    KnownSwitches(KnownSwitchesConfig config, SipConfig sip) {
        usual = Conventions.usual(sip);
        config.byName().forEach((name, entry) -> {
            KnownSwitch known = new KnownSwitch(name, entry.party(), usual.with(entry));
            entry.addresses().orElse(List.of()).forEach(text -> add(block(text, known)));
            if (entry.subject()
                    .map(subject -> bySubject.put(new X500Principal(subject), known))
                    .isPresent()) {
                throw new IllegalStateException("vesper.switches." + name + ".subject is also another switch's");
            }
        });
        blocks.sort(Comparator.comparingInt(Block::prefix).reversed());
        if (sip.port().isPresent() && blocks.isEmpty()) {
            throw new IllegalStateException(
                    "vesper.sip.port needs a switch to serve: set vesper.switches.NAME.addresses and .party");
        }
        if (sip.tlsPort().isPresent() && bySubject.isEmpty()) {
            throw new IllegalStateException(
                    "vesper.sip.tls-port needs a switch to serve: set vesper.switches.NAME.subject and .party");
        }
    }

    /** The one that logged in with its certificate; empty for a bearer token. */
    public static Optional<KnownSwitch> of(SecurityIdentity identity) {
        return Optional.ofNullable(identity.getAttribute(ATTRIBUTE));
    }

    /** A switch that sends a bearer token is not known by name, and has the usual ones. */
    public Conventions conventionsOf(Optional<KnownSwitch> known) {
        return known.map(KnownSwitch::conventions).orElse(usual);
    }

    /** The smallest block wins. */
    public Optional<KnownSwitch> at(String address) {
        return literal(address.replaceFirst("%.*", ""))
                .flatMap(source -> blocks.stream()
                        .filter(block -> block.addresses().matches(new InetSocketAddress(source, 0)))
                        .findFirst())
                .map(Block::owner);
    }

    /** The one whose certificate the client of a connection has presented. */
    public Optional<KnownSwitch> behind(@Nullable SSLSession session) {
        try {
            return session != null && session.getPeerPrincipal() instanceof X500Principal subject
                    ? Optional.ofNullable(bySubject.get(subject))
                    : Optional.empty();
        } catch (SSLPeerUnverifiedException none) {
            return Optional.empty();
        }
    }

    boolean anyHasCertificate() {
        return !bySubject.isEmpty();
    }

    private void add(Block block) {
        if (blocks.stream()
                .anyMatch(other -> other.prefix() == block.prefix()
                        && other.addresses().compareTo(block.addresses()) == 0
                        && !other.owner().equals(block.owner()))) {
            throw new IllegalStateException(
                    "vesper.switches." + block.owner().name() + ".addresses has a block that is also another switch's");
        }
        blocks.add(block);
    }

    private static Block block(String text, KnownSwitch owner) {
        String[] parts = text.strip().split("/", 2);
        Optional<InetAddress> address = literal(parts[0]);
        int bits = address.map(found -> found.getAddress().length * Byte.SIZE).orElse(0);
        int prefix = parts.length == 1 ? bits : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : 0;
        if (prefix < 1 || prefix > bits) {
            throw new IllegalStateException("vesper.switches." + owner.name() + ".addresses has '" + text
                    + "'; write an IP address, or a block like 192.0.2.0/24");
        }
        return new Block(new IpSubnetFilterRule(address.orElseThrow(), prefix, IpFilterRuleType.ACCEPT), prefix, owner);
    }

    /** Never a name: DNS must not decide who may sign. */
    private static Optional<InetAddress> literal(String text) {
        return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(text));
    }
}
