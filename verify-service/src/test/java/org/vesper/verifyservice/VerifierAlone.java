package org.vesper.verifyservice;

import io.quarkus.test.common.QuarkusTestResource;
import java.util.HashMap;
import java.util.Map;
import org.vesper.stir.encoding.Bytes;
import org.vesper.testkit.calls.StubCa;
import org.vesper.testkit.loopback.SipPeer;
import org.vesper.testkit.service.ServiceAlone;
import org.vesper.testkit.service.World;

@QuarkusTestResource(VerifierAlone.class)
public class VerifierAlone extends ServiceAlone {
    @Override
    protected Map<String, String> settings(World world) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "vesper.verify.disclosure-seed", Bytes.random(32).base64(),
                "vesper.policy.priority-carriers", StubCa.SPC,
                "vesper.policy.third-parties", StubCa.SPC,
                "vesper.sip.port", Integer.toString(SipPeer.freePort()),
                "vesper.switches.east.party", "east-carrier",
                "vesper.switches.east.addresses", "127.0.0.1",
                "vesper.switches.strict.party", "strict-carrier",
                "vesper.switches.strict.addresses", "127.0.0.2",
                "vesper.switches.strict.on-failure", "require"));
        settings.putAll(Map.of(
                "vesper.atis.routing-paths", "/Sbc/resources/v1",
                "vesper.switches.edge.party", "edge-carrier",
                "vesper.switches.edge.addresses", "127.0.0.4",
                "vesper.switches.edge.retargeted", "pass",
                "vesper.switches.edge.verstat", "suffix",
                "vesper.switches.edge.p-headers", "true"));
        return settings;
    }
}
