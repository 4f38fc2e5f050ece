package org.vesper.ca;

import io.quarkus.test.common.QuarkusTestResource;
import java.util.HashMap;
import java.util.Map;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.ServiceAlone;
import org.vesper.testkit.service.TestCa;
import org.vesper.testkit.service.World;

@QuarkusTestResource(CaAlone.class)
public class CaAlone extends ServiceAlone {
    public static final int ACCOUNTS_PER_ADDRESS = 10;
    public static final int ORDERS_PER_ACCOUNT = 105;
    public static final int DUPLICATE_CERTIFICATES = 6;
    public static final int CERTIFICATES_PER_ENTITY = 12;

    private static volatile TestCa root;

    /** The offline root that the CA was started with. */
    public static TestCa root() {
        return root;
    }

    @Override
    protected Map<String, String> settings(World world) {
        root = TestCa.unlisted(world);
        Map<String, String> settings = new HashMap<>(world.database().settings());
        settings.putAll(StubBroker.SETTINGS);
        // As behind a proxy, the address in the CA's links is not the one at which it listens.
        settings.put(
                "vesper.ca.public-url",
                world.peers().url(AcmeClient.PUBLIC_PATH).toString());
        settings.put("vesper.ca.roots", file(root.root().pem()));
        settings.put("vesper.ca.logs", "first-log,second-log,third-log");
        settings.put("vesper.ca.required-scts", "2");
        settings.put("vesper.ca.hourly.accounts-per-address", Integer.toString(ACCOUNTS_PER_ADDRESS));
        settings.put("vesper.ca.hourly.orders-per-account", Integer.toString(ORDERS_PER_ACCOUNT));
        settings.put("vesper.ca.hourly.duplicate-certificates", Integer.toString(DUPLICATE_CERTIFICATES));
        settings.put("vesper.ca.hourly.certificates-per-entity", Integer.toString(CERTIFICATES_PER_ENTITY));
        return settings;
    }
}
